//! Decimal text to a float. The standard library's parser has 15 kB of tables and code that do not compress.

/// Up to here a power of five fits in 64 bits.
const EXACT_POWER: i32 = 27;

/// The number that `text` starts with, and what follows it.
///
/// It is correctly rounded if it has at most 19 significant digits, the last of them within 27 places of the point:
/// that covers every coordinate that a program writes. Any other is good to a few units in its last place.
pub fn take_number(text: &[u8]) -> Option<(f64, &[u8])> {
    let (is_negative, mut rest) = take_sign(text);
    let (mut mantissa, mut exponent, mut digits, mut is_fraction) = (0_u64, 0_i32, 0_usize, false);
    while let [byte, after @ ..] = rest {
        match byte {
            b'0'..=b'9' if mantissa < 10_u64.pow(18) => {
                (mantissa, exponent) = (mantissa * 10 + u64::from(byte - b'0'), exponent - i32::from(is_fraction));
            }
            b'0'..=b'9' => exponent += i32::from(!is_fraction),
            b'.' if !is_fraction => is_fraction = true,
            _ => break,
        }
        (digits, rest) = (digits + usize::from(*byte != b'.'), after);
    }
    if let [b'e' | b'E', after @ ..] = rest {
        let (is_small, after) = take_sign(after);
        let (power, after) = super::head::take_id(after)?;
        (exponent, rest) = (exponent + power.min(100_000) as i32 * if is_small { -1 } else { 1 }, after);
    }
    let size = scaled(mantissa, exponent);
    (digits > 0).then_some((if is_negative { -size } else { size }, rest))
}

/// The same for a text that is nothing but a number.
pub fn parse_number(text: &str) -> Option<f64> {
    take_number(text.trim().as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
}

fn take_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// `mantissa` times ten to the `exponent`, rounded once where that power is within reach.
fn scaled(mantissa: u64, exponent: i32) -> f64 {
    if mantissa == 0 {
        return 0.0;
    }
    let near = exponent.clamp(-EXACT_POWER, EXACT_POWER);
    let five = 5_u64.pow(near.unsigned_abs());
    let two = |power: i32| f64::from_bits(((1023 + power) as u64) << 52);
    let value = if near >= 0 {
        (u128::from(mantissa) * u128::from(five)) as f64 * two(near)
    } else if mantissa < 1 << 53 && five < 1 << 53 {
        mantissa as f64 / five as f64 * two(near)
    } else {
        // The quotient has at least 64 bits, and its last one records whether anything was left over.
        let shift = 64 + mantissa.leading_zeros();
        let (numerator, five) = (u128::from(mantissa) << shift, u128::from(five));
        let quotient = numerator / five;
        (quotient | u128::from(quotient * five != numerator)) as f64 * two(near - shift as i32)
    };
    if near == exponent { value } else { value * 10_f64.powi(exponent - near) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::take_number;

    fn parsed(text: &str) -> f64 {
        take_number(text.as_bytes()).unwrap().0
    }

    #[test]
    fn reads_every_spelling() {
        let read = ["1.", "-.5", "+2", "1.E-2", "3e2", "0.000", "1E999", "1E-999"].map(parsed);
        assert_eq!(read, [1.0, -0.5, 2.0, 0.01, 300.0, 0.0, f64::INFINITY, 0.0]);
        assert_eq!([take_number(b"-"), take_number(b"."), take_number(b"1E")], [None; 3]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn rounds_as_the_standard_library_does(mantissa in 0..10_u64.pow(19), shift in 0..60, exponent in -27..=27) {
            let text = format!("{}.E{exponent}", mantissa >> shift);
            prop_assert_eq!(parsed(&text), text.parse::<f64>().unwrap());
        }

        #[test]
        fn is_close_beyond_that(text in "[1-9]\\.[0-9]{0,40}E-?[0-9]{1,2}") {
            prop_assert!((parsed(&text) / text.parse::<f64>().unwrap() - 1.0).abs() < 2e-15);
        }
    }
}

//! Round numbers for axes and grids.

/// No screen has room for more ticks.
const MOST_MULTIPLES: i32 = 4000;
/// Keeps a number that rounding has left just off a whole one from being taken for the next.
const ROUNDING: f64 = 1e-9;

/// The largest power of ten that is at most `number`.
pub fn decade(number: f64) -> f64 {
    10f64.powi(number.log10().floor() as i32)
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = decade(least);
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|step| *step >= least).unwrap_or(10.0 * power)
}

/// The decimals that multiples of a round step need.
pub fn decimals(step: f64) -> usize {
    (-(step.log10() + ROUNDING).floor()).clamp(0.0, 9.0) as usize
}

/// The multiples of `step` from `from` to `to`.
pub fn multiples(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (from / step - ROUNDING).ceil();
    (0..MOST_MULTIPLES)
        .map(move |i| (first + f64::from(i)) * step)
        .take_while(move |value| *value <= to + ROUNDING * step)
}

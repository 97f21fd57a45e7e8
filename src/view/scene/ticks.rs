//! Round numbers for axes and grids.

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
    (-(step.log10() + 1e-9).floor()).clamp(0.0, 9.0) as usize
}

/// The multiples of `step` from `from` to `to`. No screen has room for more than are given.
pub fn multiples(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (from / step - 1e-9).ceil();
    (0..4000).map(move |i| (first + f64::from(i)) * step).take_while(move |value| *value <= to + 1e-9 * step)
}

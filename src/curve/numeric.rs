//! Numerical tools: integration, root finding, angles and polynomials.

use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul};

use kurbo::common::{GAUSS_LEGENDRE_COEFFS_16, solve_itp};

/// 16-point Gauss-Legendre quadrature, exact for polynomials up to degree 31.
pub fn integrate<T: Default + Add<Output = T> + Mul<f64, Output = T>>(a: f64, b: f64, f: impl Fn(f64) -> T) -> T {
    let middle = (a + b) / 2.0;
    let half = (b - a) / 2.0;
    GAUSS_LEGENDRE_COEFFS_16.iter().fold(T::default(), |sum, &(weight, x)| sum + f(middle + half * x) * weight) * half
}

/// Where a rising `f` is zero in `a..=b`, to 1e-14 of the interval; the nearer end if it is nowhere.
pub fn root(a: f64, b: f64, f: &dyn Fn(f64) -> f64) -> f64 {
    let at_a = f(a);
    let at_b = f(b);
    if at_a < 0.0 && at_b > 0.0 && (at_b - at_a).is_finite() {
        a + (b - a) * solve_itp(|t| f(a + (b - a) * t), 0.0, 1.0, 1e-14, 1, 0.2, at_a, at_b)
    } else if at_a < 0.0 {
        b
    } else {
        a
    }
}

/// Newton's method from a good guess. `f` gives the value and the slope.
pub fn newton(mut x: f64, f: &dyn Fn(f64) -> (f64, f64)) -> f64 {
    for _ in 0..20 {
        let (value, slope) = f(x);
        let step = value / slope;
        if !step.is_finite() {
            break;
        }
        x -= step;
        if step.abs() <= 1e-13 * (1.0 + x.abs()) {
            break;
        }
    }
    x
}

/// The same angle within -π..=π.
pub fn wrap(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { angle - TAU * (angle / TAU).round() }
}

/// The value and the first two derivatives of a polynomial, lowest power first.
pub fn polynomial(coefficients: &[f64], x: f64) -> [f64; 3] {
    coefficients.iter().rev().fold([0.0; 3], |[value, first, second], coefficient| {
        [value * x + coefficient, first * x + value, second * x + 2.0 * first]
    })
}

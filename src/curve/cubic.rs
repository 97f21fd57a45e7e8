//! The cubic parabola y = a x³, on whose coefficient railways differ.

use super::numeric::root;
use super::{Impossible, Parametric, Path};

/// L is the segment's length, X its projection on the straight, θ the angle at its curved end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cubic {
    Standard,
    Projected,
    Sine,
    ExactRadius,
    AlongTangent,
}

impl Cubic {
    pub const ALL: [Self; 5] = [Self::Standard, Self::Projected, Self::Sine, Self::ExactRadius, Self::AlongTangent];

    pub fn formula(self) -> &'static str {
        match self {
            Self::Standard => "y = x³ / (6 R L)",
            Self::Projected => "y = x³ / (6 R X), X being its length along the straight",
            Self::Sine => "y = x³ / (6 R X cos θ), X being its length along the straight and θ its deflection",
            Self::ExactRadius => "y = x³ / (6 R X cos³ θ), X being its length along the straight and θ its deflection",
            Self::AlongTangent => "y = x³ / (6 R L), with L measured along the straight",
        }
    }

    /// The transition from curvature `k0` to `k1`. Only the standard form can join two arcs.
    pub fn build(self, k0: f64, k1: f64, length: f64) -> Result<Parametric, Impossible> {
        let path = |a: f64| Path::Polynomial { x: vec![0.0, 1.0], y: vec![0.0, 0.0, 0.0, a] };
        let k = k1 - k0;
        if self == Self::Standard {
            let path = path(k / (6.0 * length));
            let [from, to] = [k0, k1].map(|end| path.advance(0.0, end * length / k));
            return Parametric::new(path, from, to);
        }
        if k0 != 0.0 && k1 != 0.0 {
            return Err("neither of its ends is straight");
        }
        let coefficient = |x: f64| {
            let half_turn = (k * x / 2.0).abs();
            let cos = match self {
                Self::Sine => (1.0 - half_turn * half_turn).sqrt(),
                Self::ExactRadius => {
                    root(0.0, 0.6, &|angle| angle.sin() * angle.cos().powi(2) - half_turn).cos().powi(3)
                }
                _ => 1.0,
            };
            k / (6.0 * x * cos)
        };
        let x = match self {
            Self::AlongTangent => length,
            _ => root(length / 2.0, length, &|x| path(coefficient(x)).arc(0.0, x) - length),
        };
        let (from, to) = if k0 == 0.0 { (0.0, x) } else { (-x, 0.0) };
        Parametric::new(path(coefficient(x)), from, to)
    }
}

//! The cubic parabola y = a x³, on whose coefficient railways differ.

use super::numeric::root;
use super::{Impossible, Parametric, Path};

/// The formulas that are in use, which `formula` spells out. L is the segment's length,
/// X its projection on the straight, θ the angle at its curved end.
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
            Self::Projected => "y = x³ / (6 R X), where X is its length along the tangent",
            Self::Sine => "y = x³ / (6 R X cos θ), where X is its length along the tangent and θ its deflection",
            Self::ExactRadius => {
                "y = x³ / (6 R X cos³ θ), where X is its length along the tangent and θ its deflection"
            }
            Self::AlongTangent => "y = x³ / (6 R L), where L is measured along the tangent",
        }
    }

    /// The transition from the curvature `first` to `last`. Only the standard form can join two arcs.
    pub fn build(self, first: f64, last: f64, length: f64) -> Result<Parametric, Impossible> {
        let change = last - first;
        if self == Self::Standard {
            let path = parabola(change / (6.0 * length));
            let [from, to] = [first, last].map(|curvature| path.advance(0.0, curvature * length / change));
            return Parametric::new(path, from, to);
        }
        if first != 0.0 && last != 0.0 {
            return Err("it must have an infinite radius at one end");
        }
        let path = |projection: f64| parabola(self.coefficient(change, projection));
        let projection = match self {
            Self::AlongTangent => length,
            _ => root(length / 2.0, length, &|projection| path(projection).arc(0.0, projection) - length),
        };
        // The parabola is straight at x = 0, so a transition that leaves a curve ends there.
        if first == 0.0 {
            Parametric::new(path(projection), 0.0, projection)
        } else {
            Parametric::new(path(projection), -projection, 0.0)
        }
    }

    /// The a of y = a x³, for a change of curvature over the projection X.
    fn coefficient(self, change: f64, projection: f64) -> f64 {
        let half_turn = (change * projection / 2.0).abs();
        let cosine_term = match self {
            Self::Sine => (1.0 - half_turn * half_turn).sqrt(),
            Self::ExactRadius => root(0.0, 0.6, &|angle| angle.sin() * angle.cos().powi(2) - half_turn).cos().powi(3),
            _ => 1.0,
        };
        change / (6.0 * projection * cosine_term)
    }
}

fn parabola(coefficient: f64) -> Path {
    Path::Polynomial { x: vec![0.0, 1.0], y: vec![0.0, 0.0, 0.0, coefficient] }
}

//! Curves given by their curvature.

use std::f64::consts::{PI, TAU};

use glam::DVec2;

use super::numeric::{integrate, polynomial};
use super::{Blend, Impossible, Pose};

/// Radians. No alignment winds this far in one transition, and the cost of a spiral grows with it.
const MAX_TURN: f64 = 200.0;

/// The curvature along a spiral of length L, at the distance s. The share of the length is t = s / L.
#[derive(Clone, Debug)]
pub enum Law {
    /// From `k0` to `k1`, plus `lean` times t² (1 - t)² (1 - 2t): the cant term of a Viennese bend.
    Blended { blend: Blend, k0: f64, k1: f64, lean: f64 },
    /// Σ `powers[n]` sⁿ + `cosine` cos(πs/L) + `sine` sin(2πs/L), walked from s = `start` in the `sense` ±1.
    Series { powers: [f64; 8], cosine: f64, sine: f64, start: f64, sense: f64 },
}

impl Law {
    pub fn curvature(&self, s: f64, length: f64) -> f64 {
        match *self {
            Self::Blended { blend, k0, k1, lean } => {
                let t = s / length;
                k0 + (k1 - k0) * blend.at(t) + lean * (t * (1.0 - t)).powi(2) * (1.0 - 2.0 * t)
            }
            Self::Series { ref powers, cosine, sine, start, sense } => {
                let s = start + sense * s;
                let waves = cosine * (PI * s / length).cos() + sine * (TAU * s / length).sin();
                let [power_sum, ..] = polynomial(powers, s);
                sense * (power_sum + waves)
            }
        }
    }

    /// An antiderivative of the curvature, in closed form.
    fn heading(&self, s: f64, length: f64) -> f64 {
        match *self {
            Self::Blended { blend, k0, k1, lean } => {
                let t = s / length;
                length * (k0 * t + (k1 - k0) * blend.integral(t) + lean * (t * (1.0 - t)).powi(3) / 3.0)
            }
            Self::Series { ref powers, cosine, sine, start, sense } => {
                let s = start + sense * s;
                let sum = (0..8).rev().fold(0.0, |sum, n| (sum + powers[n] / (n + 1) as f64) * s);
                if cosine == 0.0 && sine == 0.0 {
                    return sum;
                }
                sum + length * (cosine * (PI * s / length).sin() / PI - sine * (TAU * s / length).cos() / TAU)
            }
        }
    }
}

/// Position is the quadrature of the heading over panels that turn at most 1 rad, which is good to rounding error.
#[derive(Clone, Debug)]
pub struct Spiral {
    pub law: Law,
    length: f64,
    start_heading: f64,
    /// The point at the start of each panel. Their count is even, so that a Helmert curve splits at its middle.
    knots: Vec<DVec2>,
    /// About the largest curvature on it.
    pub bend: f64,
}

impl Spiral {
    pub fn new(law: Law, length: f64) -> Result<Self, Impossible> {
        let curvatures = (0..=8).map(|i| law.curvature(length * f64::from(i) / 8.0, length).abs());
        let bend = curvatures
            .fold(0.0, |most: f64, curvature| if curvature.is_nan() { f64::INFINITY } else { most.max(curvature) });
        if bend * length > MAX_TURN {
            return Err("it would make more than 30 full turns");
        }
        let panels = 2 * (bend * length / 2.0).ceil().max(1.0) as usize;
        let start_heading = law.heading(0.0, length);
        let mut spiral = Self { law, length, start_heading, knots: vec![DVec2::ZERO], bend };
        let step = length / panels as f64;
        for i in 1..panels {
            spiral.knots.push(spiral.knots[i - 1] + spiral.advance((i - 1) as f64 * step, i as f64 * step));
        }
        Ok(spiral)
    }

    fn direction(&self, s: f64) -> f64 {
        self.law.heading(s, self.length) - self.start_heading
    }

    /// The vector between the points at two distances.
    fn advance(&self, from: f64, to: f64) -> DVec2 {
        if from == to { DVec2::ZERO } else { integrate(from, to, |s| DVec2::from_angle(self.direction(s))) }
    }

    pub fn curvature(&self, s: f64) -> f64 {
        self.law.curvature(s, self.length)
    }

    /// In the frame of its own start.
    pub fn pose(&self, s: f64) -> Pose {
        let step = self.length / self.knots.len() as f64;
        let panel = ((s / step) as usize).min(self.knots.len() - 1);
        let point = self.knots[panel] + self.advance(panel as f64 * step, s);
        Pose { point, direction: self.direction(s), curvature: self.curvature(s) }
    }
}

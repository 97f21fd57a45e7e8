//! The shapes of transitions, as functions of t, the share of the length that has been passed.

use std::f64::consts::{PI, TAU};

/// How a transition passes from its start value to its end value, for curvature and cant alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Blend {
    Constant,
    Linear,
    Bloss,
    Cosine,
    Sine,
    Helmert,
    Viennese,
    /// The first half of a Helmert transition, on its own.
    EaseIn,
    /// The second half of a Helmert transition, on its own.
    EaseOut,
}

impl Blend {
    /// The share of the change that has been made at `t`. Both run from 0 to 1.
    pub fn at(self, t: f64) -> f64 {
        match self {
            Self::Constant => 0.0,
            Self::Linear => t,
            Self::Bloss => t * t * (3.0 - 2.0 * t),
            Self::Cosine => (1.0 - (PI * t).cos()) / 2.0,
            Self::Sine => t - (TAU * t).sin() / TAU,
            Self::Helmert if t <= 0.5 => 2.0 * t * t,
            Self::Helmert => 1.0 - 2.0 * (1.0 - t) * (1.0 - t),
            Self::Viennese => t.powi(4) * (35.0 + t * (-84.0 + t * (70.0 - 20.0 * t))),
            Self::EaseIn => t * t,
            Self::EaseOut => t * (2.0 - t),
        }
    }

    /// The integral of `at` from 0 to t.
    pub fn integral(self, t: f64) -> f64 {
        match self {
            Self::Constant => 0.0,
            Self::Linear => t * t / 2.0,
            Self::Bloss => t.powi(3) * (1.0 - t / 2.0),
            Self::Cosine => (t - (PI * t).sin() / PI) / 2.0,
            Self::Sine => t * t / 2.0 + ((TAU * t).cos() - 1.0) / (TAU * TAU),
            Self::Helmert if t <= 0.5 => 2.0 * t.powi(3) / 3.0,
            Self::Helmert => t - 0.5 + 2.0 * (1.0 - t).powi(3) / 3.0,
            Self::Viennese => t.powi(5) * (7.0 + t * (-14.0 + t * (10.0 - 2.5 * t))),
            Self::EaseIn => t.powi(3) / 3.0,
            Self::EaseOut => t * t * (1.0 - t / 3.0),
        }
    }
}

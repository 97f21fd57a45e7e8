//! One figure for each segment, for drawings that have more segments than pixels.

use super::{CantCurve, Horizontal, Vertical};

/// A stored figure by which a drawing tells the highest and the lowest of many segments, without evaluating them.
pub trait Level {
    fn level(&self) -> f64;
}

impl Level for Horizontal {
    fn level(&self) -> f64 {
        self.curvatures[0]
    }
}

impl Level for Vertical {
    fn level(&self) -> f64 {
        self.first.height
    }
}

impl Level for CantCurve {
    fn level(&self) -> f64 {
        self.first.applied()
    }
}

impl Level for [f64; 2] {
    fn level(&self) -> f64 {
        self[0]
    }
}

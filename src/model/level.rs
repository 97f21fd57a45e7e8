//! One representative value for each segment, for drawings that have more segments than pixels.

use super::{CantCurve, Horizontal, Vertical};

/// The value at the start of a segment. A drawing uses it to pick the highest and the lowest of many segments without
/// evaluating them.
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

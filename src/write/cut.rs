//! An `IfcCurveSegment`: a piece that is cut from a parent curve, and then moved to its place.

use super::{Ref, Writer};

/// Which piece of which parent curve. Lengths are in metres along the parent.
#[derive(Clone, Copy)]
pub struct Cut {
    pub parent: Ref,
    pub start: f64,
    /// Negative if the piece runs against the parent's direction.
    pub length: f64,
}

impl Cut {
    pub fn from_origin(parent: Ref, length: f64) -> Self {
        Self { parent, start: 0.0, length }
    }
}

/// How a curve segment meets the next.
#[derive(Clone, Copy)]
pub enum Transition {
    /// In position and in direction.
    Smooth,
    /// In position only. It is written at a real gap too, since the schema lets only the last segment be discontinuous.
    Continuous,
    /// There is no next segment.
    Last,
}

impl Transition {
    fn code(self) -> &'static str {
        match self {
            Self::Smooth => "CONTSAMEGRADIENT",
            Self::Continuous => "CONTINUOUS",
            Self::Last => "DISCONTINUOUS",
        }
    }
}

impl Writer {
    /// The text of the record, which is not added.
    pub(super) fn curve_segment(&self, transition: Transition, placement: Ref, cut: Cut) -> String {
        let start = self.measure(cut.start);
        let length = self.measure(cut.length);
        format!("IFCCURVESEGMENT(.{}.,{placement},{start},{length},{})", transition.code(), cut.parent)
    }
}

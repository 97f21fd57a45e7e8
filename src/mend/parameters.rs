//! What a parameter means on a curve of segments. Programs read it in two ways: as a length along the curve, or as the
//! sum of the segments' own trims. The two differ where an arc is trimmed by its angle.

use crate::ifc::attribute_index::SEGMENT_LENGTH;
use crate::ifc::{File, Kind};
use crate::model::Plan;

/// A parameter that passes the end of a segment by this share of its trim is still on that segment.
const RELATIVE_ROUNDING: f64 = 1e-6;

/// Where a parameter lies if it is read as a sum of trims.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ByTrims {
    /// In metres.
    Distance(f64),
    /// The parameter exceeds the sum of the trims, so it can only be a length.
    BeyondEnd,
    /// The curve has segments of another kind, with parameters of their own.
    Unknown,
}

impl ByTrims {
    pub fn distance(self) -> Option<f64> {
        if let Self::Distance(distance) = self { Some(distance) } else { None }
    }
}

/// `plan` is the horizontal curve at the base, whose parameters the curves above it inherit.
pub fn by_trims(file: &File, plan: &Plan, parameter: f64) -> ByTrims {
    if parameter <= 0.0 {
        return ByTrims::BeyondEnd;
    }
    let mut remaining = parameter;
    // A polyline as a parent curve gives several pieces that have the id of one segment.
    for pieces in plan.segments.chunk_by(|a, b| a.id == b.id) {
        let segment = file.entity(pieces[0].id).filter(|segment| segment.kind == Kind::CurveSegment);
        let Some(trim) = segment.and_then(|segment| segment.get(SEGMENT_LENGTH).number()).map(f64::abs) else {
            return ByTrims::Unknown;
        };
        if trim > 0.0 && remaining <= trim * (1.0 + RELATIVE_ROUNDING) {
            let length: f64 = pieces.iter().map(|piece| piece.length).sum();
            return ByTrims::Distance(pieces[0].start + length * remaining / trim);
        }
        remaining -= trim;
    }
    ByTrims::BeyondEnd
}

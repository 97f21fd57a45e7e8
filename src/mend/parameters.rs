//! Converts a curve parameter to a distance. IFC may place an object on a curve by a parameter, which programs read in
//! two ways: as a length along the curve, or as a sum of the segments' *trims*. A trim is the number that a segment
//! states as its SegmentLength, so the two ways differ where an arc states an angle.
//!
//! A repair uses the second way to find the objects that rebuilding a curve would move in some programs, and those
//! whose position is ambiguous.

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

/// `plan` is the horizontal curve. The profile and cant curves that are based on it have the same parameters.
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

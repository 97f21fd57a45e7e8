//! Decides whether a curve is written in a form that buildingSMART's rules accept and other programs read. A repair
//! rebuilds one that is not, even if it lies in the right place.
//!
//! Each curve segment is a piece of a *parent curve*, such as a circle, and its *trims* are its start and its length on
//! that parent. Each segment that the file *states* is compared with the *expected* one, which Chainage would write in
//! its place.

use super::Editor;
use crate::ifc::attribute_index::{
    PARENT_CURVE, SEGMENT_LENGTH, SEGMENT_PLACEMENT, SEGMENT_START, SEGMENTS, TRANSITION,
};
use crate::ifc::{Entity, Kind};
use crate::model::{Id, Layer};
use crate::step::{Value, parse_attributes, take_word};

/// The position of the attribute in an `IfcAxis2Placement3D`.
const AXIS: usize = 1;
/// The position of a spiral's first term, which follows its Position.
const FIRST_TERM: usize = 1;

// Two starts are the same if they differ by less than this length in the file's unit, plus this share of their size.
const START_TOLERANCE: f64 = 1e-4;
const RELATIVE_START_TOLERANCE: f64 = 1e-6;
const RELATIVE_TERM_TOLERANCE: f64 = 1e-3;

fn attributes_of(record: &[u8]) -> Vec<Value<'_>> {
    let (_, attributes) = take_word(record);
    parse_attributes(attributes).unwrap_or_default()
}

impl Editor<'_, '_> {
    /// `records` are the texts of the segments that the curve would get if it were rebuilt.
    pub(super) fn is_well_formed(&self, curve: Id, layer: Layer, records: &[&String]) -> bool {
        let segments = self.file.references(curve, SEGMENTS);
        let agrees = |(id, record): (&Id, &&String)| {
            let record = format!("{record};");
            self.file.entity(*id).is_some_and(|segment| {
                segment.kind == Kind::CurveSegment
                    && self.is_trimmed_as(&segment, &attributes_of(record.as_bytes()), layer)
            })
        };
        segments.len() == records.len() && segments.iter().zip(records).all(agrees)
    }

    /// IfcOpenShell misreads most segments that start elsewhere on their parent curve, or run the other way.
    fn is_trimmed_as(&self, segment: &Entity, expected: &[Value], layer: Layer) -> bool {
        let [Value::Enum(transition), _, start, length, Value::Reference(expected_parent)] = expected else {
            return false;
        };
        let trim =
            |index: usize| segment.get(index).number().filter(|_| segment.get(index).has_type("IfcLengthMeasure"));
        let (Some(stated_start), Some(stated_length)) = (trim(SEGMENT_START), trim(SEGMENT_LENGTH)) else {
            return false;
        };
        let (Some(start), Some(length)) = (start.number(), length.number()) else { return false };
        if (segment.word(TRANSITION) == "DISCONTINUOUS") != (*transition == b"DISCONTINUOUS") {
            return false;
        }
        let has_same_start = (stated_start - start).abs() < START_TOLERANCE + RELATIVE_START_TOLERANCE * start.abs();
        let has_same_direction = stated_length * length > 0.0;
        let parent = segment.id_at(PARENT_CURVE).and_then(|id| self.file.entity(id));
        match parent.filter(|parent| Some(parent.kind) == self.edits.patch.kind(*expected_parent)) {
            _ if length == 0.0 => stated_length == 0.0,
            Some(parent) if layer == Layer::Cant => self.tilts_as(segment, &parent, *expected_parent),
            Some(_) => has_same_start && has_same_direction,
            None => false,
        }
    }

    /// Whether a cant segment is upright, and its parent has the expected first term (coefficient). Exporters differ on
    /// which way is up in its placement, and on what the terms mean.
    fn tilts_as(&self, segment: &Entity, parent: &Entity, expected_parent: Id) -> bool {
        let placement = segment.id_at(SEGMENT_PLACEMENT).and_then(|id| self.file.entity(id));
        let is_upright =
            placement.filter(|placement| placement.kind == Kind::Axis2Placement3D).is_some_and(|placement| {
                placement.vector(AXIS, "Axis", Kind::Direction).map_or(true, |up| up.z > up.y.abs())
            });
        let expected_term =
            self.edits.patch.text(expected_parent).and_then(|text| attributes_of(&text).get(FIRST_TERM)?.number());
        let stated_term = parent.get(FIRST_TERM).number();
        let has_term =
            |expected: f64| stated_term.is_some_and(|term| (term / expected - 1.0).abs() < RELATIVE_TERM_TOLERANCE);
        is_upright && expected_term.is_none_or(has_term)
    }
}

//! Whether a curve is in a form that the official rules accept and other programs read.

use super::Editor;
use crate::ifc::{Entity, Kind};
use crate::model::{Id, Layer};
use crate::step::{Value, parse_attributes, take_word};

/// In the file's unit.
const SAME_TRIM: f64 = 1e-4;

fn values(record: &[u8]) -> Vec<Value<'_>> {
    parse_attributes(take_word(record).1).unwrap_or_default()
}

impl Editor<'_, '_> {
    /// `cuts` are the texts of the segments that the curve would get if it were rebuilt.
    pub(super) fn is_well_formed(&self, curve: Id, layer: Layer, cuts: &[&String]) -> bool {
        let segments = self.file.references(curve, 0);
        let agrees = |(id, cut): (&Id, &&String)| {
            let cut = format!("{cut};");
            self.file.entity(*id).is_some_and(|segment| {
                segment.kind == Kind::CurveSegment && self.is_cut_as(&segment, &values(cut.as_bytes()), layer)
            })
        };
        segments.len() == cuts.len() && segments.iter().zip(cuts).all(agrees)
    }

    /// IfcOpenShell misreads most segments that start elsewhere on their parent curve, or run the other way.
    fn is_cut_as(&self, segment: &Entity, expected: &[Value], layer: Layer) -> bool {
        let [Value::Enum(transition), _, start, length, Value::Reference(expected_parent)] = expected else {
            return false;
        };
        let trim =
            |index: usize| segment.get(index).number().filter(|_| segment.get(index).has_type("IfcLengthMeasure"));
        let (Some(stated_start), Some(stated_length)) = (trim(2), trim(3)) else { return false };
        let (Some(start), Some(length)) = (start.number(), length.number()) else { return false };
        if (segment.word(0) == "DISCONTINUOUS") != (*transition == b"DISCONTINUOUS") {
            return false;
        }
        let parent = segment.id_at(4).and_then(|id| self.file.entity(id));
        match parent.filter(|parent| Some(parent.kind) == self.edits.patch.kind(*expected_parent)) {
            _ if length == 0.0 => stated_length == 0.0,
            Some(parent) if layer == Layer::Cant => self.tilts_as(segment, &parent, *expected_parent),
            Some(_) => (stated_start - start).abs() < SAME_TRIM + 1e-6 * start.abs() && stated_length * length > 0.0,
            None => false,
        }
    }

    /// Exporters differ on which way is up in a cant segment's placement, and on what its parent's terms mean.
    fn tilts_as(&self, segment: &Entity, parent: &Entity, expected_parent: Id) -> bool {
        let placement = segment.id_at(1).and_then(|id| self.file.entity(id));
        let is_upright = placement
            .filter(|placement| placement.kind == Kind::Axis2Placement3D)
            .is_some_and(|placement| placement.vector(1, "Axis", Kind::Direction).map_or(true, |up| up.z > up.y.abs()));
        let expected_term = self.edits.patch.text(expected_parent).and_then(|text| values(&text).get(1)?.number());
        let has_term = |expected: f64| parent.get(1).number().is_some_and(|term| (term / expected - 1.0).abs() < 1e-3);
        is_upright && expected_term.is_none_or(has_term)
    }
}

//! Whether a curve is in a form that the official rules accept and other programs read.

use super::Mender;
use crate::ifc::{Entity, Kind};
use crate::model::{Id, Layer};
use crate::step::{Value, parse_attributes, take_word};

/// In the file's unit.
const SAME_TRIM: f64 = 1e-4;

fn values(record: &[u8]) -> Vec<Value<'_>> {
    parse_attributes(take_word(record).1).unwrap_or_default()
}

impl Mender<'_> {
    /// `cuts` are the texts of the segments that it would get.
    pub(super) fn is_well_formed(&self, curve: Id, layer: Layer, cuts: &[&String]) -> bool {
        let segments = self.file.references(curve, 0);
        let agrees = |(id, cut): (&Id, &&String)| {
            let cut = format!("{cut};");
            self.file.entity(*id).is_some_and(|own| {
                own.kind == Kind::CurveSegment && self.is_cut_as(&own, &values(cut.as_bytes()), layer)
            })
        };
        segments.len() == cuts.len() && segments.iter().zip(cuts).all(agrees)
    }

    /// IfcOpenShell misreads most cuts that start elsewhere on their parent, or run the other way.
    fn is_cut_as(&self, own: &Entity, due: &[Value], layer: Layer) -> bool {
        let [Value::Enum(transition), _, start, length, Value::Reference(parent)] = due else { return false };
        let trim = |index: usize| own.get(index).number().filter(|_| own.get(index).has_type("IfcLengthMeasure"));
        let (Some((own_start, own_length)), Some((start, length))) =
            (trim(2).zip(trim(3)), start.number().zip(length.number()))
        else {
            return false;
        };
        if (own.word(0) == "DISCONTINUOUS") != (*transition == b"DISCONTINUOUS") {
            return false;
        }
        let own_parent =
            own.id_at(4).and_then(|id| self.file.entity(id)).filter(|own| Some(own.kind) == self.patch.kind(*parent));
        match own_parent {
            _ if length == 0.0 => own_length == 0.0,
            Some(own_parent) if layer == Layer::Cant => self.tilts_as(own, &own_parent, *parent),
            Some(_) => (own_start - start).abs() < SAME_TRIM + 1e-6 * start.abs() && own_length * length > 0.0,
            None => false,
        }
    }

    /// Exporters differ on which way is up in a cant's placement, and on what its parent's terms mean.
    fn tilts_as(&self, own: &Entity, own_parent: &Entity, parent: Id) -> bool {
        let placement =
            own.id_at(1).and_then(|id| self.file.entity(id)).filter(|own| own.kind == Kind::Axis2Placement3D);
        let is_upright =
            placement.is_some_and(|own| own.vector(1, "Axis", Kind::Direction).map_or(true, |up| up.z > up.y.abs()));
        let due = self.patch.text(parent).and_then(|own| values(&own).get(1)?.number());
        is_upright
            && due.is_none_or(|due| own_parent.get(1).number().is_some_and(|term| (term / due - 1.0).abs() < 1e-3))
    }

    /// Whether something refers to it by a parameter that may count its segments' own parameters, and not its length.
    pub(super) fn has_doubtful_parameters(&self, curve: Id, length: f64) -> bool {
        let Some(&most) = self.survey.parameters.get(&curve).filter(|most| **most > 0.0) else { return false };
        let trims = self.file.references(curve, 0).into_iter().filter_map(|id| self.file.entity(id)?.get(3).number());
        let sum: f64 = trims.map(f64::abs).sum();
        most <= sum && (sum * self.patch.writer.unit / length - 1.0).abs() > 0.01
    }
}

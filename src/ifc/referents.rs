//! Referents: where they lie, and what stations they give.

use glam::DAffine3;

use super::placement::OBJECT_PLACEMENTS;
use super::resolver::Resolver;
use super::{Entity, Kind, Result, units};
use crate::model::{Alignment, Id, Referent, Source};

/// Metres. A referent that is placed by coordinates belongs to the alignment within this offset.
const NEAR: f64 = 100.0;

impl<'a> Resolver<'a> {
    /// `is_foreign` tells the plan curves of other alignments, along which distances mean something else.
    pub fn referents(&mut self, ids: &[Id], alignment: &Alignment, is_foreign: &dyn Fn(Id) -> bool) -> Vec<Referent> {
        let mut referents = Vec::with_capacity(ids.len());
        for &id in ids {
            let is_first = referents.is_empty();
            let referent = self.entity(id).and_then(|own| self.referent(&own, alignment, is_first, is_foreign));
            referents.extend(self.ok(referent).flatten());
        }
        referents
    }

    fn referent(
        &mut self,
        entity: &Entity<'a>,
        alignment: &Alignment,
        is_first: bool,
        is_foreign: &dyn Fn(Id) -> bool,
    ) -> Result<Option<Referent>> {
        let mut referent = Referent { id: entity.id, name: entity.text(2).unwrap_or_default(), ..Referent::default() };
        for (set, properties) in self.property_records(entity.id, true) {
            for property in properties.iter().filter(|_| set.eq_ignore_ascii_case("Pset_Stationing")) {
                let length = || -> Result<Option<f64>> {
                    let unit =
                        property.optional_link(3, "Unit", &[])?.map(|unit| units::length_size(&unit)).transpose()?;
                    Ok(property.optional(2, "NominalValue")?.map(|value| value * unit.unwrap_or(self.scale())))
                };
                match property.text(0).unwrap_or_default().to_ascii_lowercase().as_str() {
                    "station" => referent.station = length()?,
                    "incomingstation" => referent.incoming = length()?,
                    "hasincreasingstation" => referent.is_increasing = property.flag(2),
                    _ => {}
                }
            }
        }
        let Some(placement) = entity.optional_link(5, "ObjectPlacement", OBJECT_PLACEMENTS)? else {
            return Ok(is_first.then_some(referent));
        };
        if placement.kind == Kind::LinearPlacement {
            let (along, basis) = self.along(&placement)?;
            if !basis.plan.is_some_and(|plan| is_foreign(plan.id)) {
                let pose = alignment.preferred.plan.as_ref().and_then(|plan| plan.pose(along.distance));
                let point = pose.map(|pose| pose.point + pose.tangent().rotate(along.offset.truncate()));
                let position = point.map(|point| alignment.plan_placement().transform_point2(point));
                return Ok(Some(Referent { distance: along.distance, position, ..referent }));
            }
        }
        let frame = self.placement(&placement);
        // A placement that says nothing marks the start, wherever the origin happens to lie.
        if frame == alignment.placement || frame == DAffine3::IDENTITY {
            return Ok(is_first.then_some(referent));
        }
        let position = frame.translation.truncate();
        Ok(match alignment.locate(position, Source::Auto).filter(|place| place.offset.abs() < NEAR) {
            Some(place) => Some(Referent { distance: place.distance, position: Some(position), ..referent }),
            None => is_first.then_some(referent),
        })
    }
}

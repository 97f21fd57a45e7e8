//! What one referent states, and where its placement puts it.

use glam::{DAffine3, DVec2};

use super::MISPLACED;
use crate::ifc::placement::OBJECT_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result, units};
use crate::model::{Alignment, Id, ProblemKind, Referent, Source};

/// Metres. A referent that is placed by coordinates belongs to the alignment within this offset.
const NEAR: f64 = 100.0;

#[derive(Clone, Copy)]
pub enum Place {
    /// The referent's distance holds.
    Known,
    /// It has no placement, or one that says nothing.
    Unstated,
    /// Its coordinates lie so far from the line.
    Aside(f64),
}

pub struct Marker {
    pub referent: Referent,
    pub place: Place,
    pub predefined_type: String,
    /// The distance of its CartesianPosition, where its own lies off the line.
    pub fallback: Option<f64>,
}

impl<'a> Resolver<'a> {
    /// `is_foreign` tells the plan curves of other alignments, along which distances mean something else.
    pub(super) fn marker(
        &mut self,
        entity: &Entity<'a>,
        alignment: &Alignment,
        is_foreign: &dyn Fn(Id) -> bool,
    ) -> Result<Marker> {
        let crossfall = self.crossfall(entity.id);
        let referent =
            Referent { name: entity.text(2).unwrap_or_default(), crossfall, ..self.stated_stations(entity.id)? };
        let mut marker = Marker { referent, place: Place::Unstated, predefined_type: entity.word(7), fallback: None };
        if entity.get(8).number().is_some() && marker.referent.station.is_none() {
            self.remark(ProblemKind::UNREAD, entity.id, "has a RestartDistance, which is not applied to the stations");
        }
        let Some(placement) = entity.optional_link(5, "ObjectPlacement", OBJECT_PLACEMENTS)? else { return Ok(marker) };
        if placement.kind == Kind::LinearPlacement {
            let beside = self.beside(&placement)?;
            if beside.is_along_alignment(is_foreign) {
                let (along, to_project) = (beside.along, alignment.plan_placement());
                let pose = alignment.preferred.plan.as_ref().and_then(|plan| plan.pose_before(along.distance));
                let point = pose.map(|pose| pose.point + pose.tangent().rotate(along.offset.truncate()));
                (marker.referent.distance, marker.place) = (along.distance, Place::Known);
                marker.referent.position = point.map(|point| to_project.transform_point2(point));
                let fallback = self.cartesian_position(&placement).filter(|_| point.is_none());
                marker.fallback = fallback.and_then(|own| {
                    distance_of(alignment, to_project.transform_point2(own.translation.truncate())).ok()
                });
                return Ok(marker);
            }
        }
        let frame = self.placement(&placement);
        // A placement that says nothing has no place, wherever the origin happens to lie.
        if frame != alignment.placement && frame != DAffine3::IDENTITY {
            let position = frame.translation.truncate();
            marker.referent.coordinates = Some(position);
            match distance_of(alignment, position) {
                Ok(distance) => {
                    (marker.referent.distance, marker.referent.position, marker.place) =
                        (distance, Some(position), Place::Known)
                }
                Err(place) => marker.place = place,
            }
        }
        Ok(marker)
    }

    /// A referent with only what its `Pset_Stationing` says.
    pub(super) fn stated_stations(&mut self, id: Id) -> Result<Referent> {
        let mut referent = Referent { id, ..Referent::default() };
        let sets = self
            .property_records(id, true)
            .into_iter()
            .filter(|(name, _)| name.trim().eq_ignore_ascii_case("Pset_Stationing"));
        for property in sets.flat_map(|(_, properties)| properties) {
            let stated = match property.text(0).unwrap_or_default().trim().to_ascii_lowercase().as_str() {
                "station" => &mut referent.station,
                "incomingstation" => &mut referent.incoming,
                "hasincreasingstation" if property.is_set(2) => {
                    referent.is_increasing = Some(property.required_flag(2, "NominalValue")?);
                    continue;
                }
                _ => continue,
            };
            let unit = property.optional_link(3, "Unit", &[])?;
            let unit = unit.map(|unit| units::length_size(&unit, &mut self.problems)).transpose()?;
            let value = property.optional(2, "NominalValue")?.map(|value| value * unit.unwrap_or(self.scale()));
            if stated.zip(value).is_some_and(|(first, second)| first != second) {
                self.remark(MISPLACED, id, "states two different stations. The last is used");
            }
            *stated = value.or(*stated);
        }
        Ok(referent)
    }
}

fn distance_of(alignment: &Alignment, point: DVec2) -> std::result::Result<f64, Place> {
    match alignment.locate(point, Source::Auto) {
        Some(place) => {
            let beyond = (-place.distance).max(place.distance - alignment.length()).max(0.0);
            let away = place.offset.hypot(beyond);
            if away < NEAR { Ok(place.distance) } else { Err(Place::Aside(away)) }
        }
        None => Err(Place::Unstated),
    }
}

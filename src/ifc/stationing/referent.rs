//! What one referent states, and where its placement puts it.

use glam::{DAffine3, DVec2};

use super::MISPLACED;
use crate::ifc::attribute::{NAME, NOMINAL_VALUE, OBJECT_PLACEMENT, PROPERTY_NAME};
use crate::ifc::placement::OBJECT_PLACEMENTS;
use crate::ifc::properties::OnBroken;
use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, Result, units};
use crate::model::{Alignment, Id, ProblemKind, Referent, Source};

/// Metres. A referent that is placed by coordinates belongs to the alignment within this offset.
const NEAR: f64 = 100.0;

/// Whether a referent's placement gives it a distance along its alignment.
#[derive(Clone, Copy)]
pub enum Place {
    /// It does, and `Referent::distance` is that distance.
    Known,
    /// It has no placement, or one that says nothing.
    Unstated,
    /// Its coordinates lie too far from the alignment: this many metres.
    TooFar(f64),
}

/// A referent while it is being read.
pub struct Marker {
    pub referent: Referent,
    pub place: Place,
    pub predefined_type: String,
    /// The distance of its CartesianPosition, if its linear placement gives no point on the plan.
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
        const PREDEFINED_TYPE: usize = 7;
        const RESTART_DISTANCE: usize = 8;
        let crossfall = self.crossfall(entity.id);
        let referent =
            Referent { name: entity.text(NAME).unwrap_or_default(), crossfall, ..self.stated_stations(entity.id)? };
        let mut marker =
            Marker { referent, place: Place::Unstated, predefined_type: entity.word(PREDEFINED_TYPE), fallback: None };
        if entity.get(RESTART_DISTANCE).number().is_some() && marker.referent.station.is_none() {
            self.explain(
                ProblemKind::UNREAD,
                entity.id,
                Explanation {
                    title: "RestartDistance is not applied to the stations",
                    what: "has a RestartDistance, which is not applied to the stations",
                    advice: "State the station in a Pset_Stationing instead.",
                },
            );
        }
        let Some(placement) = entity.optional_link(OBJECT_PLACEMENT, "ObjectPlacement", OBJECT_PLACEMENTS)? else {
            return Ok(marker);
        };
        if placement.kind == Kind::LinearPlacement {
            let linear = self.linear_position(&placement)?;
            if linear.is_along_alignment(is_foreign) {
                let along = linear.along;
                let to_project = alignment.plan_placement();
                let pose = alignment.preferred.plan.as_ref().and_then(|plan| plan.pose_before(along.distance));
                let point = pose.map(|pose| pose.point + pose.tangent().rotate(along.offset.truncate()));
                marker.referent.distance = along.distance;
                marker.place = Place::Known;
                marker.referent.position = point.map(|point| to_project.transform_point2(point));
                let fallback = self.cartesian_position(&placement).filter(|_| point.is_none());
                marker.fallback = fallback.and_then(|cartesian| {
                    distance_of(alignment, to_project.transform_point2(cartesian.translation.truncate())).ok()
                });
                return Ok(marker);
            }
        }
        let frame = self.placement(&placement);
        // Exporters write the identity, or the alignment's placement, for a referent that they do not place at all.
        if frame != alignment.placement && frame != DAffine3::IDENTITY {
            let position = frame.translation.truncate();
            marker.referent.coordinates = Some(position);
            match distance_of(alignment, position) {
                Ok(distance) => {
                    marker.referent.distance = distance;
                    marker.referent.position = Some(position);
                    marker.place = Place::Known;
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
            .property_records(id, OnBroken::Report)
            .into_iter()
            .filter(|(name, _)| name.trim().eq_ignore_ascii_case("Pset_Stationing"));
        for property in sets.flat_map(|(_, properties)| properties) {
            let stated = match property.text(PROPERTY_NAME).unwrap_or_default().trim().to_ascii_lowercase().as_str() {
                "station" => &mut referent.station,
                "incomingstation" => &mut referent.incoming,
                "hasincreasingstation" if property.is_set(NOMINAL_VALUE) => {
                    referent.is_increasing = Some(property.required_flag(NOMINAL_VALUE, "NominalValue")?);
                    continue;
                }
                _ => continue,
            };
            let unit = property.optional_link(3, "Unit", &[])?;
            let unit = unit.map(|unit| units::length_size(&unit, &mut self.problems)).transpose()?;
            let value =
                property.optional(NOMINAL_VALUE, "NominalValue")?.map(|value| value * unit.unwrap_or(self.scale()));
            if stated.zip(value).is_some_and(|(first, second)| first != second) {
                self.explain(
                    MISPLACED,
                    id,
                    Explanation {
                        title: "Referent has two different stations",
                        what: "states two different stations",
                        advice: "Remove the incorrect one. The last one is used.",
                    },
                );
            }
            *stated = value.or(*stated);
        }
        Ok(referent)
    }
}

/// The distance of a point along an alignment, or why it has none.
fn distance_of(alignment: &Alignment, point: DVec2) -> std::result::Result<f64, Place> {
    match alignment.locate(point, Source::Auto) {
        Some(place) => {
            let beyond = (-place.distance).max(place.distance - alignment.length()).max(0.0);
            let away = place.offset.hypot(beyond);
            if away < NEAR { Ok(place.distance) } else { Err(Place::TooFar(away)) }
        }
        None => Err(Place::Unstated),
    }
}

//! Objects, crossings and points as rows of text.

use std::collections::BTreeMap;

use glam::DVec2;

use super::grid::{Fact, fact};
use crate::model::{Alignment, Id};
use crate::view::context::View;
use crate::view::scene::{Symbol, Thing};

impl View<'_> {
    fn known_length(&self, metres: f64) -> Option<String> {
        metres.is_finite().then(|| self.format().length(metres))
    }

    fn side(&self, offset: f64) -> Option<String> {
        let side = match offset {
            ..-5e-4 => " right",
            5e-4.. => " left",
            _ => "",
        };
        Some(self.known_length(offset.abs())? + side)
    }

    fn station_on(&self, line: Option<&Alignment>, distance: f64) -> Option<String> {
        line.filter(|_| distance.is_finite()).map(|own| self.format().station(own.stationing.station(distance)))
    }

    /// What there is to say of it. For an object these are in the order of `Column`.
    pub fn describe(&self, thing: Thing) -> Option<Vec<Fact>> {
        let network = self.network;
        Some(match thing {
            Thing::Objects(entry) => {
                let (group, object) = entry.parts(network)?;
                vec![
                    fact("Name", network.object_name(group, object)),
                    fact("Type", group.kind.clone()),
                    fact("Alignment", network.host(group).map(Alignment::label)),
                    fact("Station", self.station_on(network.host(group), object.distance)),
                    fact("Offset", self.side(network.objects.offset(object))),
                    fact("Height", self.known_length(network.object_point(object, self.map()).z)),
                    fact("Record", format!("#{}", object.id)),
                ]
            }
            Thing::Crossings(index) => {
                let crossing = self.crossings().get(index)?.clone();
                let [own, theirs, angle, height] = self.crossing_figures(&crossing)?;
                vec![
                    fact("Other line", self.meeting(&crossing)?[1].label()),
                    fact("Meets as", if crossing.is_join { "A join" } else { "A crossing" }.to_owned()),
                    fact("Station", own),
                    fact("Its station", theirs),
                    fact("Angle", angle),
                    fact("Its height", height),
                ]
            }
            Thing::Points(index) => {
                let survey = &self.state.along.survey;
                let (own, map) = (survey.points.get(index)?, network.map.as_ref().filter(|_| survey.is_on_map));
                let (point, level) = own.on(map);
                let coordinate = |metres: f64| metres.is_finite().then(|| self.format().on_map(map).number(metres));
                vec![
                    fact("Point", if own.name.is_empty() { (index + 1).to_string() } else { own.name.clone() }),
                    fact("Station", self.station_on(network.alignment(survey.alignment), own.distance)),
                    fact("Offset", self.side(own.offset)),
                    fact("Above the profile", self.known_length(point.z - level)),
                    fact("Easting", coordinate(point.x)),
                    fact("Northing", coordinate(point.y)),
                    fact("Height", self.known_length(point.z)),
                    fact("Profile", self.known_length(level)),
                    fact("Note", own.note.to_owned()),
                ]
            }
        })
    }

    /// Its alignment and distance, and its point in project coordinates.
    pub fn place_of(&self, thing: Thing) -> Option<(Option<Id>, f64, DVec2)> {
        match thing {
            Thing::Objects(entry) => entry
                .parts(self.network)
                .map(|(group, own)| (group.alignment, own.distance, self.network.objects.point(own).truncate())),
            Thing::Crossings(index) => {
                Some((Some(self.selected()?.id), self.crossings().get(index)?.distances[0], DVec2::NAN))
            }
            Thing::Points(index) => {
                let survey = &self.state.along.survey;
                survey.points.get(index).map(|own| (Some(survey.alignment), own.distance, own.point.truncate()))
            }
        }
    }

    /// Each kind of object with its symbol and its count.
    pub fn kinds(&self) -> BTreeMap<&str, (char, usize)> {
        let mut kinds = BTreeMap::new();
        for own in &self.network.objects.groups {
            kinds.entry(own.kind.as_str()).or_insert((Symbol::of(own).glyph(), 0)).1 += own.objects.len();
        }
        kinds
    }
}

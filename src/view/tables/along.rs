//! Objects, crossings and points as rows of text.
//!
//! Together they are *features*: an object is something placed along an alignment, such as a signal; a crossing is
//! where another alignment meets the selected one; and a point is a surveyed point that the user has loaded. An
//! object's *host* is the alignment that it is placed on.

use std::collections::BTreeMap;

use glam::DVec2;

use super::grid::{Fact, fact};
use crate::format::capitalised;
use crate::model::{Alignment, Id};
use crate::view::context::View;
use crate::view::scene::{Feature, Symbol};

/// Metres. A smaller offset is written as zero, and has no side.
const ON_LINE_WITHIN: f64 = 5e-4;

/// Where an object, a crossing or a surveyed point is. What is not known is not a number.
#[derive(Clone, Copy)]
pub struct FeaturePlace {
    pub alignment: Option<Id>,
    pub distance: f64,
    /// In project coordinates.
    pub point: DVec2,
}

/// The objects of one kind, for the list that shows and hides them.
pub struct KindCount {
    pub glyph: char,
    pub count: usize,
}

impl View<'_> {
    fn known_length(&self, metres: f64) -> Option<String> {
        metres.is_finite().then(|| self.format().length(metres))
    }

    /// An offset, such as "2.500 m left".
    fn offset_text(&self, offset: f64) -> Option<String> {
        let side = match offset {
            _ if offset < -ON_LINE_WITHIN => " right",
            ON_LINE_WITHIN.. => " left",
            _ => "",
        };
        Some(self.known_length(offset.abs())? + side)
    }

    fn station_on(&self, line: Option<&Alignment>, distance: f64) -> Option<String> {
        line.filter(|_| distance.is_finite()).map(|line| self.format().station(line.stationing.station(distance)))
    }

    /// The facts of a feature. Those of an object are in the order of `along::Column`, by which their table is sorted.
    pub fn describe(&self, feature: Feature) -> Option<Vec<Fact>> {
        let network = self.network;
        let height = capitalised(self.words().height);
        Some(match feature {
            Feature::Objects(entry) => {
                let (group, object) = entry.parts(network)?;
                vec![
                    fact("Name", network.object_name(group, object)),
                    fact("Type", group.kind.clone()),
                    fact("Alignment", network.host(group).map(Alignment::label)),
                    fact("Station", self.station_on(network.host(group), object.distance)),
                    fact("Offset", self.offset_text(network.objects.offset(object))),
                    fact(&height, self.known_length(network.object_point(object, self.map()).z)),
                    fact("Record", format!("#{}", object.id)),
                ]
            }
            Feature::Crossings(index) => {
                let crossing = self.crossings().get(index)?.clone();
                let [_, other] = self.alignments_at(&crossing)?;
                let figures = self.crossing_figures(&crossing)?;
                vec![
                    fact("Other alignment", other.label()),
                    fact("Type", if crossing.is_join { "Junction" } else { "Crossing" }.to_owned()),
                    fact("Station", figures.station),
                    fact("Station on other alignment", figures.other_station),
                    fact("Angle", figures.angle),
                    fact(&format!("{height} difference"), figures.clearance),
                ]
            }
            Feature::Points(index) => {
                let survey = &self.state.along.survey;
                let located = survey.points.get(index)?;
                let map = network.map.as_ref().filter(|_| survey.is_on_map);
                let (point, profile_height) = located.on(map);
                let coordinate = |metres: f64| metres.is_finite().then(|| self.format().on_map(map).number(metres));
                vec![
                    fact("Point", if located.name.is_empty() { (index + 1).to_string() } else { located.name.clone() }),
                    fact("Code", located.code.clone()),
                    fact("Station", self.station_on(network.alignment(survey.alignment), located.distance)),
                    fact("Offset", self.offset_text(located.offset)),
                    fact("Above the profile", self.known_length(point.z - profile_height)),
                    fact("Easting", coordinate(point.x)),
                    fact("Northing", coordinate(point.y)),
                    fact(&height, self.known_length(point.z)),
                    fact(&format!("Profile {}", self.words().height), self.known_length(profile_height)),
                    fact("Note", located.note.to_owned()),
                ]
            }
        })
    }

    /// The points keep the coordinate system and the alignment that they were located with.
    #[cfg(any(feature = "web", test))]
    pub fn points_caption(&self) -> String {
        let survey = &self.state.along.survey;
        let map = self.network.map.as_ref().filter(|_| survey.is_on_map);
        let unit = self.format().on_map(map).exact_symbol();
        let name = self.network.alignment(survey.alignment).map(Alignment::label).unwrap_or_default();
        format!("{}, in {unit}. Points along {name}", self.network.reference_system(map))
    }

    pub fn place_of(&self, feature: Feature) -> Option<FeaturePlace> {
        Some(match feature {
            Feature::Objects(entry) => {
                let (group, object) = entry.parts(self.network)?;
                let point = self.network.objects.point(object).truncate();
                FeaturePlace { alignment: group.alignment, distance: object.distance, point }
            }
            Feature::Crossings(index) => {
                let [distance, _] = self.crossings().get(index)?.distances;
                FeaturePlace { alignment: Some(self.selected()?.id), distance, point: DVec2::NAN }
            }
            Feature::Points(index) => {
                let survey = &self.state.along.survey;
                let located = survey.points.get(index)?;
                FeaturePlace {
                    alignment: Some(survey.alignment),
                    distance: located.distance,
                    point: located.point.truncate(),
                }
            }
        })
    }

    /// Each kind of object by its name.
    pub fn kinds(&self) -> BTreeMap<&str, KindCount> {
        let mut kinds = BTreeMap::new();
        for group in &self.network.objects.groups {
            let none_yet = KindCount { glyph: Symbol::of(group).glyph(), count: 0 };
            kinds.entry(group.kind.as_str()).or_insert(none_yet).count += group.objects.len();
        }
        kinds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::along::{LocateOptions, survey};
    use crate::view::state::State;

    #[test]
    fn a_point_is_described_with_its_code() {
        let model = crate::Model::from_bytes(include_bytes!("../../../tests/fixtures/base.ifc")).unwrap();
        let list = "Point,E,N,Description\nP1,40,2,Kerb";
        let mut state = State::default();
        state.along.survey = survey(&model.network, 100, list, &LocateOptions::default()).unwrap().into();
        let view = View { network: &model.network, report: &crate::Report::default(), state: &state };
        assert_eq!(view.describe(Feature::Points(0)).unwrap()[1], fact("Code", "Kerb".to_owned()));
    }

    #[test]
    fn the_caption_names_the_system_that_the_points_were_read_in() {
        let map = "#900=IFCMAPCONVERSION(#7,#901,1000.,2000.,10.,0.,1.,$);\n\
                   #901=IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$);\n#100=";
        let file = include_str!("../../../tests/fixtures/base.ifc").replace("#100=", map);
        let model = crate::Model::from_bytes(file.as_bytes()).unwrap();
        for (map, system) in [(true, "EPSG:2056"), (false, "Project coordinates (local)")] {
            let mut options = LocateOptions::default();
            options.sample.map = map;
            let mut state = State::default();
            state.settings.map = !map;
            state.along.survey = survey(&model.network, 100, "1+040 2", &options).unwrap().into();
            let view = View { network: &model.network, report: &crate::Report::default(), state: &state };
            assert_eq!(view.points_caption(), format!("{system}, in m. Points along Option"));
        }
    }
}

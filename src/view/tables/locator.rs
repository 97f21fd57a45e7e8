//! The locator: a small map of the countries around the line, with the area of its coordinate system.

use glam::DVec2;
use serde::Serialize;

use super::grid::{Fact, fact};
use crate::format::{country, latitude, longitude, printable, unit_name};
use crate::geo::{Area, countries};
use crate::model::Network;

/// Metres from the line to the top of the map, unless the system's area is further away.
const REACH: f64 = 450e3;
const SIZE: DVec2 = DVec2::new(300.0, 160.0);

/// What is known of where a file lies.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Whereabouts {
    pub facts: Vec<Fact>,
    /// How accurate the position is, or why there is none.
    pub remark: String,
    pub is_chosen: bool,
    pub locator: Option<Locator>,
}

/// The line starts at the middle. The shapes are SVG paths, in pixels.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Locator {
    pub width: f64,
    pub height: f64,
    pub land: String,
    pub area: String,
}

fn path(outlines: impl Iterator<Item = Vec<DVec2>>, pixels_a_metre: f64) -> String {
    let closed = |points: Vec<DVec2>| {
        let pixel = |metres: &DVec2| (*metres * DVec2::new(1.0, -1.0) * pixels_a_metre + SIZE / 2.0).round();
        let mut pixels: Vec<DVec2> = points.iter().map(pixel).collect();
        pixels.dedup();
        let pairs: Vec<String> = pixels.iter().map(|pixel| format!("{} {}", pixel.x, pixel.y)).collect();
        if pairs.len() > 2 { format!("M{}Z", pairs.join(" ")) } else { String::new() }
    };
    outlines.map(closed).collect()
}

impl Locator {
    fn around(position: crate::geo::LonLat, area: Area) -> Self {
        let scale = position.metres_a_degree();
        let middle = area.middle().degrees_from(position) * scale;
        let half = area.size() / 2.0 * scale;
        // Where the line lies outside its area, the map shows both.
        let gap = (middle.abs() - half).max(DVec2::ZERO);
        let pixels_a_metre = (SIZE / 2.0 / (gap * 1.1 + REACH)).min_element();
        let corners =
            [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|signs| middle + half * DVec2::from(signs));
        Self {
            width: SIZE.x,
            height: SIZE.y,
            land: path(countries::outlines_around(position, SIZE / 2.0 / pixels_a_metre), pixels_a_metre),
            area: path([corners.into()].into_iter(), pixels_a_metre),
        }
    }
}

impl Network {
    pub fn whereabouts(&self) -> Whereabouts {
        let system = self.known_system().ok();
        let georeference = self.georeference();
        let position = georeference.as_ref().ok().and_then(|georeference| georeference.position(self.start_point()?));
        let remark = match &georeference {
            Err(why) => why.sentence(self),
            Ok(_) if position.is_none() => "No place on Earth has these coordinates in this system.".to_owned(),
            Ok(_) if system.and_then(|system| system.area).zip(position).is_some_and(|(area, at)| !area.holds(at)) => {
                "The line lies outside the area of this system, so the system or the coordinates are wrong.".to_owned()
            }
            Ok(georeference) => self.origin_of_positions(georeference),
        };
        let name = system.map(|system| system.label()).or(self.crs.as_deref().map(printable));
        let start = position.map(|at| format!("{}, {}", latitude(at.latitude, 4), longitude(at.longitude, 4)));
        let facts = vec![
            fact("Coordinate system", name),
            fact("Unit", system.and_then(|system| system.grid()?.unit).map(unit_name)),
            fact("Area of use", system.map(|system| system.area_name.to_owned())),
            fact("Country", position.map(|position| country(position).unwrap_or("None (at sea)".to_owned()))),
            fact("Start", start),
        ];
        let locator = position.zip(system.and_then(|system| system.area));
        Whereabouts {
            facts,
            remark: self.system_choice().map_or(remark.clone(), |choice| format!("{choice} {remark}")),
            is_chosen: self.system.choice.is_some(),
            locator: locator.map(|(position, area)| Locator::around(position, area)),
        }
    }
}

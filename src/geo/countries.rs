//! The countries, for naming where a line lies and for the locator map.
//!
//! The table has a line for each country: its name and its outlines, between tabs. An outline is a list of longitudes
//! and latitudes in hundredths of a degree, of which each pair but the first is a step from the one before.

use std::sync::OnceLock;

use glam::DVec2;
use kurbo::{BezPath, ParamCurveNearest, Point, Rect, Shape};

use super::{LonLat, tables};

/// Metres by which the table's borders and coasts may be off.
const UNCERTAINTY: f64 = 8000.0;

struct Country {
    name: &'static str,
    outlines: Vec<Outline>,
}

/// A shore, a border or both, in degrees. One that crosses the 180th meridian runs on beyond it.
struct Outline {
    points: Vec<DVec2>,
    bounds: Rect,
}

impl Outline {
    fn parse(text: &str) -> Self {
        let numbers: Vec<i32> = text.split(' ').filter_map(|number| number.parse().ok()).collect();
        let mut point = DVec2::ZERO;
        let mut points = Vec::new();
        for step in numbers.chunks_exact(2) {
            point += DVec2::new(step[0].into(), step[1].into()) / 100.0;
            points.push(point);
        }
        let lowest = points.iter().copied().fold(DVec2::MAX, DVec2::min);
        let highest = points.iter().copied().fold(DVec2::MIN, DVec2::max);
        Self { points, bounds: Rect::new(lowest.x, lowest.y, highest.x, highest.y) }
    }

    /// Its points in metres east and north of `origin`. None if it comes no nearer than `reach` metres along each axis.
    fn around(&self, origin: LonLat, reach: DVec2) -> Option<Vec<DVec2>> {
        let middle = self.bounds.center();
        let middle_from_origin = LonLat { longitude: middle.x, latitude: middle.y }.degrees_from(origin);
        let half_size = DVec2::new(self.bounds.width(), self.bounds.height()) / 2.0;
        let scale = origin.metres_a_degree();
        let is_near = ((middle_from_origin.abs() - half_size) * scale).cmplt(reach).all();
        let shift = middle_from_origin - DVec2::new(middle.x, middle.y);
        is_near.then(|| self.points.iter().map(|&point| (point + shift) * scale).collect())
    }
}

fn all() -> &'static [Country] {
    static COUNTRIES: OnceLock<Vec<Country>> = OnceLock::new();
    let parse = |line: &'static str| {
        let (name, outlines) = line.split_once('\t')?;
        Some(Country { name, outlines: outlines.split('\t').map(Outline::parse).collect() })
    };
    match tables::countries() {
        Some(table) => COUNTRIES.get_or_init(|| table.lines().filter_map(parse).collect()),
        None => &[],
    }
}

impl Country {
    /// Metres from a position to the country, which is 0 inside. None if it is clearly elsewhere.
    fn distance(&self, position: LonLat) -> Option<f64> {
        let mut path = BezPath::new();
        for points in self.outlines.iter().filter_map(|outline| outline.around(position, DVec2::splat(UNCERTAINTY))) {
            path.move_to((points[0].x, points[0].y));
            points[1..].iter().for_each(|point| path.line_to((point.x, point.y)));
            path.close_path();
        }
        // An enclave is an outline inside another, and so cancels it.
        if path.winding(Point::ZERO) % 2 != 0 {
            return Some(0.0);
        }
        let distances = path.segments().map(|border| border.nearest(Point::ZERO, 1.0).distance_sq.sqrt());
        distances.reduce(f64::min).filter(|distance| *distance < UNCERTAINTY)
    }
}

/// The countries that a position may be in, the likeliest first. There are several near a border, and none at sea.
pub fn at(position: LonLat) -> Vec<&'static str> {
    let mut near: Vec<_> = all().iter().filter_map(|country| Some((country, country.distance(position)?))).collect();
    near.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    near.into_iter().map(|(country, _)| country.name).collect()
}

/// The outlines that come within `reach` of `origin`, in metres east and north of it.
#[cfg(feature = "web")]
pub fn outlines_around(origin: LonLat, reach: DVec2) -> impl Iterator<Item = Vec<DVec2>> {
    all().iter().flat_map(|country| &country.outlines).filter_map(move |outline| outline.around(origin, reach))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_has_its_country_or_those_at_its_border() {
        let at = |longitude, latitude| at(LonLat { longitude, latitude }).join(", ");
        assert_eq!(at(8.54, 47.37), "Switzerland");
        assert_eq!(at(28.2, -29.5), "Lesotho");
        assert_eq!(at(-175.0, 66.5), "Russia");
        assert_eq!(at(-30.0, 40.0), "");
        assert!(at(7.80, 48.57).contains("France") && at(7.80, 48.57).contains("Germany"));
    }
}

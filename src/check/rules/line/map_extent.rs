//! Whether a conversion puts the line where map coordinates can lie.

use glam::DVec2;

use crate::model::{MapConversion, Network};

/// Metres. Grids that write the zone before the easting reach this far.
const LARGEST: f64 = 7e7;
/// Metres. Local coordinates are smaller, and nearly all map coordinates larger.
const LOCAL: f64 = 1e5;
/// The EPSG codes of the UTM zones on WGS 84, ETRS89, NAD83, GDA94 and GDA2020.
const UTM: [(u32, u32); 6] =
    [(32601, 32660), (32701, 32760), (25828, 25838), (26901, 26923), (28348, 28358), (7846, 7859)];

pub enum Misplacement {
    /// The point is in map coordinates already.
    Twice,
    /// The shift is in a unit of so many metres, and not in the map's.
    OtherUnit(f64),
    Beyond,
}

fn is_utm(crs: &str) -> bool {
    let code = crs.trim().strip_prefix("EPSG:").and_then(|code| code.trim().parse().ok());
    code.is_some_and(|code| UTM.iter().any(|&(first, last)| (first..=last).contains(&code)))
}

/// `point` is on the line, in project coordinates.
pub fn misplacement(network: &Network, map: &MapConversion, point: DVec2) -> Option<Misplacement> {
    let shift = map.shift.truncate();
    let is_map_sized = |own: DVec2| own.length() > 10.0 * LOCAL;
    if shift.length() > LOCAL && point.distance(shift) < 0.1 * shift.length()
        || is_map_sized(point) && is_map_sized(shift) && point.angle_to(shift).abs() < 0.5
    {
        return Some(Misplacement::Twice);
    }
    let is_utm = network.crs.as_deref().is_some_and(is_utm);
    let fits = |on_map: DVec2| match is_utm {
        true => (LOCAL..9.0 * LOCAL).contains(&(on_map.x % 1e6)) && (0.0..1e7).contains(&on_map.y),
        false => (LOCAL..LARGEST).contains(&on_map.length()),
    };
    let on_map = map.point(point);
    let is_far = on_map.length() > LARGEST || is_utm && on_map.y > 1e7;
    // On other grids, small coordinates are suspect only if the unit has made them so.
    if fits(on_map) || !is_far && !is_utm && map.unit > 0.01 {
        return None;
    }
    let read_in = |unit: f64| map.vector(point) + shift / map.unit * unit;
    let unit = [1.0, 1e-3, 0.3048].into_iter().find(|&unit| fits(read_in(unit)));
    unit.map(Misplacement::OtherUnit).or(is_far.then_some(Misplacement::Beyond))
}

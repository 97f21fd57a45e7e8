//! Whether a conversion puts the line where map coordinates can lie.

use std::ops::RangeInclusive;

use glam::DVec2;

use crate::model::{FOOT, MapConversion, Network};

/// Metres. Grids that write the zone before the easting reach this far.
const LARGEST: f64 = 7e7;
/// Metres. Local coordinates are smaller, and nearly all map coordinates larger.
const LOCAL: f64 = 1e5;
/// Metres.
const LARGEST_UTM_NORTHING: f64 = 1e7;
/// The EPSG codes of the UTM zones on WGS 84 (north and south), ETRS89, NAD83, GDA94 and GDA2020.
const UTM_CODES: [RangeInclusive<u32>; 6] =
    [32601..=32660, 32701..=32760, 25828..=25838, 26901..=26923, 28348..=28358, 7846..=7859];
/// The metre, the millimetre and the foot.
const USUAL_UNITS: [f64; 3] = [1.0, 1e-3, FOOT];

pub enum Misplacement {
    /// The point is in map coordinates already.
    Twice,
    /// The shift is in a unit of so many metres, and not in the map's.
    OtherUnit(f64),
    /// The point lands further out than any map reaches.
    Beyond,
}

/// `point` is on the line, in project coordinates.
pub fn misplacement(network: &Network, map: &MapConversion, point: DVec2) -> Option<Misplacement> {
    let shift = map.shift.truncate();
    if includes_shift(point, shift) {
        return Some(Misplacement::Twice);
    }
    let is_utm = network.crs.as_deref().is_some_and(is_utm);
    let fits = |on_map: DVec2| if is_utm { fits_utm(on_map) } else { (LOCAL..LARGEST).contains(&on_map.length()) };
    let on_map = map.point(point);
    let is_far = on_map.length() > LARGEST || is_utm && on_map.y > LARGEST_UTM_NORTHING;
    // On other grids, small coordinates are suspect only if a tiny unit has made them so.
    let may_be_local_grid = !is_far && !is_utm && map.unit > 0.01;
    if fits(on_map) || may_be_local_grid {
        return None;
    }
    let with_shift_in = |unit: f64| map.vector(point) + shift / map.unit * unit;
    let unit = USUAL_UNITS.into_iter().find(|&unit| fits(with_shift_in(unit)));
    unit.map(Misplacement::OtherUnit).or(is_far.then_some(Misplacement::Beyond))
}

/// Whether the point lies near the shift, or both are far out and in much the same direction.
fn includes_shift(point: DVec2, shift: DVec2) -> bool {
    let is_near = shift.length() > LOCAL && point.distance(shift) < 0.1 * shift.length();
    let are_far_out = point.length() > 10.0 * LOCAL && shift.length() > 10.0 * LOCAL;
    is_near || are_far_out && point.angle_to(shift).abs() < 0.5
}

fn is_utm(crs: &str) -> bool {
    let code = crs.trim().strip_prefix("EPSG:").and_then(|code| code.trim().parse::<u32>().ok());
    code.is_some_and(|code| UTM_CODES.iter().any(|codes| codes.contains(&code)))
}

/// The millions of an easting may be the number of the zone.
fn fits_utm(on_map: DVec2) -> bool {
    (1e5..9e5).contains(&(on_map.x % 1e6)) && (0.0..LARGEST_UTM_NORTHING).contains(&on_map.y)
}

//! Finds the description that already includes the map conversion, where layout and geometry disagree by just that.
//!
//! Both descriptions must be in project coordinates. If one equals the other with the conversion applied, programs
//! apply the conversion to it a second time, so that one is wrong.

use glam::{DAffine3, DVec3};

use super::{Case, Diagnosis};
use crate::model::{Correction, Layer, MapConversion, Source, Trust};

/// The number of evenly spread distances at which the two descriptions are compared.
const SAMPLE_COUNT: u32 = 40;
/// The share of those that must show the conversion. The rest may lie on another error.
const LEAST_SHARE: f64 = 0.8;

/// The project coordinates that the two descriptions give to one distance.
struct PointPair {
    distance: f64,
    layout: DVec3,
    geometry: DVec3,
}

pub fn converted_plan(case: &Case) -> Vec<Diagnosis> {
    Vec::from_iter((!case.alignment.reuses_plan).then(|| converted(case, Layer::Plan)).flatten())
}

pub fn converted_profile(case: &Case) -> Vec<Diagnosis> {
    Vec::from_iter(converted(case, Layer::Profile))
}

fn converted(case: &Case, layer: Layer) -> Option<Diagnosis> {
    let stated = case.network.map?;
    let pairs = point_pairs(case, layer);
    // Some exporters add only the shift, and leave out the rotation and the scale.
    let shift_only = MapConversion { scale: DVec3::ONE, axis: glam::DVec2::X, ..stated };
    [stated, shift_only].iter().find_map(|map| {
        let share_converted = |sides: fn(&PointPair) -> [DVec3; 2]| {
            let count = pairs.iter().filter(|pair| is_converted(case, map, layer, pair.distance, sides(pair))).count();
            count as f64 / pairs.len().max(1) as f64
        };
        let is_layout_converted = share_converted(|pair| [pair.geometry, pair.layout]) >= LEAST_SHARE;
        let is_geometry_converted = share_converted(|pair| [pair.layout, pair.geometry]) >= LEAST_SHARE;
        match (is_layout_converted, is_geometry_converted) {
            (true, false) => Some(wrong_layout(case, map, layer, pairs.first()?.layout)),
            (false, true) => Some(wrong_geometry(case, map, layer)),
            _ => None,
        }
    })
}

/// Only the coordinates of the layer are filled in: x and y for the plan, and z for the profile.
fn point_pairs(case: &Case, layer: Layer) -> Vec<PointPair> {
    let point = |distance: f64, source: Source| {
        let sample = case.alignment.sample(distance, source, None);
        match layer {
            Layer::Plan => Some(DVec3::new(sample.x?, sample.y?, 0.0)),
            _ => Some(DVec3::Z * sample.z?),
        }
    };
    let pair_at = |index: u32| {
        let distance = case.alignment.length() * (f64::from(index) + 0.5) / f64::from(SAMPLE_COUNT);
        Some(PointPair {
            distance,
            layout: point(distance, Source::Layout)?,
            geometry: point(distance, Source::Geometry)?,
        })
    };
    (0..SAMPLE_COUNT).filter_map(pair_at).collect()
}

/// Whether the second point is the first with the conversion applied.
fn is_converted(case: &Case, map: &MapConversion, layer: Layer, distance: f64, [plain, converted]: [DVec3; 2]) -> bool {
    let (miss, scale_error) = match layer {
        // An exporter may scale the start points and not the lengths, which lets the distances drift apart.
        Layer::Plan => {
            (map.point(plain.truncate()).distance(converted.truncate()), (map.scale.x - 1.0).abs() * distance)
        }
        _ => ((map.height(plain.z) - converted.z).abs(), 0.0),
    };
    let apart = plain.distance(converted);
    let allowance = (0.01 * apart).min(1.0).max(case.tolerance) + scale_error;
    apart > 10.0 * case.tolerance && miss <= allowance
}

/// `anchor` is a point of the layout. A rigid move undoes a scaled conversion exactly only there.
fn wrong_layout(case: &Case, map: &MapConversion, layer: Layer, anchor: DVec3) -> Diagnosis {
    let undoing = match layer {
        Layer::Plan => {
            let turn = DAffine3::from_rotation_z(-map.axis.to_angle());
            let target = map.in_project(anchor.truncate()).extend(0.0);
            DAffine3::from_translation(target - turn.transform_point3(anchor)) * turn
        }
        _ => DAffine3::from_translation(DVec3::Z * ((anchor.z - map.shift.z) / map.scale.z - anchor.z)),
    };
    let placement = case.alignment.placement;
    let correction = Correction::Unconverted(layer, placement.inverse() * undoing * placement);
    let headline = headline(case, map, layer, &format!("{} layout", layer.layout()));
    let advice = "The layout equals the geometry plus the map conversion, so the conversion is applied to it twice. \
                  Write the layout in project coordinates, as the geometry is.";
    Diagnosis::new("geometry-mismatch", headline, advice).trusting(Trust::Geometry).undone_by(case, correction)
}

fn wrong_geometry(case: &Case, map: &MapConversion, layer: Layer) -> Diagnosis {
    let headline = headline(case, map, layer, &format!("{} geometry", layer.name()));
    let advice = "The geometry equals the layout plus the map conversion, so the conversion is applied to it twice. \
                  Write the geometry in project coordinates, as the layout is.";
    Diagnosis::new("geometry-mismatch", headline, advice).trusting(Trust::Layout).explaining(layer, &[])
}

fn headline(case: &Case, map: &MapConversion, layer: Layer, wrong_side: &str) -> String {
    if layer == Layer::Plan {
        return format!("The {wrong_side} is misplaced because it already includes the map conversion");
    }
    let size = case.format.fine(map.shift.z.abs());
    let way = if map.shift.z > 0.0 { "high" } else { "low" };
    format!("The {wrong_side} is {size} too {way} because it already includes the map conversion's height")
}

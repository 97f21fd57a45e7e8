//! Finds the description that already includes the map conversion, where layout and geometry disagree by just that.
//!
//! Both descriptions must be in project coordinates. If one equals the other with the conversion applied, programs
//! apply the conversion to it a second time, so that one is wrong.

use glam::{DAffine3, DVec3};

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::model::{Correction, Layer, MapConversion, Source, Trust};

/// The number of evenly spread distances at which the two descriptions are compared.
const SAMPLE_COUNT: u32 = 40;
/// The share of those that must show the conversion exactly. The rest may lie on another error.
const EXACT_SHARE: f64 = 0.25;
/// The share that must show it roughly, so that a line which merely crosses that difference is not taken for it.
const ROUGH_SHARE: f64 = 0.8;

/// The project coordinates that the two descriptions give to one distance.
struct PointPair {
    distance: f64,
    layout: DVec3,
    geometry: DVec3,
}

pub fn converted_plan(case: &Case) -> Vec<Diagnosis> {
    if case.alignment.reuses_plan {
        return Vec::new();
    }
    Vec::from_iter(converted(case, Layer::Plan))
}

pub fn converted_profile(case: &Case) -> Vec<Diagnosis> {
    Vec::from_iter(converted(case, Layer::Profile))
}

fn converted(case: &Case, layer: Layer) -> Option<Diagnosis> {
    let stated = case.network.map?;
    let pairs = point_pairs(case, layer);
    // Some exporters add only the shift, and leave out the rotation and the scale.
    let shift_only = MapConversion { scale: DVec3::ONE, axis: glam::DVec2::X, ..stated };
    let mut guesses = Vec::new();
    for map in [stated, shift_only] {
        for kept in [Trust::Geometry, Trust::Layout] {
            let fits: Vec<Fit> = pairs.iter().map(|pair| Fit::of(case, &map, layer, pair, kept)).collect();
            let share = |count: usize| count as f64 / fits.len().max(1) as f64;
            if share(fits.iter().filter(|fit| fit.is_exact).count()) >= EXACT_SHARE
                && share(fits.iter().filter(|fit| fit.is_rough).count()) >= ROUGH_SHARE
            {
                guesses.push(Guess { map, kept, total_miss: fits.iter().map(|fit| fit.miss).sum() });
            }
        }
    }
    // A turn by half a circle fits both ways, and then shows nothing.
    let best = guesses.iter().min_by(|a, b| a.total_miss.total_cmp(&b.total_miss))?;
    if guesses.iter().any(|guess| guess.kept != best.kept) {
        return None;
    }
    Some(match best.kept {
        Trust::Geometry => wrong_layout(case, &best.map, layer, pairs.first()?.layout),
        Trust::Layout => wrong_geometry(case, &best.map, layer),
    })
}

/// That one description is right, and the other is that one with this conversion applied.
struct Guess {
    map: MapConversion,
    kept: Trust,
    total_miss: f64,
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

/// How well the conversion takes the kept description to the other one, at one distance.
struct Fit {
    miss: f64,
    is_exact: bool,
    is_rough: bool,
}

impl Fit {
    fn of(case: &Case, map: &MapConversion, layer: Layer, pair: &PointPair, kept: Trust) -> Self {
        let plain = if kept == Trust::Geometry { pair.geometry } else { pair.layout };
        let converted = if kept == Trust::Geometry { pair.layout } else { pair.geometry };
        let miss = match layer {
            Layer::Plan => map.point(plain.truncate()).distance(converted.truncate()),
            _ => (map.height(plain.z) - converted.z).abs(),
        };
        // An exporter may scale the start points and not the lengths, which lets the distances drift apart.
        let drift = if layer == Layer::Plan { (map.scale.x - 1.0).abs() * pair.distance } else { 0.0 };
        let separation = plain.distance(converted);
        let is_within =
            |allowance: f64| separation > 10.0 * case.tolerance && miss <= allowance.max(case.tolerance) + drift;
        Self { miss, is_exact: is_within((0.01 * separation).min(1.0)), is_rough: is_within(0.1 * separation) }
    }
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
    let headline = headline(case, map, layer, "design parameters");
    let advice = "Write the design parameters in project coordinates, like the geometry. They already include the map \
        conversion, so it is applied twice.";
    diagnosis(layer, headline, advice).trusting(Trust::Geometry).undone_by(case, correction)
}

fn wrong_geometry(case: &Case, map: &MapConversion, layer: Layer) -> Diagnosis {
    let headline = headline(case, map, layer, "geometry");
    let advice = "Write the geometry in project coordinates, like the design parameters. It already includes the map \
        conversion, so the conversion is applied twice.";
    diagnosis(layer, headline, advice).trusting(Trust::Layout).explaining(layer, &[])
}

/// The headline of a height has its size already.
fn diagnosis(layer: Layer, headline: String, advice: &str) -> Diagnosis {
    Diagnosis::new(RuleId::GeometryMismatch, headline, advice).sized(if layer == Layer::Plan {
        "causing a shift of up to"
    } else {
        ""
    })
}

fn headline(case: &Case, map: &MapConversion, layer: Layer, wrong_side: &str) -> String {
    if layer == Layer::Plan {
        return format!("Map conversion is applied twice to the {wrong_side} in plan");
    }
    let size = case.terms.format.fine(map.shift.z.abs());
    let way = if map.shift.z > 0.0 { "high" } else { "low" };
    format!("Profile is {size} too {way} in the {wrong_side}: the map conversion is applied twice")
}

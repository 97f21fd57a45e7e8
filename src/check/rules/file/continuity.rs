//! What ALS016 and ALS017 share: joints are held to the precision that the file itself declares.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{layouts, reachable};
use crate::check::Check;
use crate::format::trimmed;
use crate::ifc::{Evidence, File, Kind};
use crate::model::{Id, Layer};

/// Deviations below these are put down to rounding, and make one finding for a curve.
const ROUNDING_GAP: f64 = 1e-3;
const ROUNDING_TURN: f64 = 1e-4;

pub struct Joint {
    pub first: Id,
    pub second: Id,
    pub distance: f64,
    /// Of the first segment.
    pub length: f64,
    pub gap: f64,
    /// In direction, or in gradient.
    pub turn: f64,
}

/// The largest precision among the representations that use each curve or curve segment, in file units.
fn precisions(file: &File, products: &mut dyn Iterator<Item = Id>) -> FxHashMap<Id, f64> {
    let mut precisions = FxHashMap::default();
    for representation in products.flat_map(|product| file.representations(product)) {
        let precision = file.precision(representation);
        for id in representation.items.iter().flat_map(|&item| reachable(file, item)) {
            let known = precisions.entry(id).or_insert(precision);
            *known = precision.max(*known);
        }
    }
    precisions
}

/// Judges every curve of `layer` that an alignment's representations of the type `label` reach.
pub fn check_joints(
    check: &mut Check,
    Evidence { file, curves, .. }: &Evidence,
    layer: Layer,
    label: &str,
    joints_of: &dyn Fn(Id) -> Vec<Joint>,
) {
    let alignments = file.all(Kind::Alignment).iter().copied();
    let of_curves = precisions(file, &mut alignments.clone().chain(layouts(file).into_iter().map(|(id, _)| id)));
    let of_segments =
        std::cell::LazyCell::new(|| precisions(file, &mut file.all(Kind::AlignmentSegment).iter().copied()));
    let scale = check.network.length_unit.metres;
    let mut seen = FxHashSet::default();
    let shapes = alignments.flat_map(|id| file.representations(id)).filter(|own| own.label.as_deref() == Some(label));
    for curve in shapes.flat_map(|shape| &shape.items).flat_map(|&item| reachable(file, item)) {
        if !file.is(curve, Kind::curve(layer)) || !seen.insert(curve) {
            continue;
        }
        if curves.get(&curve).is_none_or(|own| !own.is_whole(layer)) {
            check.abstains();
        }
        let mut rounded = Vec::new();
        for joint in joints_of(curve).into_iter().filter(|joint| joint.first != joint.second) {
            let transition = file.transition(joint.first);
            if !transition.starts_with("CONT") {
                continue;
            }
            check.applies();
            let judge = |precision: f64| {
                let most = if layer == Layer::Plan { precision.atan2(joint.length / scale) } else { precision };
                let kink = (transition != "CONTINUOUS" && joint.turn > most).then_some(Fault::Turn(most));
                (joint.gap > precision * scale).then_some(Fault::Gap(precision * scale)).or(kink)
            };
            let precision = of_curves.get(&curve).copied().unwrap_or(0.0);
            let fault = judge(precision)
                .and_then(|_| judge(precision.max(of_segments.get(&joint.first).copied().unwrap_or(0.0))));
            match fault {
                Some(fault)
                    if joint.gap < ROUNDING_GAP && (joint.turn < ROUNDING_TURN || transition == "CONTINUOUS") =>
                {
                    rounded.push((joint, fault));
                }
                Some(Fault::Gap(_)) if joint.gap < ROUNDING_GAP => {
                    let most = if layer == Layer::Plan { precision.atan2(joint.length / scale) } else { precision };
                    report(check, layer, &joint, Fault::Turn(most), "Correct the placement, or the Transition code.");
                }
                Some(fault) => report(check, layer, &joint, fault, "Correct the placement, or the Transition code."),
                None => {}
            }
        }
        let advice = "That looks like rounding: write more digits, or declare a Precision that the numbers keep to.";
        check.as_one(|check| rounded.iter().for_each(|(joint, fault)| report(check, layer, joint, *fault, advice)));
    }
}

/// With its limit.
#[derive(Clone, Copy)]
enum Fault {
    Gap(f64),
    Turn(f64),
}

fn report(check: &mut Check, layer: Layer, joint: &Joint, fault: Fault, advice: &str) {
    let Joint { first, second, distance, .. } = *joint;
    let alignment = check.places.get(first).and_then(|place| check.network.alignment(place.alignment));
    let place = alignment.map_or(String::new(), |alignment| format!(" at {}", check.station(alignment, distance)));
    let digits = |value: f64| trimmed(value, (2.0 - value.log10().floor()).clamp(0.0, 16.0) as usize);
    let (what, measured, limit, allowed) = match fault {
        Fault::Gap(limit) => {
            (format!("lie {} apart", check.format.fine(joint.gap)), joint.gap, limit, check.format.fine(limit))
        }
        Fault::Turn(limit) if layer == Layer::Plan => {
            (format!("differ in direction by {} rad", digits(joint.turn)), joint.turn, limit, digits(limit) + " rad")
        }
        Fault::Turn(limit) => {
            (format!("differ in gradient by {}", digits(joint.turn)), joint.turn, limit, digits(limit))
        }
    };
    let message = format!(
        "The curve segments #{first} and #{second} of the {} {what}{place}; the file's precision allows {allowed}. {advice}",
        layer.name()
    );
    check.report(first, message).at(layer, distance, distance).measured(measured, limit);
}

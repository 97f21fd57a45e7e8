//! What ALS016 and ALS017 share: compares the joints of a curve with the precision that the file declares.
//!
//! The Transition code of a segment says how it meets the next: CONTINUOUS in position only, and the codes that begin
//! with CONTSAME in direction too.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::curves::with_base_curves;
use super::layouts::all_layouts;
use crate::check::Check;
use crate::check::message::{Message, Terms, Text};
use crate::format::trimmed;
use crate::ifc::{Evidence, File, Kind};
use crate::model::{Curves, Id, Layer};

/// Metres. Smaller gaps are treated as rounding, and make one finding for a curve.
const ROUNDING_GAP: f64 = 1e-3;
/// The same for a change of direction, in radians, or of gradient.
const ROUNDING_TURN: f64 = 1e-4;

/// Where one curve segment meets the next. Lengths are in metres.
#[derive(Clone, Copy)]
pub struct Joint {
    pub first: Id,
    pub second: Id,
    /// Along the alignment.
    pub distance: f64,
    pub first_length: f64,
    pub gap: f64,
    /// The change of direction in a plan, or of gradient in a profile.
    pub turn: f64,
}

/// Checks every curve of `layer` that the alignments' representations of one type reach.
pub fn check_joints(
    check: &mut Check,
    Evidence { file, curves, .. }: &Evidence,
    layer: Layer,
    representation_type: &str,
    measure_joints: fn(&Curves) -> Vec<Joint>,
) {
    let alignments = file.all(Kind::Alignment).iter().copied();
    let layouts = all_layouts(file).map(|(layout, _)| layout);
    let curve_precisions = precisions(file, alignments.chain(layouts));
    // A segment's own representation may declare a coarser precision. That is looked up only for a joint that fails.
    let segment_precisions = LazyCell::new(|| precisions(file, file.all(Kind::AlignmentSegment).iter().copied()));
    let unit = check.network.length_unit.metres;
    for curve in represented_curves(file, layer, representation_type) {
        let evaluated = curves.get(&curve);
        if evaluated.is_none_or(|evaluated| !evaluated.is_whole(layer)) {
            check.cannot_check();
        }
        let of_curve = Tolerance { layer, unit, precision: curve_precisions.get(&curve).copied().unwrap_or(0.0) };
        let mut rounded = Vec::new();
        for joint in evaluated.into_iter().flat_map(measure_joints).filter(|joint| joint.first != joint.second) {
            let Some(claim) = Claim::of(&file.transition(joint.first)) else { continue };
            check.applies();
            if of_curve.breach(&joint, claim).is_none() {
                continue;
            }
            let of_segment = segment_precisions.get(&joint.first).copied().unwrap_or(0.0);
            let coarsest = Tolerance { precision: of_curve.precision.max(of_segment), ..of_curve };
            let Some(breach) = coarsest.breach(&joint, claim) else { continue };
            let has_small_gap = joint.gap < ROUNDING_GAP;
            let is_rounding = has_small_gap && (joint.turn < ROUNDING_TURN || claim == Claim::Position);
            let alignment = check.places.get(joint.first).map(|place| place.alignment);
            let mut discontinuity = Discontinuity { alignment, layer, joint, breach, is_rounding };
            if is_rounding {
                rounded.push(discontinuity);
                continue;
            }
            if has_small_gap && matches!(breach, Breach::Gap { .. }) {
                // The gap is only rounding, so the turn is what needs correcting.
                discontinuity.breach = Breach::Turn { limit: of_curve.turn_limit(&joint) };
            }
            report(check, discontinuity);
        }
        check.merge_findings(|check| rounded.into_iter().for_each(|discontinuity| report(check, discontinuity)));
    }
}

/// Each curve of `layer` once, whether it is an item or the base of one.
fn represented_curves(file: &File, layer: Layer, representation_type: &str) -> Vec<Id> {
    let mut seen = FxHashSet::default();
    file.all(Kind::Alignment)
        .iter()
        .flat_map(|&alignment| file.representations(alignment))
        .filter(|representation| representation.label.as_deref() == Some(representation_type))
        .flat_map(|representation| &representation.items)
        .flat_map(|&item| with_base_curves(file, item))
        .filter(|&curve| file.is(curve, Kind::curve(layer)) && seen.insert(curve))
        .collect()
}

/// For each curve or curve segment, the coarsest precision of the representations that use it, in the file's unit.
fn precisions(file: &File, products: impl Iterator<Item = Id>) -> FxHashMap<Id, f64> {
    let mut precisions = FxHashMap::default();
    for representation in products.flat_map(|product| file.representations(product)) {
        let precision = file.precision(representation);
        for id in representation.items.iter().flat_map(|&item| with_base_curves(file, item)) {
            let known = precisions.entry(id).or_insert(precision);
            *known = precision.max(*known);
        }
    }
    precisions
}

/// The continuity that a segment's Transition code declares towards the next segment.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Position,
    PositionAndDirection,
}

impl Claim {
    /// None if the Transition code claims nothing.
    fn of(transition: &str) -> Option<Self> {
        match transition {
            "CONTINUOUS" => Some(Self::Position),
            code if code.starts_with("CONT") => Some(Self::PositionAndDirection),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
struct Tolerance {
    layer: Layer,
    /// The file's length unit, in metres.
    unit: f64,
    /// In the file's length unit.
    precision: f64,
}

impl Tolerance {
    /// In plan, it is the turn that moves the far end of the first segment by the precision.
    fn turn_limit(self, joint: &Joint) -> f64 {
        if self.layer == Layer::Plan { self.precision.atan2(joint.first_length / self.unit) } else { self.precision }
    }

    fn breach(self, joint: &Joint, claim: Claim) -> Option<Breach> {
        let gap_limit = self.precision * self.unit;
        if joint.gap > gap_limit {
            return Some(Breach::Gap { limit: gap_limit });
        }
        let limit = self.turn_limit(joint);
        (claim == Claim::PositionAndDirection && joint.turn > limit).then_some(Breach::Turn { limit })
    }
}

#[derive(Clone, Copy)]
enum Breach {
    Gap { limit: f64 },
    Turn { limit: f64 },
}

#[derive(Clone, Copy)]
struct Discontinuity {
    alignment: Option<Id>,
    layer: Layer,
    joint: Joint,
    breach: Breach,
    is_rounding: bool,
}

fn report(check: &mut Check, discontinuity: Discontinuity) {
    let Discontinuity { layer, joint, breach, .. } = discontinuity;
    let finding = check.report(joint.first, discontinuity).at(layer, joint.distance, joint.distance);
    match breach {
        Breach::Gap { limit } => finding.measured(joint.gap, limit),
        Breach::Turn { limit } => finding.measured(joint.turn, limit),
    };
}

impl Message for Discontinuity {
    fn write(&self, terms: &Terms) -> Text {
        let Joint { first, second, distance, gap, turn, .. } = self.joint;
        let percent = |gradient: f64| three_digits(100.0 * gradient) + " %";
        let (difference, allowed) = match self.breach {
            Breach::Gap { limit } => (format!("are {} apart", terms.format.fine(gap)), terms.format.fine(limit)),
            Breach::Turn { limit } if self.layer == Layer::Plan => {
                (format!("differ in direction by {} rad", three_digits(turn)), three_digits(limit) + " rad")
            }
            Breach::Turn { limit } => {
                (format!("differ in {} by {}", terms.words.gradient, percent(turn)), percent(limit))
            }
        };
        let layer = self.layer.name();
        let place = self.alignment.map_or(String::new(), |id| format!(" at {}", terms.station(id, distance)));
        let found = format!(
            "The curve segments #{first} and #{second} of the {layer} {difference}{place}; the file's precision allows \
             {allowed}."
        );
        let advice = if self.is_rounding {
            "This is probably rounding: export more decimals, or declare a larger Precision in the file."
        } else {
            "Correct the placement of the segments, or the Transition code."
        };
        Text::new(found, advice)
    }
}

/// With three significant digits.
fn three_digits(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 16.0);
    trimmed(value, decimals as usize)
}

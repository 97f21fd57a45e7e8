//! Calculates the largest gap and angle that a file's own rounding can cause at each joint.
//!
//! A *step* is the value of the last written decimal, such as 0.001 m. It is derived from the values themselves, so it
//! works for every format and for padded zeros. An *allowance* is a bound on the worst case at one joint, to first
//! order. A *kink* is a sudden change of direction or of gradient.

use std::f64::consts::{PI, SQRT_2};

use super::{Alignment, Cant, Chain, Form, Horizontal, Neighbours, Network, Origin, Plan, Profile, Segment, Vertical};
use crate::curve::wrap;

/// More decimals of a length than this change nothing that is checked.
const MOST_LENGTH_DECIMALS: i32 = 6;
const MOST_ANGLE_DECIMALS: i32 = 8;
/// Metres. This is 0.01 ft, the coarsest step that programs usually write.
const USUAL_STEP: f64 = 0.0031;
/// Metres. Numbers with a coarser step were chosen by the designer, and are exact.
const COARSEST_STEP: f64 = 0.0101;
/// The same for directions in radians, and for gradients.
const COARSEST_ANGLE_STEP: f64 = 1.01e-4;
/// Radians, or a gradient. Nobody designs to this many decimals, so such a step is rounding.
const FINE_ANGLE_STEP: f64 = 2e-5;
/// Metres. A larger gap cannot be built, so it is an error even if rounding has caused it.
const LARGEST_EXCUSED_GAP: f64 = 0.025;

/// Radians, or a difference of gradients. A smaller kink across a short segment is not looked for.
const SMALLEST_KINK: f64 = 1e-4;

/// The largest differences that rounding can cause at one joint.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance {
    /// Metres: in plan, in height, or in the height of a rail.
    pub gap: f64,
    /// Radians in plan, and a difference of gradients in a profile.
    pub kink: f64,
    /// Metres along the line, between the end of one segment and the stated start of the next.
    pub distance: f64,
    /// Metres by which an element of LandXML, built from its parameters, may miss the End that it states.
    pub end_miss: f64,
}

/// The rounding of one plan, profile or cant.
#[derive(Clone, Debug, Default)]
pub struct Rounding {
    /// The step of its coordinates or heights in metres, or 0 if they are not rounded.
    pub step: f64,
    /// For the joint after each segment.
    joints: Vec<Allowance>,
    /// The most by which its total length can be off, in metres.
    pub drift: f64,
}

impl Rounding {
    /// The allowance at the end of a segment, by that segment's index.
    pub fn after(&self, index: usize) -> Allowance {
        self.joints.get(index).copied().unwrap_or_default()
    }

    /// The largest gap that it can cause anywhere.
    pub fn widest_gap(&self) -> f64 {
        self.joints.iter().map(|joint| joint.gap).fold(0.0, f64::max)
    }
}

/// How far the ends of one segment can be off.
#[derive(Clone, Copy, Default)]
struct Uncertainty {
    start: f64,
    end: f64,
    start_angle: f64,
    end_angle: f64,
}

impl Network {
    pub fn plan_rounding(&self, plan: &Plan) -> Rounding {
        let steps = PlanSteps::of(self, plan);
        if steps.coordinate == 0.0 && steps.length == 0.0 && steps.direction == 0.0 {
            return Rounding::default();
        }
        let uncertainty = |segment: &Segment<Horizontal>| {
            segment.curve.as_ref().map(|curve| steps.uncertainty(segment, curve)).unwrap_or_default()
        };
        let kink = |index: usize| {
            plan.joint(index)
                .map_or(0.0, |[before, after]| wrap(after.piece.start.direction - before.piece.end.direction))
        };
        let mut joints = allowances(&plan.segments.iter().map(uncertainty).collect::<Vec<_>>(), kink, 0.0);
        for (index, joint) in joints.iter_mut().enumerate() {
            joint.gap = joint.gap.min(between_stated_points(plan, index).unwrap_or(f64::INFINITY));
        }
        Rounding { step: steps.coordinate, joints, drift: steps.length_error() * plan.order.len() as f64 }
    }

    pub fn profile_rounding(&self, alignment: &Alignment, profile: &Profile) -> Rounding {
        let plan_step = alignment.preferred.plan.as_deref().map_or(0.0, |plan| PlanSteps::of(self, plan).coordinate);
        let kink = |index: usize| {
            profile.joint(index).map_or(0.0, |[before, after]| after.first.gradient - before.last.gradient)
        };
        if self.is_landxml() {
            let step = self.length_step(plain_pvi_heights(profile), plan_step).unwrap_or(plan_step);
            let uncertainties: Vec<_> =
                (0..profile.segments.len()).map(|index| between_pvis(profile, index, step)).collect();
            return Rounding { step, joints: allowances(&uncertainties, kink, 0.0), drift: step };
        }
        let verticals = || profile.segments.iter().filter_map(|segment| segment.curve.as_ref());
        let height = self.length_step_up_to(verticals().map(|vertical| vertical.first.height), plan_step);
        let distance = self.distance_step(profile, plan_step);
        let gradients = verticals().flat_map(|vertical| [vertical.first.gradient, vertical.last.gradient]);
        let misses = profile.joints().map(|joint| joint.step().abs());
        let gradient_step = angle_step(gradients, 1.0, Openness::of(misses, height));
        // Gradients rounded to 0.01 % cause steps of several millimetres, which the user is warned of.
        let gradient = if gradient_step <= FINE_ANGLE_STEP { gradient_step } else { 0.0 };
        let uncertainty = |segment: &Segment<Vertical>| {
            let steepest =
                segment.curve.as_ref().map_or(0.0, |curve| curve.first.gradient.abs().max(curve.last.gradient.abs()));
            let end = (height + gradient * segment.length + steepest * distance) / 2.0;
            Uncertainty { start: height / 2.0, end, start_angle: gradient / 2.0, end_angle: gradient / 2.0 }
        };
        let uncertainties: Vec<_> = profile.segments.iter().map(uncertainty).collect();
        Rounding { step: height, joints: allowances(&uncertainties, kink, 1.5 * distance), drift: distance }
    }

    /// Equal heights of a rail round to equal numbers, so only the distances of a cant can cause gaps.
    pub fn cant_rounding(&self, alignment: &Alignment, cant: &Cant) -> Rounding {
        let plan_step = alignment.preferred.plan.as_deref().map_or(0.0, |plan| PlanSteps::of(self, plan).coordinate);
        let distance = self.distance_step(&cant.chain, plan_step);
        let joint = Allowance { distance: 1.5 * distance, ..Allowance::default() };
        Rounding { step: distance, joints: vec![joint; cant.chain.segments.len()], drift: distance }
    }

    fn distance_step<C>(&self, chain: &Chain<C>, plan_step: f64) -> f64 {
        self.length_step_up_to(chain.segments.iter().flat_map(|segment| [segment.start, segment.length]), plan_step)
    }

    /// The step in metres to which lengths were rounded. None if they are too few or too round to tell. A step that is
    /// coarser than usual counts only if `known_step`, that of the plan's coordinates, is as coarse.
    fn length_step(&self, metres: impl Iterator<Item = f64>, known_step: f64) -> Option<f64> {
        let Some(last) = self.last_decimal(metres) else { return Some(0.0) };
        (last.step <= USUAL_STEP.max(1.01 * known_step) && last.count >= 2).then_some(last.step)
    }

    /// Lengths that do not tell their own step may have been rounded as the plan's coordinates were.
    fn length_step_up_to(&self, metres: impl Iterator<Item = f64> + Clone, known_step: f64) -> f64 {
        let shown = self.last_decimal(metres.clone()).map_or(0.0, |last| last.step);
        let is_usual = known_step > 0.0 && shown <= USUAL_STEP;
        self.length_step(metres, known_step).unwrap_or(if is_usual { shown } else { shown.min(known_step) })
    }

    /// With its step in metres.
    fn last_decimal(&self, metres: impl Iterator<Item = f64>) -> Option<LastDecimal> {
        let unit = self.length_unit.metres;
        let last = LastDecimal::of(metres.map(|length| length / unit), MOST_LENGTH_DECIMALS)?;
        Some(LastDecimal { step: last.step * unit, ..last })
    }
}

/// The last decimal that any of some numbers has.
struct LastDecimal {
    step: f64,
    /// How many different numbers have it.
    count: usize,
}

impl LastDecimal {
    /// None if one has more than `most` decimals.
    fn of(numbers: impl Iterator<Item = f64>, most: i32) -> Option<Self> {
        let mut decimals = 0;
        let mut longest: Vec<i64> = Vec::new();
        for number in numbers {
            // The conversion of units and the sums of distances have cost the last few bits.
            let noise = 1e-11 + 4e-15 * number.abs();
            let has_only = |decimals: &i32| {
                let scale = 10f64.powi(*decimals);
                (number - (number * scale).round() / scale).abs() <= noise
            };
            let needed = (0..=most).find(has_only)?;
            if needed > decimals {
                decimals = needed;
                longest.clear();
            }
            if needed == decimals {
                longest.push((number.abs() * 10f64.powi(decimals)).round() as i64);
            }
        }
        longest.sort_unstable();
        longest.dedup();
        Some(Self { step: 10f64.powi(-decimals), count: longest.len() })
    }
}

/// Designers choose round numbers, such as a gradient of 1.25 %, and those are exact. What tells them from rounded ones
/// is that rounding leaves a small gap at most joints.
#[derive(Clone, Copy)]
struct Openness {
    are_lengths_rounded: bool,
    /// Most joints are open by more than the rounding of the lengths explains.
    is_mostly_open: bool,
}

impl Openness {
    fn of(gaps: impl Iterator<Item = f64>, length_step: f64) -> Self {
        let gaps: Vec<f64> = gaps.collect();
        let open: Vec<f64> = gaps.iter().copied().filter(|gap| *gap > length_step.max(1e-5)).collect();
        // Gaps from rounding vary in size. The same gap at every joint is a mistake.
        let is_scattered = open.iter().any(|gap| (gap / open[0] - 1.0).abs() > 0.1);
        let is_mostly_open = open.len() >= 3 && 2 * open.len() > gaps.len() && is_scattered;
        Self { are_lengths_rounded: length_step > 0.0, is_mostly_open }
    }
}

/// The step to which directions or gradients were rounded, or 0. `unit` is the size of the angle unit to try.
fn angle_step(angles: impl Iterator<Item = f64>, unit: f64, openness: Openness) -> f64 {
    let step =
        LastDecimal::of(angles.map(|angle| angle / unit), MOST_ANGLE_DECIMALS).map_or(0.0, |last| last.step * unit);
    let is_rounded = step <= FINE_ANGLE_STEP && openness.are_lengths_rounded
        || step <= COARSEST_ANGLE_STEP && openness.is_mostly_open;
    if is_rounded { step } else { 0.0 }
}

/// An End and the next Start are one point, written twice. If the two differ by more than that can, this is the most
/// that the joint is allowed.
fn between_stated_points(plan: &Plan, index: usize) -> Option<f64> {
    let [before, after] = plan.joint(index)?;
    let end = before.stated_end?;
    let most = 1.01 * SQRT_2 * end.step;
    (end.point.distance(after.piece.start.point) > most).then_some(most)
}

/// The steps to which the numbers of a plan were rounded, in metres and radians.
struct PlanSteps {
    coordinate: f64,
    length: f64,
    radius: f64,
    direction: f64,
    /// LandXML gives a direction by two points, and IFC states it.
    has_directions_from_points: bool,
}

impl PlanSteps {
    fn of(network: &Network, plan: &Plan) -> Self {
        let curves = || plan.segments.iter().filter_map(|segment| segment.curve.as_ref());
        let coordinates = curves().flat_map(|curve| curve.piece.start.point.to_array());
        let gaps = || plan.joints().map(|joint| joint.gap());
        let coarsest = if Openness::of(gaps(), 1e-3).is_mostly_open { COARSEST_STEP } else { 0.0 };
        let shown = network.length_step(coordinates, coarsest).filter(|_| plan.origin != Origin::Free).unwrap_or(0.0);
        // The reader of LandXML has also seen the ends, the centres and the PIs.
        let coordinate = match curves().find_map(|curve| curve.stated_end) {
            Some(end) if shown <= USUAL_STEP => end.step,
            _ => shown,
        };
        let openness = Openness::of(gaps(), 2.0 * coordinate);
        let radii = curves().flat_map(|curve| curve.curvatures).filter(|curvature| *curvature != 0.0).map(f64::recip);
        let directions = || curves().map(|curve| curve.piece.start.direction);
        Self {
            coordinate,
            length: network.length_step_up_to(plan.segments.iter().map(|segment| segment.length), coordinate),
            radius: network.length_step_up_to(radii, coordinate),
            direction: [1.0, PI / 180.0, PI / 200.0]
                .map(|unit| angle_step(directions(), unit, openness))
                .into_iter()
                .fold(0.0, f64::max),
            has_directions_from_points: network.is_landxml(),
        }
    }

    fn point_error(&self) -> f64 {
        self.coordinate / 2.0 * SQRT_2
    }

    /// LandXML may leave a length to follow from two points.
    fn length_error(&self) -> f64 {
        if self.has_directions_from_points && self.length == 0.0 { 2.0 * self.point_error() } else { self.length / 2.0 }
    }

    fn uncertainty(&self, segment: &Segment<Horizontal>, curve: &Horizontal) -> Uncertainty {
        let point = self.point_error();
        let chord = curve.piece.start.point.distance(curve.piece.end.point);
        let start_angle = match self.has_directions_from_points {
            true => (2.0 * point / lever(segment, curve)).min(PI),
            false => self.direction / 2.0,
        };
        let curvature = curve.curvatures[0].abs().max(curve.curvatures[1].abs());
        let turn_by_radius = self.radius / 2.0 * curvature * curvature * segment.length;
        // A line of LandXML points at its own End, so its direction adds nothing to the error there.
        let swing =
            if self.has_directions_from_points && segment.form == Form::Line { 0.0 } else { start_angle * chord };
        Uncertainty {
            start: point,
            end: point + swing + self.length_error() + turn_by_radius * segment.length / 2.0,
            start_angle,
            end_angle: start_angle + turn_by_radius + curvature * self.length_error(),
        }
    }
}

/// The distance between the two points that give an element of LandXML its direction: the ends of a line, the start and
/// the centre of an arc or else its ends, and the start and the PI of a spiral.
fn lever(segment: &Segment<Horizontal>, curve: &Horizontal) -> f64 {
    let piece = &curve.piece;
    let chord = piece.end.point - piece.start.point;
    match segment.form {
        Form::Line => chord.length(),
        Form::Arc => chord.length().min(curve.curvatures[0].abs().recip()),
        _ => {
            let to_pi = chord.perp_dot(piece.end.tangent()) / piece.start.tangent().perp_dot(piece.end.tangent());
            to_pi.abs().min(chord.length())
        }
    }
}

/// The heights that LandXML states as they are: at the ends of a profile, and at each PVI without a curve.
fn plain_pvi_heights(profile: &Profile) -> impl Iterator<Item = f64> {
    let first = profile.segments.first().and_then(|segment| Some(segment.curve.as_ref()?.first.height));
    let last = profile.segments.last().and_then(|segment| Some(segment.curve.as_ref()?.last.height));
    let is_plain =
        |joint: &Neighbours<Vertical>| joint.before.form == Form::Gradient && joint.after.form == Form::Gradient;
    profile.joints().filter(is_plain).map(|joint| joint.curve_after.first.height).chain(first).chain(last)
}

/// A gradient of LandXML runs between two PVIs, which lie in the middle of the vertical curves beside it.
fn between_pvis(profile: &Profile, index: usize, step: f64) -> Uncertainty {
    let segment = &profile.segments[index];
    let neighbours =
        [index.checked_sub(1), Some(index + 1)].into_iter().filter_map(|index| profile.segments.get(index?));
    let curves = neighbours.filter(|neighbour| neighbour.form != Form::Gradient);
    let lever = segment.length + curves.map(|curve| curve.length / 2.0).sum::<f64>();
    let gradient = segment.curve.as_ref().map_or(0.0, |curve| curve.first.gradient.abs());
    let angle = if segment.form == Form::Gradient { step * (1.0 + gradient) / lever } else { 0.0 };
    Uncertainty { start: step / 2.0, end: step / 2.0, start_angle: angle, end_angle: angle }
}

/// A very short segment has an uncertain direction, but it must not hide a kink between its neighbours. So the kinks
/// across it are added up, and held to what the better known segments on both sides allow.
fn allowances(segments: &[Uncertainty], kink: impl Fn(usize) -> f64, distance: f64) -> Vec<Allowance> {
    let mut joints: Vec<Allowance> = Vec::new();
    let mut known_angle = f64::INFINITY;
    let mut kink_since = 0.0;
    let mut largest_since = 0;
    for (index, pair) in segments.windows(2).enumerate() {
        let [before, after] = [pair[0], pair[1]];
        let gap = (before.end + after.start).min(LARGEST_EXCUSED_GAP);
        joints.push(Allowance { gap, kink: before.end_angle + after.start_angle, distance, end_miss: gap });

        known_angle += before.end_angle - before.start_angle;
        if before.end_angle <= known_angle {
            known_angle = before.end_angle;
            kink_since = 0.0;
            largest_since = index;
        } else if kink(index).abs() > kink(largest_since).abs() {
            largest_since = index;
        }
        kink_since += kink(index);
        let across = (known_angle + after.start_angle).max(SMALLEST_KINK);
        if kink_since.abs() > across {
            // A kink that exceeds its own allowance is reported as it is.
            if kink(largest_since).abs() <= joints[largest_since].kink {
                joints[largest_since].kink = joints[largest_since].kink.min(across);
            }
            known_angle = f64::INFINITY;
        }
    }
    // The last segment has no joint, but LandXML states its End.
    let last_gap = segments.last().map(|last| (last.end + last.start).min(LARGEST_EXCUSED_GAP));
    joints.extend(last_gap.map(|gap| Allowance { gap, kink: 0.0, distance, end_miss: gap }));
    joints
}

//! Measures the quantities that come from the plan and the cant: radii, element lengths, cant, cant deficiency, and how
//! fast those change.
//!
//! The track is measured in *sections*, which end at each joint of the plan, the cant or the design speed. The result
//! is a list of *stretches*, each with the samples of one quantity on one section or at one joint.

use super::quantity::Quantity;
use super::stretch::{Allowance, Corner, LARGEST_JOINT_GAP, LimitContext, SpeedFunction, Stretch};
use super::track::{CURVATURE_TOLERANCE, Point, Section, Track, applied_cant, curvature};
use crate::model::{Form, Speed};

/// Metres. A step in the cant of up to 1 mm comes from rounding.
const SMALLEST_CANT_STEP: f64 = 1.001e-3;

/// The stretches of each quantity come by rising distance.
pub fn survey(track: &Track, speeds: &[Speed]) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    let sections = track.sections(speeds);
    for (index, section) in sections.iter().enumerate() {
        stretches.extend(along_section(track, section));
        // At the start, and after a hole, the section is compared with itself, which gives no change.
        let before = sections[..index].last().filter(|before| section.from - before.to < LARGEST_JOINT_GAP);
        stretches.extend(at_joint(track, before.unwrap_or(section), section));
    }

    let plan = track.without_cant();
    let plan_sections = plan.sections(speeds);
    stretches.extend(radii(&plan, &plan_sections));
    stretches.extend(element_lengths(&plan_sections));
    stretches
}

/// Measures an angle point as a curve of the corner's radius. At radius zero, the deficiency is infinite.
pub fn at_angle_point(track: &Track, corner: Corner) -> [Stretch; 3] {
    let segment = &track.plan.segments[corner.element];
    let distance = segment.start;
    let speed_coefficient =
        if corner.radius > 0.0 { track.equilibrium_coefficient(corner.radius.recip()) } else { f64::INFINITY };
    let helpful_cant = applied_cant(track.cant_segment_at(distance), distance) * corner.turn.signum();
    let stretch = |quantity: Quantity, sample: SpeedFunction| Stretch {
        quantity,
        from: distance,
        to: distance,
        element: corner.element,
        record: segment.id,
        samples: vec![sample],
        context: LimitContext::AnglePoint(corner),
        allowance: Allowance::default(),
    };
    [
        stretch(Quantity::Radius, SpeedFunction::fixed(distance, corner.radius)),
        stretch(Quantity::Deficiency, SpeedFunction { distance, constant: -helpful_cant, speed_coefficient }),
        stretch(Quantity::DeficiencyJump, SpeedFunction { distance, constant: 0.0, speed_coefficient }),
    ]
}

/// A stretch over a whole section, which points to the section's segment of the plan.
fn over_section(section: &Section, quantity: Quantity, samples: Vec<SpeedFunction>) -> Stretch {
    Stretch {
        quantity,
        from: section.from,
        to: section.to,
        element: section.element,
        record: section.plan.id,
        samples,
        context: LimitContext::None,
        allowance: Allowance::default(),
    }
}

/// The cant, the deficiency and their rates of change.
fn along_section(track: &Track, section: &Section) -> [Stretch; 6] {
    let points = track.points(section);
    let hand = track.point_in(section, section.from.midpoint(section.to)).hand();
    let of_cant = |quantity: Quantity, value: fn(&Point) -> f64| {
        let samples = points.iter().map(|point| SpeedFunction::fixed(point.distance, value(point))).collect();
        let record = section.cant.map_or(section.plan.id, |segment| segment.id);
        Stretch { record, ..over_section(section, quantity, samples) }
    };
    let of_deficiency = |quantity: Quantity| {
        let samples = points.iter().map(|point| point.deficiency(hand)).collect();
        Stretch { context: LimitContext::Curve { hand }, ..over_section(section, quantity, samples) }
    };
    [
        of_cant(Quantity::Cant, |point| point.cant),
        of_deficiency(Quantity::Deficiency),
        of_deficiency(Quantity::Excess),
        of_cant(Quantity::CantGradient, |point| point.cant_slope),
        of_cant(Quantity::CantRate, |point| point.cant_slope),
        over_section(section, Quantity::DeficiencyRate, points.iter().map(Point::deficiency_slope).collect()),
    ]
}

/// The abrupt change of deficiency between two sections, and the step in the cant if there is one.
///
/// Changes are taken between the ends of the segments, and not those of the sections. Otherwise a ramp that rises over
/// a tiny gap between the sections would look like a step.
fn at_joint(track: &Track, before: &Section, after: &Section) -> Vec<Stretch> {
    let distance = after.from;
    let equilibrium_change = if before.element == after.element {
        0.0
    } else {
        let curvature_at_end = curvature(before.plan, f64::MAX);
        let curvature_at_start = curvature(after.plan, f64::MIN);
        track.equilibrium_coefficient(curvature_at_start) - track.equilibrium_coefficient(curvature_at_end)
    };
    let cant_drop = match (before.cant, after.cant) {
        (Some(ending), Some(starting)) if !std::ptr::eq(ending, starting) => {
            applied_cant(before.cant, ending.end()) - applied_cant(after.cant, starting.start)
        }
        _ => 0.0,
    };

    let mut stretches = Vec::new();
    if let Some(cant) = after.cant.filter(|_| cant_drop.abs() > SMALLEST_CANT_STEP) {
        // A step is measured as a ramp of length zero, which is infinitely steep.
        stretches.extend([Quantity::CantGradient, Quantity::CantRate].map(|quantity| Stretch {
            to: distance,
            record: cant.id,
            context: LimitContext::CantStep { height: cant_drop.abs() },
            ..over_section(after, quantity, vec![SpeedFunction::fixed(distance, f64::INFINITY)])
        }));
    }

    let end = track.point_in(before, before.to);
    let start = track.point_in(after, after.from);
    // The change counts towards the element with the smaller radius, since that one causes it.
    let sharper = if end.curvature.abs() > start.curvature.abs() { before } else { after };
    let change = SpeedFunction { distance, constant: cant_drop, speed_coefficient: equilibrium_change };
    let context =
        LimitContext::DeficiencyJump { before: end.deficiency(end.hand()), after: start.deficiency(start.hand()) };
    stretches.push(Stretch {
        from: distance,
        to: distance,
        context,
        ..over_section(sharper, Quantity::DeficiencyJump, vec![change])
    });
    stretches
}

fn radii(track: &Track, sections: &[Section]) -> Vec<Stretch> {
    let radius = |point: &Point| SpeedFunction::fixed(point.distance, 1.0 / point.curvature);
    let curves = sections.iter().filter(|section| section.plan.form != Form::Line);
    curves
        .map(|curve| over_section(curve, Quantity::Radius, track.points(curve).iter().map(radius).collect()))
        .collect()
}

/// The lengths of the straights and the circular arcs.
fn element_lengths(sections: &[Section]) -> Vec<Stretch> {
    let constant_curvature = |section: &Section| {
        matches!(section.plan.form, Form::Line | Form::Arc).then(|| curvature(section.plan, section.plan.start))
    };
    // Exporters cut one element into several, so neighbours with the same curvature are joined.
    let is_same_element = |before: &Section, after: &Section| {
        let curvatures = constant_curvature(before).zip(constant_curvature(after));
        curvatures.is_some_and(|(before, after)| (before - after).abs() < CURVATURE_TOLERANCE)
    };
    let elements: Vec<&[Section]> = sections.chunk_by(is_same_element).collect();
    // The first and the last element may continue beyond the file, so their lengths are unknown.
    let [_, inner_elements @ .., _] = &elements[..] else { return Vec::new() };
    let length_of = |element: &&[Section]| {
        let first = element.first().filter(|first| constant_curvature(first).is_some())?;
        let to = element.last()?.to;
        let length = SpeedFunction::fixed(first.from, to - first.from);
        Some(Stretch { to, ..over_section(first, Quantity::ElementLength, vec![length]) })
    };
    inner_elements.iter().filter_map(length_of).collect()
}

//! Compares the plan and profile curves of the shape representation with the layouts, and reports each stretch on
//! which they disagree.

mod message;

use glam::DVec2;
use message::{CantWithoutHeights, Mismatch, MismatchKind, Reason};
use rustc_hash::FxHashSet;

use super::deviation::{self, CurveKind, Deviation, FreePlans};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Chain, Id, Layer, Origin, Plan, Rounding, Span};

pub static RULE: Rule = Rule {
    name: "geometry-mismatch",
    severity: Severity::Error,
    title: "Geometry differs from the design parameters",
    checks: "The plan and profile curves of the geometry agree with the design parameters and cover their whole \
        length, within the tolerance. For a polyline, only the vertices are compared.",
    why: "An IFC file describes the alignment twice. A 3D viewer shows the geometry, while a design program reads the \
        design parameters, so the two would show different alignments.",
    mend: "Show both descriptions in the viewer, and decide which one is correct. Then rebuild the other one from it.",
    run: Run::Line(run),
};

/// More stretches than this on one curve are taken for a systematic error, and reported as one finding.
const MOST_STRETCHES: usize = 3;

fn run(check: &mut Check) {
    // Alignments may share both a curve and its layout. The ids of each such pair are kept, to compare it only once.
    let mut compared = FxHashSet::default();
    for alignment in &check.network.alignments {
        let Some(plan) = alignment.layout.plan.as_deref().filter(|plan| plan.length() > 0.0 && plan.is_measurable())
        else {
            if alignment.layout.plan.is_some() && !alignment.geometry.is_empty() {
                check.cannot_check();
            }
            continue;
        };
        let representations = alignment.shapes.iter().chain([&alignment.geometry]);
        for geometry in representations.filter_map(|curves| curves.plan.as_deref()) {
            // The plan under a child's gradient curve is judged by foreign-base-curve.
            let is_base_of_child =
                alignment.reuses_plan && alignment.geometry.profile.is_some() && geometry.origin != Origin::Free;
            if !is_base_of_child && compared.insert((geometry.id, plan.id)) {
                compare_plans(check, alignment, plan, geometry);
            }
        }
        compare_profiles(check, alignment, plan);
        report_cant_without_heights(check, alignment);
    }
}

fn compare_plans(check: &mut Check, alignment: &Alignment, layout: &Plan, geometry: &Plan) {
    check.applies_to(layout);
    check.applies_to(geometry);
    let deviations = deviation::of_plan(layout, geometry);
    let roundings = [layout, geometry].map(|plan| check.network.plan_rounding(plan));
    check.allowing(widest_gap(&roundings), |check| report(check, alignment, Layer::Plan, &deviations));
}

/// A parent's shapes may hold its children's curves, so only the alignment's main profile is compared.
fn compare_profiles(check: &mut Check, alignment: &Alignment, layout_plan: &Plan) {
    let (Some(layout), Some(geometry)) = (&alignment.layout.profile, &alignment.geometry.profile) else { return };
    check.applies_to(layout);
    check.applies_to(geometry);
    let free_plan = alignment.geometry.plan.as_deref().filter(|_| geometry.origin == Origin::Free);
    let free_plans = free_plan.map(|plan| FreePlans { geometry: plan, layout: layout_plan });
    let deviations = deviation::of_profile(layout, geometry, free_plans);
    let roundings = [layout, geometry].map(|profile| check.network.profile_rounding(alignment, profile));
    check.allowing(widest_gap(&roundings), |check| report(check, alignment, Layer::Profile, &deviations));
}

fn widest_gap([layout, geometry]: &[Rounding; 2]) -> f64 {
    layout.widest_gap().max(geometry.widest_gap())
}

/// A cant curve that rests directly on the plan lies at height 0, wherever the vertical layout puts the track.
fn report_cant_without_heights(check: &mut Check, alignment: &Alignment) {
    let (Some(layout), Some(cant)) = (&alignment.layout.profile, &alignment.geometry.cant) else { return };
    let Some(span) = layout.extent().filter(|_| alignment.geometry.profile.is_none()) else { return };
    let curves = layout.segments.iter().filter_map(|segment| segment.curve.as_ref());
    let size = curves.map(|curve| curve.first.height.abs().max(curve.last.height.abs())).fold(0.0, f64::max);
    let tolerance = check.tolerance;
    if size <= tolerance || alignment.geometry.plan.is_none() {
        return;
    }
    let finding = check.report(cant.chain.id, CantWithoutHeights { curve: cant.chain.id, size });
    finding.at_each(Layer::Profile, [span]).measured(size, tolerance);
    finding.alignment = Some(alignment.id);
}

fn report(check: &mut Check, alignment: &Alignment, layer: Layer, deviations: &[Deviation]) {
    let tolerance = check.tolerance;
    let is_off = |deviation: &Deviation| {
        deviation.surplus.abs() > tolerance || deviation.steps.iter().any(|step| step.length() > tolerance)
    };
    let stretches: Vec<&[Deviation]> =
        deviations.chunk_by(|a, b| is_off(a) == is_off(b)).filter(|run| is_off(&run[0])).collect();
    let report_all = |check: &mut Check| {
        for stretch in &stretches {
            report_stretch(check, alignment, layer, stretch);
        }
    };
    if stretches.len() > MOST_STRETCHES { check.merge_findings(report_all) } else { report_all(check) }
}

/// `stretch` holds consecutive segments that are all off, and at least one.
fn report_stretch(check: &mut Check, alignment: &Alignment, layer: Layer, stretch: &[Deviation]) {
    let first = &stretch[0];
    let last = &stretch[stretch.len() - 1];
    let tolerance = check.tolerance;
    let steps = || stretch.iter().flat_map(|deviation| &deviation.steps);
    let worst = steps().fold(DVec2::ZERO, |worst, &step| if step.length() > worst.length() { step } else { worst });
    let kind = if worst.length() <= tolerance {
        let size = stretch.iter().map(|deviation| (deviation.surplus * first.surplus.signum()).max(0.0)).sum();
        MismatchKind::Length { size, is_too_long: first.surplus > 0.0 }
    } else {
        let is_constant = steps().all(|step| step.distance(worst) <= tolerance.max(1e-3 * worst.length()));
        let reason = if layer == Layer::Profile && worst.x != 0.0 {
            Reason::CountsInStations
        } else if is_constant {
            Reason::ConstantShift
        } else {
            reason_for_departure(check, alignment, layer, first)
        };
        MismatchKind::Position { worst, is_constant, reason }
    };
    let span = Span::between(first.from, last.to);
    let mismatch = Mismatch { alignment: alignment.id, layer, span, first_segment: first.id, tolerance, kind };
    let finding = check.report(first.id, mismatch).at_each(layer, [span]).measured(kind.size(), tolerance);
    finding.alignment = Some(alignment.id);
}

/// Why the first segment of a stretch leaves the layout.
fn reason_for_departure(check: &Check, alignment: &Alignment, layer: Layer, first: &Deviation) -> Reason {
    if let Some(segment) = open_layout_segment(alignment, layer, (first.from + first.to) / 2.0, check.tolerance) {
        return Reason::OpenLayout { segment };
    }
    if first.curve_kind == CurveKind::Free {
        return Reason::FreeCurve;
    }
    match first.steps.first() {
        // Swapping x and y moves a point by as much in x as it moves it back in y.
        Some(step) if step.length() > 1.0 && (step.x + step.y).abs() <= check.tolerance => Reason::SwappedAxes,
        Some(step) if step.length() > check.tolerance => Reason::WrongStart,
        _ if first.turn > check.angle_tolerance => Reason::WrongDirection { turn: first.turn },
        _ => Reason::WrongShape,
    }
}

/// The layout's segment at a distance, if it misses the next one: then the error is more likely in the layout.
fn open_layout_segment(alignment: &Alignment, layer: Layer, distance: f64, tolerance: f64) -> Option<Id> {
    fn of<C>(chain: &Chain<C>, distance: f64, tolerance: f64, point: fn(&C, f64) -> DVec2) -> Option<Id> {
        let index = chain.index_at(distance)?;
        let segment = &chain.segments[index];
        let [before, after] = chain.joint(index)?;
        let gap = point(before, segment.length).distance(point(after, 0.0));
        (gap > tolerance).then_some(segment.id)
    }
    let layout = &alignment.layout;
    match layer {
        Layer::Plan => of(layout.plan.as_ref()?, distance, tolerance, |curve, along| curve.piece.pose(along).point),
        _ => of(layout.profile.as_ref()?, distance, tolerance, |curve, along| DVec2::Y * curve.rise.at(along).height),
    }
}

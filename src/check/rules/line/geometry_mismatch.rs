use glam::DVec2;
use rustc_hash::FxHashSet;

use super::deviation::{self, Deviation};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::trimmed;
use crate::model::{Alignment, Chain, Id, Layer, Origin, Rounding, Span};

pub static RULE: Rule = Rule {
    name: "geometry-mismatch",
    severity: Severity::Error,
    title: "The geometry lies off the layout",
    checks: "The plan and profile curves of the shape representation lie on the layouts and cover them, within the tolerance. Of a \
        polyline only the corners are compared.",
    why: "The file describes the alignment twice. A 3D viewer shows the geometry and a design program reads the \
        layouts, so each gets another line.",
    mend: "Decide which is right, and generate the geometry from the layouts again. Draw both in the viewer to \
        see the difference.",
    run: Run::Line(run),
};

/// More stretches than this on one curve are a habit of the exporter, not separate faults.
const MOST_STRETCHES: usize = 3;

fn run(check: &mut Check) {
    let mut seen = FxHashSet::default();
    for alignment in &check.network.alignments {
        let Some(plan) = alignment.layout.plan.as_deref().filter(|plan| plan.length() > 0.0 && plan.is_measurable())
        else {
            if alignment.layout.plan.is_some() && !alignment.geometry.is_empty() {
                check.abstains();
            }
            continue;
        };
        // A parent may hold its children's curves, so only the alignment's own profile is compared.
        let own = alignment.shapes.iter().chain([&alignment.geometry]);
        for geometry in own.filter_map(|curves| curves.plan.as_deref()) {
            let has_profile = alignment.geometry.profile.is_some() && geometry.origin != Origin::Free;
            // The plan under a child's gradient curve is judged by foreign-base-curve.
            if !(alignment.reuses_plan && has_profile) && seen.insert((geometry.id, plan.id)) {
                check.applies_to(plan);
                check.applies_to(geometry);
                let deviations = deviation::of_plan(plan, geometry, geometry.origin == Origin::Free);
                let roundings = [plan, geometry].map(|plan| check.network.plan_rounding(plan));
                check.allowing(widest_gap(&roundings), |check| report(check, alignment, Layer::Plan, &deviations));
            }
        }
        if let (Some(layout), Some(geometry)) = (&alignment.layout.profile, &alignment.geometry.profile) {
            let own_plan = alignment.geometry.plan.as_deref().filter(|_| geometry.origin == Origin::Free);
            check.applies_to(layout);
            check.applies_to(geometry);
            let deviations = deviation::of_profile(layout, geometry, own_plan.map(|own| (own, plan)));
            let roundings = [layout, geometry].map(|profile| check.network.profile_rounding(alignment, profile));
            check.allowing(widest_gap(&roundings), |check| report(check, alignment, Layer::Profile, &deviations));
        }
        report_cant_without_heights(check, alignment);
    }
}

fn widest_gap([layout, geometry]: &[Rounding; 2]) -> f64 {
    layout.widest_gap().max(geometry.widest_gap())
}

/// A cant curve that rests directly on the plan lies at height 0, wherever the vertical layout puts the track.
fn report_cant_without_heights(check: &mut Check, alignment: &Alignment) {
    let (Some(layout), Some(cant)) = (&alignment.layout.profile, &alignment.geometry.cant) else { return };
    let Some(Span { from, to }) = layout.extent().filter(|_| alignment.geometry.profile.is_none()) else { return };
    let curves = layout.segments.iter().filter_map(|segment| segment.curve.as_ref());
    let size = curves.map(|curve| curve.first.height.abs().max(curve.last.height.abs())).fold(0.0, f64::max);
    let tolerance = check.tolerance;
    if size <= tolerance || alignment.geometry.plan.is_none() {
        return;
    }
    let amount = check.format.fine(size);
    let message = format!(
        "The cant curve #{} rests on the plan and has no heights, so it lies up to {amount} from the vertical layout. \
         Make a gradient curve its BaseCurve.",
        cant.chain.id
    );
    let finding = check.report(cant.chain.id, message).at(Layer::Profile, from, to).measured(size, tolerance);
    finding.titled(format!("The geometry has no heights, and lies up to {amount} from the vertical layout"));
    finding.alignment = Some(alignment.id);
}

fn report(check: &mut Check, alignment: &Alignment, layer: Layer, deviations: &[Deviation]) {
    let tolerance = check.tolerance;
    let is_off =
        |own: &Deviation| own.surplus.abs() > tolerance || own.steps.iter().any(|step| step.length() > tolerance);
    let stretches: Vec<&[Deviation]> =
        deviations.chunk_by(|a, b| is_off(a) == is_off(b)).filter(|run| is_off(&run[0])).collect();
    let report_all =
        |check: &mut Check| stretches.iter().for_each(|stretch| report_stretch(check, alignment, layer, stretch));
    if stretches.len() > MOST_STRETCHES { check.as_one(report_all) } else { report_all(check) }
}

fn report_stretch(check: &mut Check, alignment: &Alignment, layer: Layer, stretch: &[Deviation]) {
    let (first, last, tolerance) = (&stretch[0], &stretch[stretch.len() - 1], check.tolerance);
    let steps = || stretch.iter().flat_map(|own| &own.steps);
    let worst = steps().fold(DVec2::ZERO, |worst, &own| if own.length() > worst.length() { own } else { worst });
    let (from, to) = (first.from.min(last.to), first.from.max(last.to));
    let is_constant = steps().all(|step| step.distance(worst) <= tolerance.max(1e-3 * worst.length()));
    let (what, size, advice) = if worst.length() <= tolerance {
        let how = if first.surplus > 0.0 { "too long" } else { "too short" };
        let size: f64 = stretch.iter().map(|own| (own.surplus * first.surplus.signum()).max(0.0)).sum();
        let advice =
            format!("Check the length of the curve segment #{}, and that none is missing beside it.", first.id);
        (format!("is {} {how} for", check.format.fine(size)), size, advice)
    } else {
        let side = match layer {
            Layer::Profile if worst.x > 0.0 => "further along than",
            Layer::Profile if worst.x < 0.0 => "further back than",
            Layer::Profile if worst.y > 0.0 => "above",
            Layer::Profile => "below",
            _ => "off",
        };
        let what =
            format!("lies {}{} {side}", if is_constant { "" } else { "up to " }, check.format.fine(worst.length()));
        let open = open_segment(alignment, layer, (first.from + first.to) / 2.0, tolerance);
        (what, worst.length(), cause(check, layer, worst, is_constant).unwrap_or_else(|| departure(check, first, open)))
    };
    let (name, place, limit) = (layer.name(), check.stretch(alignment, from, to), check.format.fine(tolerance));
    let message = format!("The {name} geometry {what} the layout, {place}; the tolerance is {limit}. {advice}");
    let finding = check.report(first.id, message).at(layer, from, to).measured(size, tolerance);
    finding.titled(format!("The {name} geometry {what} its layout")).alignment = Some(alignment.id);
}

/// The layout's segment at a distance, if it misses the next one: then the layout is the likelier fault.
fn open_segment(alignment: &Alignment, layer: Layer, distance: f64, tolerance: f64) -> Option<Id> {
    fn of<C>(chain: &Chain<C>, distance: f64, tolerance: f64, point: fn(&C, f64) -> DVec2) -> Option<Id> {
        let index = chain.index_at(distance, false)?;
        let (own, [before, after]) = (&chain.segments[index], chain.joint(index)?);
        let gap = point(before, own.length).distance(point(after, 0.0));
        (gap > tolerance).then_some(own.id)
    }
    let layout = &alignment.layout;
    match layer {
        Layer::Plan => of(layout.plan.as_ref()?, distance, tolerance, |curve, s| curve.piece.pose(s).point),
        _ => of(layout.profile.as_ref()?, distance, tolerance, |curve, x| DVec2::Y * curve.rise.at(x).height),
    }
}

/// How the first segment of a stretch leaves the layout.
fn departure(check: &Check, first: &Deviation, open: Option<Id>) -> String {
    if let Some(id) = open {
        return format!("The layout's segment #{id} does not meet the next one: mend that first.");
    }
    let how = match first.steps.first() {
        _ if first.is_free => return format!("Generate #{} from the layout again.", first.id),
        Some(step) if step.length() > 1.0 && (step.x + step.y).abs() <= check.tolerance => {
            "has northing and easting the other way round".to_owned()
        }
        Some(step) if step.length() > check.tolerance => "already starts off it: check its placement".to_owned(),
        _ if first.turn > check.angle_tolerance => {
            format!("sets off {}° askew: check the direction of its placement", trimmed(first.turn.to_degrees(), 3))
        }
        _ => "starts right and then departs: check its parent curve and its cut".to_owned(),
    };
    format!("The curve segment #{} {how}.", first.id)
}

/// What is known of a shift that is the same all along.
fn cause(check: &Check, layer: Layer, worst: DVec2, is_constant: bool) -> Option<String> {
    let text = match layer {
        Layer::Profile if worst.x != 0.0 => {
            "One of them counts in stations: both must count the distance from the start."
        }
        Layer::Plan if is_constant => {
            let [x, y] = [worst.x, worst.y].map(|part| check.format.fine(part));
            return Some(format!(
                "It is a constant shift, of {x} in x and {y} in y: correct the placements of those curve segments."
            ));
        }
        _ if is_constant => "It is a constant shift: correct the placements of those curve segments.",
        _ => return None,
    };
    Some(text.to_owned())
}

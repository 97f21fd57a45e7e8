use super::displacement::Displacement;
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Cant, Form, Layer, Plan, Rails};

pub static RULE: Rule = Rule {
    name: "cant-out-of-step",
    severity: Severity::Error,
    title: "Cant out of step with the curves",
    checks: "Cant that has the lengths of a curve lies on that curve, and no straight has full cant while the nearest arc \
        has none. It is a warning if the cant is out by less than 3 mm.",
    why: "The straight is built with cant and the curve without. A train then meets the curve at a speed that only the \
        cant allows.",
    mend: "Move the cant onto its curves. StartDistAlong counts from the start of the horizontal, whatever the stations are.",
    run: Run::Line(run),
};

/// Metres. Less cant, or a shorter stretch, may be a ramp's run-off.
const FULL_CANT: f64 = 0.02;
const SHORTEST: f64 = 10.0;

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        let Some(plan) = alignment.preferred.plan.as_deref().filter(|plan| plan.is_measurable()) else {
            check.abstains();
            continue;
        };
        check.applies_to(plan);
        check.applies_to(&cant.chain);
        match Displacement::find(plan, cant) {
            Some(own) if own.error > check.tolerance => report_displacement(check, alignment, &own),
            Some(_) => {}
            None => report_strays(check, alignment, plan, cant),
        }
    }
}

fn report_displacement(check: &mut Check, alignment: &Alignment, own: &Displacement) {
    let (Some(&(from, _)), Some(&(_, to))) = (own.spoilt.first(), own.spoilt.last()) else { return };
    let (stretch, error, tolerance) =
        (check.stretch(alignment, from, to), check.format.fine(own.error), check.tolerance);
    let message = format!(
        "The cant is up to {error} off what the curves call for, {stretch}. {}",
        own.advice(alignment, check.format)
    );
    check.report(own.first, message).at_each(Layer::Cant, own.spoilt.clone()).measured(own.error, tolerance);
}

/// The stretches of constant cant on a form of plan segment, each with its cant and its record.
fn constant_on(form: Form, plan: &Plan, cant: &Cant) -> Vec<((f64, f64), f64, u64)> {
    let mut stretches = Vec::new();
    for level in cant.chain.segments.iter().filter(|own| own.form == Form::ConstantCant && !own.is_doubtful) {
        let Some(Rails { left, right }) = level.curve.map(|own| own.first) else { continue };
        let overlaps = plan
            .within(level.start, level.end())
            .filter(|own| own.form == form)
            .map(|own| (own.start.max(level.start), own.end().min(level.end())));
        stretches.extend(
            overlaps.filter(|(from, to)| to - from > SHORTEST).map(|own| (own, (right - left).abs(), level.id)),
        );
    }
    stretches
}

fn report_strays(check: &mut Check, alignment: &Alignment, plan: &Plan, cant: &Cant) {
    let (arcs, tolerance) = (constant_on(Form::Arc, plan, cant), check.tolerance);
    for (stray, size, id) in constant_on(Form::Line, plan, cant).into_iter().filter(|own| own.1 >= FULL_CANT) {
        // The arc that it belongs to lies on one side or the other, and may have a part of the cant.
        let after = arcs.partition_point(|own| own.0.0 < stray.0);
        let beside = &arcs[after.saturating_sub(2)..arcs.len().min(after + 2)];
        let away = |(from, to): (f64, f64)| (from - stray.1).max(stray.0 - to);
        let arc_of = |(from, to): (f64, f64)| plan.index_at((from + to) / 2.0, false);
        let nearest = beside.iter().min_by(|a, b| away(a.0).total_cmp(&away(b.0))).map(|own| arc_of(own.0));
        let Some(&(bare, ..)) = beside.iter().find(|own| own.1 <= tolerance && Some(arc_of(own.0)) == nearest) else {
            continue;
        };
        let amount = check.format.fine(size);
        let message = format!(
            "The straight {} has a cant of {amount}, and the curve {} has none. Move the cant onto the curve.",
            check.stretch(alignment, stray.0, stray.1),
            check.stretch(alignment, bare.0, bare.1)
        );
        let finding = check.report(id, message).at_each(Layer::Cant, vec![stray, bare]).measured(size, tolerance);
        finding.titled(format!("A cant of {amount} lies on the straight and not in the curve")).is_habit = true;
    }
}

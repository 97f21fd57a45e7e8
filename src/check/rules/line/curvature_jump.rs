use crate::check::context::named;
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "curvature-jump",
    severity: Severity::Note,
    title: "Curvature jumps at a joint",
    checks: "Each horizontal segment starts on the curvature on which the one before it ends.",
    why: "Without a transition the sideways force sets in at once. That is usual on slow roads and in turnouts, \
        and rare on main lines.",
    mend: "Add a transition if the design speed calls for one. Beside a transition, make its radius that of the \
        neighbour.",
    run: Run::Line(run),
};

/// Per metre: a radius of 1000 km against a straight.
const SMALLEST: f64 = 1e-6;

fn run(check: &mut Check) {
    for (alignment, plan) in check.plans() {
        check.applies_to(plan);
        for [(before, first), (after, second)] in plan.joints() {
            let (k0, k1) = (first.curvatures[1], second.curvatures[0]);
            // Radii are often rounded, and a cubic parabola's geometry misses its radius by a few per cent.
            let is_rough = [before, after].iter().any(|own| own.form == crate::model::Form::Cubic)
                && alignment.layout.plan.is_none();
            let limit = SMALLEST.max(if is_rough { 0.05 } else { 1e-3 } * k0.abs().max(k1.abs()));
            if (k1 - k0).abs() <= limit || [before, after].iter().any(|own| own.length == 0.0 || own.is_doubtful) {
                continue;
            }
            let radius = |k: f64| match k.abs() < SMALLEST {
                true => "straight".to_owned(),
                false => format!(
                    "R {} {} {}",
                    check.format.short(1.0 / k.abs()),
                    check.format.symbol,
                    if k > 0.0 { "left" } else { "right" }
                ),
            };
            let message = format!(
                "At {} the curvature jumps from {} on the {} to {} on the {}. Add a transition if the speed calls for one.",
                check.station(alignment, after.start),
                radius(k0),
                named(before),
                radius(k1),
                named(after),
            );
            check.report(after.id, message).at(Layer::Plan, after.start, after.start).measured((k1 - k0).abs(), limit);
        }
    }
}

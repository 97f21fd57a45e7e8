use crate::check::{Check, Rule, Run, Severity};
use crate::format::trimmed;
use crate::model::{Alignment, Form, Topic};

pub const MILLIMETRES: &str = "Millimetres are declared as metres";

pub static RULE: Rule = Rule {
    name: "unit-suspect",
    severity: Severity::Error,
    title: "The declared unit does not fit the numbers",
    checks: "Directions close their joints in the declared angle unit, and the size of a unit agrees with its name. \
        The line has a size that can be built. \
        A missing length unit is a warning.",
    why: "Chainage draws the reading that is consistent. A program that trusts the declaration draws another \
        line, or scales it.",
    mend: "Declare the unit that the numbers are in, or convert the numbers. A conversion factor is the unit's \
        size in metres or radians: 0.3048 for a foot.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Unit);
    let network = check.network;
    let mut lines = network.alignments.iter().filter(|own| own.length() > 0.0).peekable();
    if network.length_unit.metres == 1.0
        && lines.peek().is_some()
        && lines.all(could_be_millimetres)
        && let Some(telling) = network.alignments.iter().find(|own| cannot_be_metres(own))
    {
        let message = format!(
            "The file declares metres, by which {} is {} km long.",
            check.subject(telling.id),
            trimmed(telling.length() / 1000.0, 0)
        );
        check.report(None, message).habit(MILLIMETRES).measured(1.0, 0.001);
    }
}

fn could_be_millimetres(alignment: &Alignment) -> bool {
    alignment.length() > 2e3
        && alignment.layout.cant.as_ref().and_then(|own| own.rail_head_distance).is_none_or(|own| own > 300.0)
}

/// Its track is hundreds of metres wide, or its segments are longer than any that is built.
fn cannot_be_metres(alignment: &Alignment) -> bool {
    let Some(plan) = alignment.preferred.plan.as_ref().filter(|plan| plan.length() > 2e4) else { return false };
    let curved: Vec<f64> =
        plan.segments.iter().filter(|own| own.length > 0.0 && own.form != Form::Line).map(|own| own.length).collect();
    let is_wide = alignment.layout.cant.as_ref().is_some_and(|own| own.width() > 300.0);
    let has_long_curves = !curved.is_empty()
        && curved.iter().sum::<f64>() > 1e4 * curved.len() as f64
        && curved.iter().all(|own| *own > 500.0);
    has_long_curves || is_wide && plan.length() > 5e3 * plan.order.len() as f64
}

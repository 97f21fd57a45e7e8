//! Reports the joints in plan that close in position, but not in direction.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "plan-kink",
    severity: Severity::Warning,
    title: "Angle point in plan",
    checks: "Each horizontal segment starts in the direction in which the previous one ends, within the angle \
        tolerance.",
    why: "A vehicle cannot change direction abruptly, and offsets at an angle point are ambiguous.",
    mend: "Recalculate the start direction from the previous segment, or insert a curve.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, plan) in check.plans() {
        check.applies_to(plan);
        let openings = joints::of_plan(check, alignment, plan);
        joints::report(check, Layer::Plan, openings, OpeningKind::Kink);
    }
}

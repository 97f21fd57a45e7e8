//! Reports the joints in plan that close in position, but not in direction.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "plan-kink",
    severity: Severity::Warning,
    title: "Kink in the plan",
    checks: "Each horizontal segment starts in the direction in which the one before it ends, within the angle \
        tolerance.",
    why: "A vehicle cannot turn on the spot, and offsets from a corner are ambiguous.",
    mend: "Recompute the start direction from the segment before, or round the corner with a curve.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, plan) in check.plans() {
        check.applies_to(plan);
        let openings = joints::of_plan(check, alignment, plan);
        joints::report(check, Layer::Plan, openings, OpeningKind::Kink);
    }
}

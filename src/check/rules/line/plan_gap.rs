//! Reports the joints in plan at which a segment does not end where the next one starts.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "plan-gap",
    severity: Severity::Error,
    title: "Gap in plan",
    checks: "Each horizontal segment ends where the next one starts, within the tolerance.",
    why: "Each segment has its own start point, so a gap is a real break in the alignment. Programs close such gaps in \
        different ways, and then set out different positions.",
    mend: "Recalculate the start point from the previous segment, or correct the length, radius or direction of that \
        segment.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, plan) in check.plans() {
        check.applies_to(plan);
        let openings = joints::of_plan(check, alignment, plan);
        joints::report(check, Layer::Plan, openings, OpeningKind::Gap);
    }
}

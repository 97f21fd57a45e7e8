//! Reports the segments whose parameters the reader found missing or contradictory.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "segment-parameters",
    severity: Severity::Warning,
    title: "Segment parameters are missing or inconsistent",
    checks: "Each segment has all its parameters, and they agree with its type and with each other. A segment that \
        cannot be calculated is an error. A cubic parabola that uses a different formula from the IFC standard is a \
        note.",
    why: "If the parameters contradict each other, programs use different ones and calculate different curves.",
    mend: "Correct the parameter that the issue names. In IFC, a radius of 0 means a straight, left-hand curves and \
        sags have a positive radius, and lengths cannot be negative.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if check.network.alignments.iter().any(|alignment| !alignment.preferred.is_empty()) {
        check.applies();
    }
    check.report_problems(Topic::Segment);
}

//! Reports the segments whose parameters the reader found missing or contradictory.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "segment-parameters",
    severity: Severity::Warning,
    title: "A segment's parameters are missing or at odds",
    checks: "A segment's parameters are there and agree with its type and with each other. It is an error if the \
        segment cannot be evaluated, and a note if a cubic parabola follows another formula than the \
        standard's.",
    why: "Where parameters contradict each other, programs pick different ones and draw different curves.",
    mend: "Correct the parameter that the finding names. A radius of 0 means straight, a left curve and a sag are \
        positive, and no length is negative.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if check.network.alignments.iter().any(|alignment| !alignment.preferred.is_empty()) {
        check.applies();
    }
    check.report_problems(Topic::Segment);
}

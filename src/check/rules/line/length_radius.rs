//! Reports the arcs whose length and radius the LandXML reader found to disagree.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "length-radius",
    severity: Severity::Error,
    title: "Curve length does not match its radius",
    checks: "In LandXML, the length of a circular curve agrees with its radius and its end points. For a vertical \
        curve, a mismatch is a warning, and is reported if it changes a height by more than twice the tolerance.",
    why: "Some programs use the length and others use the radius. In plan, all later stations depend on the length.",
    mend: "Correct the length or the radius.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_landxml_problems(Topic::Length, 2.0 * check.tolerance);
}

//! Reports the arcs whose length and radius the LandXML reader found to disagree.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "length-radius",
    severity: Severity::Error,
    title: "A length contradicts its radius",
    checks: "In LandXML, the length of an arc is what its radius and its ends give. For a vertical curve it is a warning, and raised if the heights depend on it by more than twice the tolerance.",
    why: "Programs follow one or the other. In plan, all later stations depend on the length.",
    mend: "Correct the length or the radius.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_of_landxml(Topic::Length, 2.0 * check.tolerance);
}

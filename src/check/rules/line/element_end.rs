//! Reports the elements that the LandXML reader found to miss the End that they state.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "element-end",
    severity: Severity::Error,
    title: "End point does not match the element's parameters",
    checks: "In LandXML, the end point calculated from an element's start point, length and radii agrees with its \
        stated End. The limit is twice the tolerance, or the effect of the file's rounding if that is larger.",
    why: "Some programs use the points and others use the parameters, so they calculate different alignments.",
    mend: "Correct the length, radius or spiral type (spiType) that does not match the points.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_landxml_problems(Topic::End, 2.0 * check.tolerance);
}

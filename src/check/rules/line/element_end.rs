//! Reports the elements that the LandXML reader found to miss the End that they state.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "element-end",
    severity: Severity::Error,
    title: "An element misses its own End",
    checks: "In LandXML, each element ends within twice the tolerance of its End, or within what rounding can cause, when it is built from its Start, its length and its radii.",
    why: "Some programs follow the points and others the parameters, and so draw different lines.",
    mend: "Correct the length, the radius or the spiType, whichever does not belong to the points.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_of_landxml(Topic::End, 2.0 * check.tolerance);
}

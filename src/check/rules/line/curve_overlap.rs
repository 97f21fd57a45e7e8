//! Reports the vertical curves that the LandXML reader found to overlap.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "curve-overlap",
    severity: Severity::Error,
    title: "Vertical curves overlap",
    checks: "In LandXML, each vertical curve ends before the next one starts and does not extend past another PVI, \
        within ten times the tolerance. If the heights agree in the overlap, it is a note.",
    why: "In the overlap, the profile has two heights, and programs differ in which one they use.",
    mend: "Shorten one of the curves, or move the PVIs further apart.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_landxml_problems(Topic::Overlap, 10.0 * check.tolerance);
}

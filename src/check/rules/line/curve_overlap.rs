//! Reports the vertical curves that the LandXML reader found to overlap.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "curve-overlap",
    severity: Severity::Error,
    title: "Vertical curves overlap",
    checks: "In LandXML, each vertical curve ends before the next begins, and reaches beyond no PVI, within ten times the tolerance. It is a note if their heights agree there.",
    why: "Where they overlap there are two heights, and programs pick different ones.",
    mend: "Shorten a curve, or move the PVIs apart.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_of_landxml(Topic::Overlap, 10.0 * check.tolerance);
}

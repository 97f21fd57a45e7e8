//! Reports the referents that the reader could not place on their alignment with certainty.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "referent-position",
    severity: Severity::Warning,
    title: "Position of a station marker is uncertain",
    checks: "Each station marker (IfcReferent) or station equation lies on its alignment, and its station values can \
        be applied. If its position had to be taken from the specification or from the marker's name, it is a note.",
    why: "Stations are counted from the markers. A missing or misplaced marker shifts every station after it.",
    mend: "Nest the IfcReferent in its alignment, and give it an IfcLinearPlacement whose DistanceAlong is measured \
        from the start of the alignment.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if check.network.alignments.iter().any(|alignment| !alignment.stationing.referents.is_empty()) {
        check.applies();
    }
    check.report_problems(Topic::Referent);
}

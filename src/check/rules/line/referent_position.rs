//! Reports the referents that the reader could not place on their alignment with certainty.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "referent-position",
    severity: Severity::Warning,
    title: "A referent has no sure place on the line",
    checks: "Each referent lies on its alignment, and what it says of the stations can be applied. It is a note where \
        a reading had to be chosen that the specification or the referent's name gives.",
    why: "Stations are counted from the referents. One that is lost or misplaced shifts every station after it.",
    mend: "Nest the referent in its alignment, and give it an IfcLinearPlacement whose DistanceAlong counts from \
        the start of the horizontal.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if check.network.alignments.iter().any(|alignment| !alignment.stationing.referents.is_empty()) {
        check.applies();
    }
    check.report_problems(Topic::Referent);
}

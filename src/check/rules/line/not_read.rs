//! Reports the parts of a file that the reader passed over.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "not-read",
    severity: Severity::Warning,
    title: "A part of the file is not read",
    checks: "Chainage reads all that could change a position, height, cant or station. It is a note if the line is \
        known without the part that is passed over.",
    why: "Another program may apply what is passed over here, and draw another line.",
    mend: "Export the alignment with layouts and a local placement. Otherwise compare it with the design program's \
        own figures.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Unread);
}

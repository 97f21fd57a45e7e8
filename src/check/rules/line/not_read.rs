//! Reports the parts of a file that the reader passed over.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "not-read",
    severity: Severity::Warning,
    title: "Part of the file is not read",
    checks: "Chainage reads everything in the file that could change a position, height, cant or station. If the \
        alignment is fully defined without the unread part, it is a note.",
    why: "Another program may apply the unread part and calculate a different alignment.",
    mend: "Export the alignment with its design parameters and a local placement. Otherwise, compare the results with \
        those of the design program.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Unread);
}

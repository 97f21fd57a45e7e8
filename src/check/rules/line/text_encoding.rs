//! Reports text whose encoding the reader had to guess.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "text-encoding",
    severity: Severity::Note,
    title: "Text encoding was assumed",
    checks: "Characters outside ASCII are escaped as the standard requires, or are in UTF-8. Other text is read as \
        Windows-1252, unless you choose another encoding.",
    why: "The file does not state its encoding, so names may be displayed incorrectly. Numbers are not affected.",
    mend: "Choose the encoding under View, or with --encoding. An IFC exporter should write these characters as \\X2\\ \
        escape sequences.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Encoding);
}

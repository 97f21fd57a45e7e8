//! Reports text whose encoding the reader had to guess.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "text-encoding",
    severity: Severity::Note,
    title: "The encoding of some text was guessed",
    checks: "Text beyond ASCII is escaped as the standard asks, or is UTF-8. Other text is read as Windows-1252, \
        unless another encoding is chosen.",
    why: "The file does not say which code page it was saved in, so names may be garbled. No number is affected.",
    mend: "Choose the encoding under View, or with --encoding. An exporter should write such letters as \\X2\\ \
        escapes.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Encoding);
}

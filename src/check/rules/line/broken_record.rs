//! Reports the records that the reader found missing, malformed, duplicated or in a cycle.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "broken-record",
    severity: Severity::Error,
    title: "A record is broken",
    checks: "Every record that an alignment needs is there once, is well formed, has the right type and is part of \
        no cycle, and the file is not cut short. A stray quote in any other record is a warning.",
    why: "What rests on a broken record cannot be drawn, and other programs may refuse the whole file.",
    mend: "Export the file again. If it was edited as text, go to the line that the finding names.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.applies();
    check.report_problems(Topic::Record);
}

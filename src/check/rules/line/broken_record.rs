//! Reports the records that the reader found missing, malformed, duplicated or in a cycle.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "broken-record",
    severity: Severity::Error,
    title: "Invalid record",
    checks: "Every record that an alignment needs exists exactly once, has valid syntax and the right type, and is not \
        part of a circular reference. The file is complete. An unescaped quote in any other record is a warning.",
    why: "Geometry that depends on an invalid record cannot be drawn, and other programs may reject the whole file.",
    mend: "Export the file again. If it was edited by hand, correct the line that the issue names.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.applies();
    check.report_problems(Topic::Record);
}

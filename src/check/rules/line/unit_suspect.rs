use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "unit-suspect",
    severity: Severity::Error,
    title: "The declared unit does not fit the numbers",
    checks: "Directions close their joints in the declared angle unit, and the size of a unit agrees with its name. \
        A missing length unit is a warning.",
    why: "Chainage draws the reading that is consistent. A program that trusts the declaration draws another \
        line, or scales it.",
    mend: "Declare the unit that the numbers are in, or convert the numbers. A conversion factor is the unit's \
        size in metres or radians: 0.3048 for a foot.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    if !check.network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Unit);
}

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "convention-guessed",
    severity: Severity::Note,
    title: "A convention had to be guessed",
    checks: "A LandXML file's cant has the unit, the origin and the pivot that the schema gives it.",
    why: "Exporters differ on these, and another program may guess otherwise.",
    mend: "Nothing, if the guess is right. Compare one value with the design.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_of_landxml(Topic::Convention, 0.0);
}

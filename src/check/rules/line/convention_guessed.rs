//! Reports where the LandXML reader had to choose between the conventions of different exporters.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "convention-guessed",
    severity: Severity::Note,
    title: "Assumption made in reading LandXML",
    checks: "A LandXML file follows the conventions of the schema for the unit, the stations and the rotation point of \
        the cant, for internal stations, and for the order of northing and easting. Stations that include a station \
        equation are a warning, and swapped coordinates are an error.",
    why: "Design programs use different conventions, so another program may read the file differently.",
    mend: "Compare one value with the design. If the assumption in a note is correct, no action is needed.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_landxml_problems(Topic::Convention, 0.0);
}

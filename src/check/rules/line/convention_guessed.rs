//! Reports where the LandXML reader had to choose between the conventions of different exporters.

use crate::check::{Check, Rule, Run, Severity};
use crate::model::Topic;

pub static RULE: Rule = Rule {
    name: "convention-guessed",
    severity: Severity::Note,
    title: "A convention had to be guessed",
    checks: "A LandXML file follows the schema's conventions: the unit, the origin and the pivot of its cant, internal \
        stations, and the northing before the easting. Stations that count ahead of an equation are a warning, and \
        swapped coordinates an error.",
    why: "Exporters differ on these, and another program may guess otherwise.",
    mend: "Compare one value with the design. A note needs nothing more if the guess is right.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_of_landxml(Topic::Convention, 0.0);
}

//! GRF003: checks that a file with a facility has a coordinate reference system.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF003",
    severity: Severity::Warning,
    title: "File has a facility but no coordinate system",
    checks: "A file with an IfcFacility, such as a road, a railway, a bridge or a building, has a coordinate \
        reference system.",
    why: "Without one, the model cannot be placed on a map or beside other models.",
    mend: "Export the file with an IfcProjectedCRS and a map conversion. If its coordinates are map coordinates \
        already, choose the system and repair the file.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let Some(&facility) = Kind::FACILITIES.iter().flat_map(|&kind| file.all(kind)).min() else { return };
    check.applies();
    if file.all(Kind::ProjectedCRS).is_empty() && file.all(Kind::GeographicCRS).is_empty() {
        check.report(facility, Unreferenced { facility }).fix = super::repair_by_choice(check.network);
    }
}

struct Unreferenced {
    facility: Id,
}

impl Message for Unreferenced {
    fn write(&self, terms: &Terms) -> Text {
        Text::new(
            format!("The file has {}, but no coordinate reference system.", terms.record(self.facility)),
            "Export it with its coordinate system. If its coordinates are map coordinates already, choose the system \
             and repair the file.",
        )
    }
}

//! GRF007: checks that the code in a VerticalDatum is that of a system of heights.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::geo::{System, names};
use crate::ifc::Evidence;
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF007",
    severity: Severity::Error,
    title: "Vertical datum is not a system of heights",
    checks: "A VerticalDatum that is a valid EPSG code is that of a vertical system, or of a compound system.",
    why: "Otherwise the file does not say what its heights refer to.",
    mend: "Give the code of the height system, such as EPSG:7837 for DHHN2016.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for record in file.systems() {
        let system = names::exact_code(&record.vertical_datum).and_then(System::find);
        let Some(system) = system.filter(|system| !system.is_deprecated) else { continue };
        check.applies();
        if !system.has_heights() {
            check.report(record.id, NoHeights { record: record.id, system });
        }
    }
}

struct NoHeights {
    record: Id,
    system: System,
}

impl Message for NoHeights {
    fn write(&self, terms: &Terms) -> Text {
        let record = terms.record(self.record);
        Text::new(
            format!("The VerticalDatum of {record} is {}, which is not a system of heights.", self.system.label()),
            "Give the code of the system that the heights refer to.",
        )
    }
}

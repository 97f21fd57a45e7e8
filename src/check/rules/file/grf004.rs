//! GRF004: checks the EPSG codes in the records of coordinate reference systems.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::geo::{System, names, tables};
use crate::ifc::crs_attribute::{GEODETIC_DATUM, NAME, VERTICAL_DATUM};
use crate::ifc::{Evidence, is_valid_code, system_for_datum};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF004",
    severity: Severity::Error,
    title: "EPSG code is not that of a reference system",
    checks: "A Name, GeodeticDatum or VerticalDatum that starts with EPSG: is the code of a reference system that has \
        not been withdrawn. The code of a datum does not count.",
    why: "Programs look the code up among the reference systems, and fail if it is not there.",
    mend: "Correct the code. For a datum, give the code of its system, such as EPSG:4258 for ETRS89.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    if !tables::are_loaded() {
        return;
    }
    for record in file.systems() {
        let attributes = [
            (NAME, "Name", &record.name),
            (GEODETIC_DATUM, "GeodeticDatum", &record.geodetic_datum),
            (VERTICAL_DATUM, "VerticalDatum", &record.vertical_datum),
        ];
        for (index, attribute, text) in attributes.into_iter().filter(|(.., text)| text.starts_with("EPSG:")) {
            check.applies();
            if is_valid_code(text) {
                continue;
            }
            let meant = if index == NAME { None } else { system_for_datum(text, index) };
            let is_misspelt = index == NAME && record.certain_name().is_some_and(|name| is_valid_code(&name));
            let by_choice = super::repair_by_choice(check.network).filter(|_| index == NAME);
            let message = InvalidCode { record: record.id, attribute, text: text.clone(), meant };
            check.report(record.id, message).fix = (meant.is_some() || is_misspelt).then_some(Fix::Safe).or(by_choice);
        }
    }
}

struct InvalidCode {
    record: Id,
    attribute: &'static str,
    text: String,
    /// The system of the datum whose code it is.
    meant: Option<System>,
}

impl Message for InvalidCode {
    fn write(&self, terms: &Terms) -> Text {
        let Self { attribute, text, .. } = self;
        let subject = format!("The {attribute} of {} is \"{text}\"", terms.record(self.record));
        let withdrawn = names::exact_code(text).and_then(System::find);
        match (self.meant, withdrawn) {
            (Some(system), _) => Text::new(
                format!("{subject}, which is the code of a datum and not of a reference system."),
                format!("Write {} instead.", system.label()),
            ),
            (None, Some(system)) => Text::new(
                format!("{subject} ({}), which EPSG has withdrawn.", system.name),
                "Use the code that has replaced it.",
            ),
            (None, None) => {
                Text::new(format!("{subject}, which is not the code of a reference system."), "Correct the code.")
            }
        }
    }

    fn variant(&self) -> &'static str {
        self.attribute
    }
}

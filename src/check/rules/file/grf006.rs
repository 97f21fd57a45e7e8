//! GRF006: checks that a coordinate reference system is identified by an EPSG code or by well-known text.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::ifc::Evidence;
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF006",
    severity: Severity::Error,
    title: "Coordinate system is not identified by an EPSG code or by well-known text",
    checks: "A coordinate reference system whose Name does not start with EPSG: is named WKT, and has an \
        IfcWellKnownText. One that has such a text is named WKT.",
    why: "Programs cannot tell from a name alone which system is meant.",
    mend: "Choose the system and repair the file, which writes its EPSG code. For a system without a code, add an \
        IfcWellKnownText and set the Name to WKT.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for record in file.systems() {
        check.applies();
        let has_text = record.text_record.is_some();
        let is_identified = if has_text { record.name == "WKT" } else { record.name.starts_with("EPSG:") };
        if is_identified {
            continue;
        }
        let certain_name = record.certain_name();
        let fix = certain_name.as_ref().map(|_| Fix::Safe).or(super::repair_by_choice(check.network));
        check.report(record.id, Unidentified { record: record.id, has_text, certain_name }).fix = fix;
    }
}

struct Unidentified {
    record: Id,
    has_text: bool,
    certain_name: Option<String>,
}

impl Message for Unidentified {
    fn write(&self, terms: &Terms) -> Text {
        let record = terms.record(self.record);
        if self.has_text {
            return Text::new(
                format!("{record} has an IfcWellKnownText, but is not named WKT."),
                "Set its Name to WKT.",
            )
            .titled("Coordinate system with well-known text is not named WKT");
        }
        let found = format!("{record} has neither a Name that starts with EPSG: nor an IfcWellKnownText.");
        let advice = match self.certain_name.as_deref() {
            Some("WKT") => "Move its well-known text into an IfcWellKnownText, and set its Name to WKT.".to_owned(),
            Some(code) => format!("Write its Name as {code}."),
            None => "Choose the system and repair the file, which writes its EPSG code.".to_owned(),
        };
        Text::new(found, advice)
    }
}

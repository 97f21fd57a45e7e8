//! Says why the position on the Earth was not checked, in a file that names a coordinate system.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Unplaced;

pub static RULE: Rule = Rule {
    name: "crs-unknown",
    severity: Severity::Warning,
    title: "Coordinate system cannot be identified",
    checks: "A coordinate system that the file names has the EPSG code of a projected system, and its well-known text has no other. It is a note if the \
        system has only a name or well-known text, or if Chainage cannot project it.",
    why: "Without the system, neither Chainage nor a GIS can tell where on Earth the alignment lies.",
    mend: "Export the file with the EPSG code of its projected system, or choose the system and repair the file.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    let network = check.network;
    if network.start_point().is_none() {
        return;
    }
    let why = match network.georeference() {
        Ok(_) => return check.applies(),
        // The rule on the map conversion reports that.
        Err(Unplaced::NoSystem | Unplaced::UnusableConversion) => return,
        Err(why) => why,
    };
    let finding = check.report(network.system.id, why);
    if !is_wrong_code(why) {
        finding.severity = Severity::Note;
    }
}

fn is_wrong_code(why: Unplaced) -> bool {
    matches!(why, Unplaced::UnknownCode(_) | Unplaced::NoGrid(_) | Unplaced::Contradiction { .. })
}

impl Message for Unplaced {
    fn write(&self, terms: &Terms) -> Text {
        let network = terms.network;
        let mut advice = vec!["The position of the alignment on Earth was not checked.".to_owned()];
        if self.needs_choice() {
            advice.push("Choose the system to check it.".to_owned());
            advice.extend(network.suggested_system());
        }
        let headline = match self {
            Self::UnknownCode(code) => format!("EPSG:{code} is not a known coordinate system"),
            Self::NoGrid(code) => format!("EPSG:{code} is not a projected coordinate system"),
            Self::Contradiction { .. } => "File names two different coordinate systems".to_owned(),
            _ => "Position on Earth was not checked".to_owned(),
        };
        Text::new(self.sentence(network), advice.join(" ")).titled(headline)
    }

    fn variant(&self) -> &'static str {
        if is_wrong_code(*self) { "code" } else { "" }
    }
}

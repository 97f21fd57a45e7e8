//! Finds cant that is far too large or too small, as it is when it is written in the wrong unit.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Cant, Layer};

pub static RULE: Rule = Rule {
    name: "cant-scale",
    severity: Severity::Error,
    title: "Implausible cant value",
    checks: "Cant is at most one fifth of the rail head distance. If it is not zero throughout, it reaches at least 1 \
        mm. A value that could be built and that no other unit explains is a warning.",
    why: "Cant is designed in millimetres, but IFC stores it in the file's length unit. It is therefore often exported \
        1000 times too large or too small.",
    mend: "Write the cant and the rail head distance in the file's length unit. In a file in metres, 120 mm is 0.12.",
    run: Run::Line(run),
};

/// Metres. Any real cant reaches this somewhere.
pub const SMALLEST: f64 = 1e-3;
/// Metres. Less than this is zero with an error of floating-point arithmetic.
pub const NOISE: f64 = 1e-8;

fn run(check: &mut Check) {
    for (_, cant) in check.cants() {
        check.applies_to(&cant.chain);
        let Some((highest, segment)) = cant.highest() else { continue };
        let largest = cant.width().min(Cant::WIDTHS.end) / 5.0;
        let is_too_large = highest > largest;
        let is_too_small = highest > NOISE && highest < SMALLEST;
        if !is_too_large && !is_too_small {
            continue;
        }
        let message = ImplausibleCant { highest, is_too_large, rail_head_distance: cant.width() };
        let limit = if is_too_large { largest } else { SMALLEST };
        let finding = check.report(segment.id, message).at_each(Layer::Cant, [segment.span()]).measured(highest, limit);
        if highest <= Cant::USUAL_SIZES.end {
            finding.severity = Severity::Warning;
        }
    }
}

struct ImplausibleCant {
    highest: f64,
    /// Otherwise it is too small.
    is_too_large: bool,
    rail_head_distance: f64,
}

impl Message for ImplausibleCant {
    fn write(&self, terms: &Terms) -> Text {
        let amount = terms.format.cant(self.highest);
        let cant = terms.words.cant;
        let text = if self.is_too_large {
            let width = terms.format.fine(self.rail_head_distance);
            let advice = if self.rail_head_distance < Cant::WIDTHS.start {
                "Check the unit of the rail head distance, which appears to be too small.".to_owned()
            } else {
                format!("Check the {cant} values and their unit.")
            };
            Text::new(
                format!("The {cant} reaches {amount}, which is too large for a rail head distance of {width}."),
                advice,
            )
        } else {
            Text::new(
                format!("The largest {cant} is only {amount}."),
                format!("Check the unit of the {cant} values, or set them to zero."),
            )
        };
        text.titled(format!("Implausible {cant} of {amount}"))
    }
}

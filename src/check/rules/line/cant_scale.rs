//! Finds cant that is far too large or too small, as it is when it is written in the wrong unit.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Cant, Layer};

pub static RULE: Rule = Rule {
    name: "cant-scale",
    severity: Severity::Error,
    title: "Cant of an implausible size",
    checks: "Cant is at most a fifth of the rail head distance, and cant that is not zero reaches 1 mm somewhere. \
        It is a warning if the cant could be built and no other unit explains it.",
    why: "Cant is designed in millimetres but stored in the file's length unit, so it often comes out a thousand \
        times too large or too small.",
    mend: "Write the cant and the rail head distance in the file's length unit: 120 mm is 0.12 in a metre file.",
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
        let amount = terms.format.fine(self.highest);
        let text = if self.is_too_large {
            let width = terms.format.fine(self.rail_head_distance);
            let advice = if self.rail_head_distance < Cant::WIDTHS.start {
                "The rail head distance looks too small: check its unit."
            } else {
                "Check its values and their unit."
            };
            Text::new(format!("The cant reaches {amount}, too much for the rail head distance of {width}."), advice)
        } else {
            Text::new(
                format!("The cant is not zero, but never more than {amount}."),
                "Check its unit, or make it zero.",
            )
        };
        text.titled(format!("The cant has the implausible size of {amount}"))
    }
}

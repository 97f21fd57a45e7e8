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

const WIDEST: f64 = Cant::WIDTHS.end;
pub const SMALLEST: f64 = 1e-3;
/// Less than this is what arithmetic leaves of zero.
pub const NOISE: f64 = 1e-8;

fn run(check: &mut Check) {
    for (_, cant) in check.cants() {
        check.applies_to(&cant.chain);
        let Some((most, segment)) = cant.highest() else { continue };
        let (format, width) = (check.format, cant.width());
        let amount = format.fine(most);
        let (message, limit) = if most > width.min(WIDEST) / 5.0 {
            let advice = match width < Cant::WIDTHS.start {
                true => "The rail head distance looks too small: check its unit.",
                false => "Check its values and their unit.",
            };
            let width_text = format.fine(width);
            (
                format!("The cant reaches {amount}, too much for the rail head distance of {width_text}. {advice}"),
                width.min(WIDEST) / 5.0,
            )
        } else if most > NOISE && most < SMALLEST {
            (format!("The cant is not zero, but never more than {amount}. Check its unit, or make it zero."), SMALLEST)
        } else {
            continue;
        };
        let finding =
            check.report(segment.id, message).at(Layer::Cant, segment.start, segment.end()).measured(most, limit);
        finding.titled(format!("The cant has the implausible size of {amount}"));
        if most <= Cant::USUAL_SIZES.end {
            finding.severity = Severity::Warning;
        }
    }
}

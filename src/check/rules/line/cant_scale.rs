use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "cant-scale",
    severity: Severity::Warning,
    title: "Cant of an implausible size",
    checks: "Cant is at most a fifth of the rail head distance, and cant that is not zero reaches 1 mm somewhere.",
    why: "Cant is designed in millimetres but stored in the file's length unit, so it often comes out a thousand \
        times too large or too small.",
    mend: "Write the cant and the rail head distance in the file's length unit: 120 mm is 0.12 in a metre file.",
    run: Run::Line(run),
};

/// No track is wider, so a larger rail head distance is in the wrong unit too.
const WIDEST: f64 = 3.0;
pub const SMALLEST: f64 = 1e-3;
/// Less than this is what arithmetic leaves of zero.
pub const NOISE: f64 = 1e-8;

fn run(check: &mut Check) {
    for (_, cant) in check.cants() {
        check.applies_to(&cant.chain);
        let sizes = cant.chain.segments.iter().filter_map(|segment| {
            let [first, last] =
                segment.curve.map(|own| [own.first, own.last])?.map(|[left, right]| (right - left).abs());
            Some((first.max(last), segment))
        });
        let Some((most, segment)) = sizes.rev().max_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let (format, width) = (check.format, cant.width());
        let (amount, is_usual) = (format.fine(most), |size: f64| (0.005..0.3).contains(&size));
        let (message, limit) = if most > width.min(WIDEST) / 5.0 {
            let advice = match () {
                () if is_usual(most) && width < 0.3 => "The rail head distance looks too small: check its unit.",
                () if width > WIDEST => "That distance is in the wrong unit too: both look like millimetres.",
                () if is_usual(most / 1000.0) && most > width => "It looks like millimetres: divide it by 1000.",
                () => "Check its values and their unit.",
            };
            let width_text = format.fine(width);
            (
                format!("The cant reaches {amount}, too much for the rail head distance of {width_text}. {advice}"),
                width.min(WIDEST) / 5.0,
            )
        } else if most > NOISE && most < SMALLEST {
            let advice = match is_usual(most * 1000.0) {
                true => format!(
                    "It looks divided by 1000 once too often, and would then be {}.",
                    format.fine(most * 1000.0)
                ),
                false => "Check its unit, or make it zero.".to_owned(),
            };
            (format!("The cant is not zero, but never more than {amount}. {advice}"), SMALLEST)
        } else {
            continue;
        };
        check.report(segment.id, message).at(Layer::Cant, segment.start, segment.end()).measured(most, limit);
    }
}

//! Notes the joints in plan at which the curvature changes without a transition.

use super::segment_name::SegmentName;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::Format;
use crate::model::{Form, Id, Layer, Neighbours};

pub static RULE: Rule = Rule {
    name: "curvature-jump",
    severity: Severity::Note,
    title: "Abrupt change of curvature",
    checks: "Each horizontal segment starts with the curvature at which the previous one ends.",
    why: "Without a transition, the lateral acceleration changes abruptly. This is common on low-speed roads and in \
        turnouts, but rare on main lines.",
    mend: "Add a transition if the design speed requires one. If there is a transition already, give it the radius of \
        the adjacent segment.",
    run: Run::Line(run),
};

/// Per metre: a radius of 1000 km against a straight.
const SMALLEST: f64 = 1e-6;
/// Radii are often rounded, so the curvature may change by this share of its value.
const ALLOWED_SHARE: f64 = 1e-3;
/// The geometry of a cubic parabola misses its stated radius by a few per cent.
const ALLOWED_SHARE_OF_CUBIC: f64 = 0.05;

fn run(check: &mut Check) {
    for (alignment, plan) in check.plans() {
        check.applies_to(plan);
        for Neighbours { before, after, curve_before, curve_after } in plan.joints() {
            if [before, after].iter().any(|segment| segment.length == 0.0 || segment.is_doubtful) {
                continue;
            }
            let [_, curvature_before] = curve_before.curvatures;
            let [curvature_after, _] = curve_after.curvatures;

            let is_cubic_geometry =
                (before.form == Form::Cubic || after.form == Form::Cubic) && alignment.layout.plan.is_none();
            let allowed_share = if is_cubic_geometry { ALLOWED_SHARE_OF_CUBIC } else { ALLOWED_SHARE };
            let limit = SMALLEST.max(allowed_share * curvature_before.abs().max(curvature_after.abs()));
            let size = (curvature_after - curvature_before).abs();
            if size <= limit {
                continue;
            }
            let jump = Jump {
                alignment: alignment.id,
                distance: after.start,
                before: SegmentName::of(before),
                after: SegmentName::of(after),
                curvature_before,
                curvature_after,
            };
            check.report(after.id, jump).at(Layer::Plan, after.start, after.start).measured(size, limit);
        }
    }
}

struct Jump {
    alignment: Id,
    distance: f64,
    before: SegmentName,
    after: SegmentName,
    curvature_before: f64,
    curvature_after: f64,
}

impl Message for Jump {
    fn write(&self, terms: &Terms) -> Text {
        let found = format!(
            "At {}, the radius changes abruptly from {} on the {} to {} on the {}.",
            terms.station(self.alignment, self.distance),
            radius(self.curvature_before, terms.format),
            self.before.in_words(terms),
            radius(self.curvature_after, terms.format),
            self.after.in_words(terms),
        );
        Text::new(found, format!("Add a {} if the design speed requires one.", terms.words.transition))
    }
}

/// Such as "300 m (left)", or "infinity".
fn radius(curvature: f64, format: Format) -> String {
    if curvature.abs() < SMALLEST {
        return "infinity".to_owned();
    }
    let side = if curvature > 0.0 { "left" } else { "right" };
    format!("{} {} ({side})", format.short(1.0 / curvature.abs()), format.symbol)
}

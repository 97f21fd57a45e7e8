//! ALB021: the kind of curve that represents an alignment matches the layouts that it nests.

use super::curves::base_curve;
use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind, Representation};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB021",
    severity: Severity::Error,
    title: "The kind of geometry does not match the layouts",
    checks: "An alignment's own curve matches the layouts that it nests: a composite curve as Axis for a horizontal \
        alone, a gradient curve with a vertical, a segmented reference curve with a cant.",
    why: "Otherwise one description has a profile or a cant that the other lacks.",
    mend: "Add the missing layout, or make the Axis the curve that covers all layouts.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let layouts = LayoutCounts::of(file, alignment);
        if layouts.is_empty() || nests_missing_record(file, alignment) {
            continue;
        }
        for representation in file.representations(alignment) {
            check.applies();
            for &curve in &representation.items {
                if let Some(mismatch) = mismatch(file, layouts, representation, curve) {
                    check.report_for(alignment, curve, WrongCurve { alignment, curve, mismatch });
                }
            }
        }
    }
}

enum Mismatch {
    ReferenceCurveWithoutCant,
    ReferenceCurveWithoutVertical,
    GradientCurveWithoutVertical,
    GradientCurveDespiteCant,
    /// The Axis is the plan alone, although there is a vertical or a cant layout.
    FlatAxis,
}

fn mismatch(file: &File, layouts: LayoutCounts, representation: &Representation, curve: Id) -> Option<Mismatch> {
    let has_vertical = layouts.vertical > 0;
    let has_cant = layouts.cant > 0;
    let is_axis = representation.identifier.as_deref() == Some("Axis");
    let rests_on_gradient_curve = || base_curve(file, curve).is_some_and(|base| file.is(base, Kind::GradientCurve));
    match file.kind(curve)? {
        Kind::SegmentedReferenceCurve if !has_cant => Some(Mismatch::ReferenceCurveWithoutCant),
        Kind::SegmentedReferenceCurve if !has_vertical && rests_on_gradient_curve() => {
            Some(Mismatch::ReferenceCurveWithoutVertical)
        }
        Kind::GradientCurve if !has_vertical => Some(Mismatch::GradientCurveWithoutVertical),
        Kind::GradientCurve if has_cant => Some(Mismatch::GradientCurveDespiteCant),
        Kind::CompositeCurve if is_axis && (has_vertical || has_cant) => Some(Mismatch::FlatAxis),
        _ => None,
    }
}

struct WrongCurve {
    alignment: Id,
    curve: Id,
    mismatch: Mismatch,
}

impl Message for WrongCurve {
    fn write(&self, terms: &Terms) -> Text {
        let (nested, advice) = match self.mismatch {
            Mismatch::ReferenceCurveWithoutCant => ("no cant layout", "Add one, or use the gradient curve."),
            Mismatch::ReferenceCurveWithoutVertical => ("no vertical layout", "Add one."),
            Mismatch::GradientCurveWithoutVertical => ("no vertical layout", "Add one, or use the composite curve."),
            Mismatch::GradientCurveDespiteCant => ("a cant layout", "Use an IfcSegmentedReferenceCurve in its place."),
            Mismatch::FlatAxis => (
                "more than a horizontal layout",
                "Label this representation 'FootPrint', and make the 3D curve the Axis.",
            ),
        };
        let subject = terms.subject(self.alignment);
        Text::new(format!("{subject} is represented by {}, but nests {nested}.", terms.record(self.curve)), advice)
    }
}

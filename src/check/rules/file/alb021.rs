//! ALB021: checks that the type of an alignment's curve matches the layouts that it nests.
//!
//! A horizontal layout alone needs an `IfcCompositeCurve`. With a vertical layout it needs an `IfcGradientCurve`, and
//! with a cant layout an `IfcSegmentedReferenceCurve`.

use super::curves::base_curve;
use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind, Representation};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB021",
    severity: Severity::Error,
    title: "Geometry leaves out the profile or cant, or has one without a layout",
    checks: "The Axis of an alignment is an IfcCompositeCurve if it has only a horizontal layout, an IfcGradientCurve \
        if it also has a vertical layout, and an IfcSegmentedReferenceCurve if it has a cant layout.",
    why: "Otherwise a profile or a cant exists only in the design parameters or only in the geometry.",
    mend: "Add the missing layout, or use the curve that includes all layouts as the Axis.",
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
                    let kind = mismatch.title(false);
                    check.report_for(alignment, curve, WrongCurve { alignment, curve, mismatch }).systematic(kind);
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

impl Mismatch {
    fn title(&self, is_american: bool) -> &'static str {
        match self {
            Self::ReferenceCurveWithoutCant if is_american => {
                "The 3D geometry has a superelevation that the design parameters lack"
            }
            Self::ReferenceCurveWithoutCant => "The 3D geometry has a cant that the design parameters lack",
            Self::ReferenceCurveWithoutVertical | Self::GradientCurveWithoutVertical => {
                "The 3D geometry has a profile that the design parameters lack"
            }
            Self::GradientCurveDespiteCant if is_american => "The 3D geometry does not include the superelevation",
            Self::GradientCurveDespiteCant => "The 3D geometry does not include the cant",
            Self::FlatAxis => "The 3D geometry includes only the plan",
        }
    }
}

fn mismatch(file: &File, layouts: LayoutCounts, representation: &Representation, curve: Id) -> Option<Mismatch> {
    let has_vertical = layouts.vertical > 0;
    let has_cant = layouts.cant > 0;
    let is_axis = representation.identifier.as_deref() == Some("Axis");
    let has_gradient_curve_as_base = || base_curve(file, curve).is_some_and(|base| file.is(base, Kind::GradientCurve));
    match file.kind(curve)? {
        Kind::SegmentedReferenceCurve if !has_cant => Some(Mismatch::ReferenceCurveWithoutCant),
        Kind::SegmentedReferenceCurve if !has_vertical && has_gradient_curve_as_base() => {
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
        let subject = terms.subject(self.alignment);
        let curve = terms.record(self.curve);
        let cant = terms.words.cant;
        let but_has = |layouts: &str| format!("{subject} is represented by {curve}, but has {layouts}.");
        let text = match self.mismatch {
            Mismatch::ReferenceCurveWithoutCant => Text::new(
                but_has(&format!("no {cant} layout")),
                "Add that layout, or use the IfcGradientCurve instead.",
            ),
            Mismatch::ReferenceCurveWithoutVertical => Text::new(but_has("no vertical layout"), "Add that layout."),
            Mismatch::GradientCurveWithoutVertical => {
                Text::new(but_has("no vertical layout"), "Add that layout, or use the IfcCompositeCurve instead.")
            }
            Mismatch::GradientCurveDespiteCant => {
                Text::new(but_has(&format!("a {cant} layout")), "Use an IfcSegmentedReferenceCurve instead.")
            }
            Mismatch::FlatAxis => Text::new(
                but_has(&format!("a vertical or a {cant} layout, which that curve does not include")),
                "Label this representation 'FootPrint', and use the 3D curve as the Axis.",
            ),
        };
        text.titled(self.mismatch.title(terms.format.is_imperial()))
    }
}

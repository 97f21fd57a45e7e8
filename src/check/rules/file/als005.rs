//! ALS005: checks that each shape representation of an alignment is an 'Axis', or a 'FootPrint' of the type 'Curve2D',
//! and that its items are curves that suit its type.

use super::representations::{ADVICE, Flaw, first_wrong_item};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Kind::{self, *};
use crate::ifc::{Evidence, File, Representation};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALS005",
    severity: Severity::Error,
    title: "Incorrect shape representation of an alignment",
    checks: "Each representation of an alignment is either a 'FootPrint' of type 'Curve2D' or an 'Axis'. A 2D axis \
        contains a composite curve, and a 3D axis contains a gradient curve or a segmented reference curve. \
        Polylines, indexed curves and offset curves are allowed in all of them.",
    why: "Programs select a representation by its identifier and type, and ignore it if these are not as expected.",
    mend: "Label the plan curve 'FootPrint', 'Curve2D' and the 3D curve 'Axis', 'Curve3D'. Move any other geometry to \
        a separate product.",
    run: Run::File(run),
};

const CURVES_2D: &[Kind] = &[CompositeCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];
const CURVES_3D: &[Kind] =
    &[GradientCurve, SegmentedReferenceCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];
const ALL_CURVES: &[Kind] =
    &[CompositeCurve, GradientCurve, SegmentedReferenceCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Alignment) {
        for representation in file.representations(alignment) {
            check.applies();
            if let Some(flaw) = flaw_of(file, representation) {
                let message = WrongRepresentation { alignment, representation: representation.id, flaw };
                check.report_for(alignment, representation.id, message);
            }
        }
    }
}

fn flaw_of(file: &File, representation: &Representation) -> Option<Flaw> {
    let Representation { identifier, label: representation_type, .. } = representation;
    let allowed = match (identifier.as_deref(), representation_type.as_deref()) {
        (Some("Axis"), Some("Curve2D")) => CURVES_2D,
        (Some("Axis"), Some("Curve3D")) => CURVES_3D,
        (Some("Axis"), _) | (Some("FootPrint"), Some("Curve2D")) => ALL_CURVES,
        (Some("FootPrint"), _) => return Some(Flaw::FootPrintType { found: representation_type.clone() }),
        _ => return Some(Flaw::AlignmentIdentifier { found: identifier.clone() }),
    };
    first_wrong_item(file, representation, allowed)
}

struct WrongRepresentation {
    alignment: Id,
    representation: Id,
    flaw: Flaw,
}

impl Message for WrongRepresentation {
    fn variant(&self) -> &'static str {
        self.flaw.variant()
    }

    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        let flaw = self.flaw.clause(terms);
        Text::new(format!("{subject} has the representation #{}, in which {flaw}.", self.representation), ADVICE)
    }
}

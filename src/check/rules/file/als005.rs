use super::shapes::{quoted, wrong_item};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;
use crate::ifc::Kind::{self, *};

pub static RULE: Rule = Rule {
    name: "ALS005",
    severity: Severity::Error,
    title: "Wrong representation of an alignment",
    checks: "Each representation of an alignment is a 'FootPrint' of type 'Curve2D', or an 'Axis'. A 2D axis holds \
        a composite curve and a 3D axis a gradient or segmented reference curve; polylines, indexed curves and \
        offset curves are allowed anywhere.",
    why: "Programs pick a representation by its labels, and pass over one that has others.",
    mend: "Label the plan curve 'FootPrint', 'Curve2D' and the 3D curve 'Axis', 'Curve3D'. Give anything else to \
        a product of its own.",
    run: Run::File(run),
};

const PLAN: &[Kind] = &[CompositeCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];
const SPACE: &[Kind] = &[GradientCurve, SegmentedReferenceCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];
const ANY: &[Kind] =
    &[CompositeCurve, GradientCurve, SegmentedReferenceCurve, Polyline, IndexedPolyCurve, OffsetCurveByDistances];

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Alignment) {
        for shape in file.representations(alignment) {
            check.applies();
            let fault = match (shape.identifier.as_deref(), shape.label.as_deref()) {
                (Some("Axis"), Some("Curve2D")) => wrong_item(file, shape, PLAN),
                (Some("Axis"), Some("Curve3D")) => wrong_item(file, shape, SPACE),
                (Some("Axis"), _) | (Some("FootPrint"), Some("Curve2D")) => wrong_item(file, shape, ANY),
                (Some("FootPrint"), label) => {
                    Some(format!("the type is {} but must be 'Curve2D' for a FootPrint", quoted(label)))
                }
                (identifier, _) => {
                    Some(format!("the identifier is {} but must be 'FootPrint' or 'Axis'", quoted(identifier)))
                }
            };
            if let Some(fault) = fault {
                let message =
                    format!("{} has the representation #{}, in which {fault}.", check.subject(alignment), shape.id);
                check.report_for(alignment, shape.id, message);
            }
        }
    }
}

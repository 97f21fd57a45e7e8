//! ALS006: checks that each shape representation of an `IfcAlignmentHorizontal` has the identifier 'Axis', the type
//! 'Curve2D', and only composite curves, indexed curves or polylines as items.

use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS006",
    severity: Severity::Error,
    title: "Incorrect shape representation of a horizontal layout",
    checks: "Each representation of an IfcAlignmentHorizontal has the identifier 'Axis', the type 'Curve2D', and \
        only composite curves, indexed curves or polylines as items.",
    why: "Programs select a representation by its identifier and type, and ignore it if these are not as expected.",
    mend: "Correct the identifier, the type or the items, or remove the representation from the layout.",
    run: Run::File(run),
};

const EXPECTED: Expected = Expected {
    representation_type: "Curve2D",
    items: &[Kind::CompositeCurve, Kind::IndexedPolyCurve, Kind::Polyline],
    labels: Labels::Exact,
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &layout in file.all(Kind::AlignmentHorizontal) {
        EXPECTED.check(check, file, layout);
    }
}

//! ALS006: the labels and the items of the shape representations of a horizontal layout.

use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS006",
    severity: Severity::Error,
    title: "Wrong representation of a horizontal layout",
    checks: "Each representation of an IfcAlignmentHorizontal has the identifier 'Axis', the type 'Curve2D', and \
        only composite curves, indexed curves or polylines as items.",
    why: "Programs pick a representation by its labels, and pass over one that has others.",
    mend: "Correct the labels or the items, or give the layout no representation.",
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

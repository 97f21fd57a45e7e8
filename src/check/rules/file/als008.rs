//! ALS008: the labels and the items of the shape representations of a cant layout.

use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS008",
    severity: Severity::Error,
    title: "Wrong representation of a cant layout",
    checks: "Each representation of an IfcAlignmentCant has the identifier 'Axis', the type 'Curve3D', and only \
        segmented reference curves as items.",
    why: "Programs pick a representation by its labels, and pass over one that has others.",
    mend: "Correct the labels or the items, or give the layout no representation.",
    run: Run::File(run),
};

const EXPECTED: Expected =
    Expected { representation_type: "Curve3D", items: &[Kind::SegmentedReferenceCurve], labels: Labels::Lenient };

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &layout in file.all(Kind::AlignmentCant) {
        EXPECTED.check(check, file, layout);
    }
}

//! ALS008: checks that each shape representation of an `IfcAlignmentCant` has the identifier 'Axis', the type
//! 'Curve3D', and only segmented reference curves as items. The identifier and the type may be unset, or in another
//! letter case.

use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS008",
    severity: Severity::Error,
    title: "Incorrect shape representation of a cant layout",
    checks: "Each representation of an IfcAlignmentCant has the identifier 'Axis', the type 'Curve3D', and only \
        segmented reference curves as items.",
    why: "Programs select a representation by its identifier and type, and ignore it if these are not as expected.",
    mend: "Correct the identifier, the type or the items, or remove the representation from the layout.",
    run: Run::File(run),
};

const EXPECTED: Expected =
    Expected { representation_type: "Curve3D", items: &[Kind::SegmentedReferenceCurve], labels: Labels::Lenient };

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &layout in file.all(Kind::AlignmentCant) {
        EXPECTED.check(check, file, layout);
    }
}

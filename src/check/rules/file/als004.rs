//! ALS004: checks that each shape representation of an `IfcAlignmentSegment` has the identifier 'Axis', the type
//! 'Segment', and only `IfcCurveSegment` records as items.

use super::layouts::for_each_segment;
use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS004",
    severity: Severity::Error,
    title: "Incorrect shape representation of a segment",
    checks: "Each representation of an IfcAlignmentSegment has the identifier 'Axis', the type 'Segment', and only \
        IfcCurveSegment items.",
    why: "Programs select a representation by its identifier and type, and ignore it if these are not as expected.",
    mend: "Correct the identifier, the type or the items, or remove the representation from the segment.",
    run: Run::File(run),
};

const EXPECTED: Expected =
    Expected { representation_type: "Segment", items: &[Kind::CurveSegment], labels: Labels::Exact };

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for_each_segment(check, file, |check, segment| EXPECTED.check(check, file, segment));
}

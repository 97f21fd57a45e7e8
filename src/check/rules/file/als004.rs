//! ALS004: the labels and the items of the shape representations of a segment.

use super::layouts::for_each_segment;
use super::representations::{Expected, Labels};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS004",
    severity: Severity::Error,
    title: "Wrong representation of a segment",
    checks: "Each representation of an IfcAlignmentSegment has the identifier 'Axis', the type 'Segment', and only \
        IfcCurveSegment items.",
    why: "Programs pick a representation by its labels, and pass over one that has others.",
    mend: "Correct the labels or the items, or give the segment no representation.",
    run: Run::File(run),
};

const EXPECTED: Expected =
    Expected { representation_type: "Segment", items: &[Kind::CurveSegment], labels: Labels::Exact };

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for_each_segment(check, file, |check, segment| EXPECTED.check(check, file, segment));
}

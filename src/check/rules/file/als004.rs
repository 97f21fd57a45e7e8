use super::shapes::{Expected, for_each_segment};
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

const EXPECTED: Expected = Expected { label: "Segment", items: &[Kind::CurveSegment], is_lenient: false };

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for_each_segment(check, file, &|check, segment| EXPECTED.check(check, file, segment));
}

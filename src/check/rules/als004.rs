use crate::check::shapes::{Expected, for_each_segment};
use crate::check::{Check, Rule, Severity};
use crate::ifc::Kind;

pub static RULE: Rule = Rule {
    name: "ALS004",
    severity: Severity::Error,
    title: "Wrong representation of a segment",
    checks: "Each representation of an IfcAlignmentSegment has the identifier 'Axis', the type 'Segment', and only \
        IfcCurveSegment items.",
    why: "Programs pick a representation by its labels, and pass over one that has others.",
    mend: "Correct the labels or the items, or give the segment no representation.",
    run,
};

const EXPECTED: Expected = Expected { label: "Segment", items: &[Kind::CurveSegment], is_lenient: false };

fn run(check: &mut Check) {
    for_each_segment(check, &|check, segment| EXPECTED.check(check, segment));
}

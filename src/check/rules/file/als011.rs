//! ALS011: checks that the segments of an alignment's curve are all of one entity type. That type must be
//! `IfcCurveSegment`, except in an `IfcCompositeCurve`.

use rustc_hash::FxHashSet;

use super::curves::{base_curve, curve_segments, items};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALS011",
    severity: Severity::Error,
    title: "Curve contains segments of the wrong entity type",
    checks: "The segments of an alignment's curve, and of its base curve, are all of one entity type. In gradient \
        curves and segmented reference curves that type is IfcCurveSegment.",
    why: "An IfcCurveSegment is trimmed from its parent curve and then positioned, while an IfcCompositeCurveSegment \
        uses its parent curve unchanged. Few programs support both in one curve.",
    mend: "Write every segment as an IfcCurveSegment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        for item in items(file, alignment) {
            let plan_curve = base_curve(file, item).filter(|&base| file.is(base, Kind::CompositeCurve));
            for curve in [item].into_iter().chain(plan_curve).filter(|&curve| seen.insert(curve)) {
                check.merge_findings(|check| check_curve(check, file, alignment, curve));
            }
        }
    }
}

fn check_curve(check: &mut Check, file: &File, alignment: Id, curve: Id) {
    let Some(mut segments) = curve_segments(file, curve) else { return };
    check.applies();
    // The reader has reported the segments that the file lacks.
    segments.retain(|&segment| file.kind(segment).is_some());
    let is_uniform = segments.windows(2).all(|pair| file.type_name(pair[0]) == file.type_name(pair[1]));
    if is_uniform && file.is(curve, Kind::CompositeCurve) {
        return;
    }
    for segment in segments.into_iter().filter(|&segment| !file.is(segment, Kind::CurveSegment)) {
        let shown_at = if check.places.get(segment).is_some() { segment } else { alignment };
        check.report_for(shown_at, segment, WrongSegmentType { curve, segment });
    }
}

struct WrongSegmentType {
    curve: Id,
    segment: Id,
}

impl Message for WrongSegmentType {
    fn write(&self, terms: &Terms) -> Text {
        Text::new(
            format!("The curve {} contains the segment {}.", terms.record(self.curve), terms.record(self.segment)),
            "Write this segment as an IfcCurveSegment.",
        )
    }
}

use rustc_hash::FxHashSet;

use super::shapes::{base, curve_segments, items};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS011",
    severity: Severity::Error,
    title: "A curve mixes kinds of segment",
    checks: "The segments of an alignment's curve, and of its base curve, are all of one entity type. In gradient \
        and segmented reference curves that is IfcCurveSegment.",
    why: "An IfcCurveSegment is cut and placed, while an IfcCompositeCurveSegment takes its parent as it lies. \
        Few programs handle both in one curve.",
    mend: "Write every segment as an IfcCurveSegment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        let with_base = |item| [Some(item), base(file, item).filter(|&base| file.is(base, Kind::CompositeCurve))];
        for curve in
            items(file, alignment).into_iter().flat_map(with_base).flatten().filter(|&curve| seen.insert(curve))
        {
            let Some(mut segments) = curve_segments(file, curve) else { continue };
            check.applies();
            segments.retain(|&segment| file.kind(segment).is_some());
            let is_uniform = segments.windows(2).all(|pair| file.type_name(pair[0]) == file.type_name(pair[1]));
            if is_uniform && file.is(curve, Kind::CompositeCurve) {
                continue;
            }
            check.as_one(|check| {
                for &segment in segments.iter().filter(|&&segment| !file.is(segment, Kind::CurveSegment)) {
                    let message = format!(
                        "{} lists {}. Write it as an IfcCurveSegment.",
                        file.describe(curve),
                        file.describe(segment)
                    );
                    check.report_for(
                        if check.places.get(segment).is_some() { segment } else { alignment },
                        segment,
                        message,
                    );
                }
            });
        }
    }
}

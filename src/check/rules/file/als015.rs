use rustc_hash::FxHashSet;

use super::shapes::{curve_segments, items};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALS015",
    severity: Severity::Error,
    title: "A curve has no closing segment",
    checks: "The last segment of each curve in an alignment's representation has a length of zero and the \
        transition DISCONTINUOUS.",
    why: "It states where the curve ends, and that the curve is not a closed loop.",
    mend: "Append an IfcCurveSegment of zero length at the end point, with the transition DISCONTINUOUS.",
    run: Run::File(run),
};

/// In the file's length unit.
const ZERO: f64 = 1e-12;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        for curve in items(file, alignment).into_iter().filter(|&curve| seen.insert(curve)) {
            let Some(last) = curve_segments(file, curve).and_then(|segments| file.entity(*segments.last()?)) else {
                continue;
            };
            check.applies();
            let (is_long, transition) = (last.get(3).number().is_some_and(|length| length.abs() > ZERO), last.word(0));
            let fault = match () {
                () if is_long => "has a length. Append a DISCONTINUOUS segment of zero length at its end".to_owned(),
                () if transition != "DISCONTINUOUS" => {
                    format!("has the transition {transition}. Make it DISCONTINUOUS")
                }
                () => continue,
            };
            let place = check.places.get(last.id);
            let message = format!("{} ends with #{}, which {fault}.", file.describe(curve), last.id);
            let finding = check.report_for(if place.is_some() { last.id } else { alignment }, last.id, message);
            if !is_long {
                finding.kind = "A closing segment has the wrong transition code";
            }
            if let Some((layer, place)) = place.and_then(|place| Some((place.layer?, place))) {
                finding.at(layer, place.span.to, place.span.to);
                is_long.then(|| finding.measured(place.span.length(), 0.0));
            }
        }
    }
}

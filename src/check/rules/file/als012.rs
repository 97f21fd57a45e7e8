use rustc_hash::FxHashSet;

use super::shapes::{curve_segments, items, reachable};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::step::{Value, decode_bytes};

pub static RULE: Rule = Rule {
    name: "ALS012",
    severity: Severity::Error,
    title: "A curve segment is not cut by lengths",
    checks: "SegmentStart and SegmentLength are an IfcLengthMeasure in every curve segment that an alignment's \
        representation reaches.",
    why: "Exporters mean different things by an IfcParameterValue, and an IfcNonNegativeLengthMeasure cannot run \
        backwards as a right-hand arc does.",
    mend: "Write both as IFCLENGTHMEASURE, measured along the parent curve.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        let curves = items(file, alignment)
            .into_iter()
            .flat_map(|item| reachable(file, item))
            .filter(|&curve| seen.insert(curve));
        let segments: Vec<_> = curves.filter_map(|curve| curve_segments(file, curve)).flatten().collect();
        check.as_one(|check| {
            for segment in
                segments.into_iter().filter_map(|id| file.entity(id)).filter(|own| own.kind == Kind::CurveSegment)
            {
                check.applies();
                let is_wrong = |&(index, _): &(usize, &str)| {
                    segment.is_set(index) && !segment.get(index).has_type("IfcLengthMeasure")
                };
                let Some((index, name)) = [(2, "SegmentStart"), (3, "SegmentLength")].into_iter().find(is_wrong) else {
                    continue;
                };
                let found = match segment.get(index) {
                    Value::Typed(name, _) => format!("an {}", decode_bytes(name).to_ascii_uppercase()),
                    _ => "without a type".to_owned(),
                };
                let message = format!(
                    "The {name} of the curve segment #{} is {found}. Write it as an IFCLENGTHMEASURE.",
                    segment.id
                );
                // It is a matter of spelling, which no drawing shows.
                check.report_for(alignment, segment.id, message);
            }
        });
    }
}

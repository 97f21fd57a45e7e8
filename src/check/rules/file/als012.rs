//! ALS012: a curve segment is trimmed from its parent curve by lengths, not by parameters.

use rustc_hash::FxHashSet;

use super::attribute;
use super::curves::{curve_segments, items, with_base_curves};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Entity, Evidence, Kind};
use crate::model::Id;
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
        let curves = items(file, alignment).into_iter().flat_map(|item| with_base_curves(file, item));
        let new_curves = curves.filter(|&curve| seen.insert(curve));
        let segments = new_curves.filter_map(|curve| curve_segments(file, curve)).flatten();
        check.as_one(|check| {
            for segment in segments.filter_map(|id| file.entity(id)).filter(|entity| entity.kind == Kind::CurveSegment)
            {
                check.applies();
                let start = wrong_measure(&segment, attribute::SEGMENT_START, "SegmentStart");
                if let Some(message) =
                    start.or_else(|| wrong_measure(&segment, attribute::SEGMENT_LENGTH, "SegmentLength"))
                {
                    // No drawing shows how a number is typed, so the finding lies on the alignment as a whole.
                    check.report_for(alignment, segment.id, message);
                }
            }
        });
    }
}

fn wrong_measure(segment: &Entity, index: usize, attribute: &'static str) -> Option<WrongMeasure> {
    let value = segment.get(index);
    if !segment.is_set(index) || value.has_type("IfcLengthMeasure") {
        return None;
    }
    let stated_type = match value {
        Value::Typed(name, _) => Some(decode_bytes(name).to_ascii_uppercase()),
        _ => None,
    };
    Some(WrongMeasure { segment: segment.id, attribute, stated_type })
}

struct WrongMeasure {
    segment: Id,
    attribute: &'static str,
    /// None for a bare number.
    stated_type: Option<String>,
}

impl Message for WrongMeasure {
    fn write(&self, _: &Terms) -> Text {
        let stated = self.stated_type.as_ref().map_or("without a type".to_owned(), |name| format!("an {name}"));
        Text::new(
            format!("The {} of the curve segment #{} is {stated}.", self.attribute, self.segment),
            "Write it as an IFCLENGTHMEASURE.",
        )
    }
}

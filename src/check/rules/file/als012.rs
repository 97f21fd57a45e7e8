//! ALS012: checks that the SegmentStart and the SegmentLength of each curve segment are an `IfcLengthMeasure`.
//!
//! These two values trim the segment from its parent curve. The schema also allows an `IfcParameterValue`, but
//! exporters disagree on its meaning.

use rustc_hash::FxHashSet;

use super::curves::{curve_segments, items, with_base_curves};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Entity, Evidence, Kind};
use crate::model::Id;
use crate::step::{Value, decode_bytes};

pub static RULE: Rule = Rule {
    name: "ALS012",
    severity: Severity::Error,
    title: "Curve segments are trimmed by parameter, not by length",
    checks: "SegmentStart and SegmentLength are an IfcLengthMeasure in every curve segment of an alignment's \
        geometry.",
    why: "Programs interpret an IfcParameterValue in different ways. An IfcNonNegativeLengthMeasure cannot hold the \
        negative length that a right-hand arc needs.",
    mend: "Write both values as IFCLENGTHMEASURE, measured along the parent curve.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        let curves = items(file, alignment).into_iter().flat_map(|item| with_base_curves(file, item));
        let new_curves = curves.filter(|&curve| seen.insert(curve));
        let segments = new_curves.filter_map(|curve| curve_segments(file, curve)).flatten();
        let records = segments.filter_map(|id| file.entity(id)).filter(|entity| entity.kind == Kind::CurveSegment);
        check.merge_findings(|check| records.for_each(|segment| check_segment(check, alignment, &segment)));
    }
}

fn check_segment(check: &mut Check, alignment: Id, segment: &Entity) {
    check.applies();
    let start = wrong_measure(segment, attribute_index::SEGMENT_START, "SegmentStart");
    let Some(wrong) = start.or_else(|| wrong_measure(segment, attribute_index::SEGMENT_LENGTH, "SegmentLength")) else {
        return;
    };
    let is_parameter = wrong.stated_type.as_deref() == Some("IFCPARAMETERVALUE");
    // The type of a number is not visible in a drawing, so the finding is located on the whole alignment.
    let finding = check.report_for(alignment, segment.id, wrong);
    if !is_parameter {
        finding.kind = "Curve segment lengths are not written as IfcLengthMeasure";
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
        let stated =
            self.stated_type.as_ref().map_or("a number without a type".to_owned(), |name| format!("an {name}"));
        Text::new(
            format!("The {} of the curve segment #{} is {stated}.", self.attribute, self.segment),
            "Write it as an IFCLENGTHMEASURE, measured along the parent curve.",
        )
    }
}

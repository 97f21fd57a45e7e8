//! ALS015: checks that each curve of an alignment ends with a closing segment: a segment of zero length whose
//! Transition code is DISCONTINUOUS.

use rustc_hash::FxHashSet;

use super::curves::{curve_segments, items};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALS015",
    severity: Severity::Error,
    title: "Curve has no closing segment",
    checks: "The last segment of each curve in an alignment's representation has a length of zero and the Transition \
        code DISCONTINUOUS.",
    why: "The closing segment states the end point of the curve, and shows that the curve is not a closed loop.",
    mend: "Add an IfcCurveSegment of zero length at the end point, with the Transition code DISCONTINUOUS.",
    run: Run::File(run),
};

/// A length up to this counts as zero. It is in the file's length unit.
const ZERO: f64 = 1e-12;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        for curve in items(file, alignment).into_iter().filter(|&curve| seen.insert(curve)) {
            check_curve(check, file, alignment, curve);
        }
    }
}

fn check_curve(check: &mut Check, file: &File, alignment: Id, curve: Id) {
    let Some(last) = curve_segments(file, curve).and_then(|segments| file.entity(*segments.last()?)) else { return };
    check.applies();
    let has_length = last.get(attribute_index::SEGMENT_LENGTH).number().is_some_and(|length| length.abs() > ZERO);
    let transition = last.word(attribute_index::TRANSITION);
    if !has_length && transition == "DISCONTINUOUS" {
        return;
    }
    let flaw = if has_length { Flaw::HasLength } else { Flaw::Transition(transition) };
    let place = check.places.get(last.id);
    let shown_at = if place.is_some() { last.id } else { alignment };
    let finding = check.report_for(shown_at, last.id, NotClosed { curve, last: last.id, flaw });
    if !has_length {
        finding.kind = "Closing segment has an incorrect Transition code";
    }
    if let Some(place) = place
        && let Some(layer) = place.layer
    {
        finding.at(layer, place.span.to, place.span.to);
        if has_length {
            finding.measured(place.span.length(), 0.0);
        }
    }
}

struct NotClosed {
    curve: Id,
    last: Id,
    flaw: Flaw,
}

/// What is wrong with the last segment.
enum Flaw {
    HasLength,
    Transition(String),
}

impl Message for NotClosed {
    fn write(&self, terms: &Terms) -> Text {
        let opening = format!("The curve {} ends with the segment #{}", terms.record(self.curve), self.last);
        match &self.flaw {
            Flaw::HasLength => Text::new(
                format!("{opening}, whose length is not zero."),
                "Add a closing segment of zero length after it, with the Transition code DISCONTINUOUS.",
            ),
            Flaw::Transition(code) => {
                Text::new(format!("{opening}, whose Transition code is {code}."), "Change the code to DISCONTINUOUS.")
            }
        }
    }
}

//! ALS010: checks that each shape representation of an `IfcAlignmentSegment` has one item, or two for a Helmert curve.

use super::layouts::for_each_segment;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::plural;
use crate::ifc::Evidence;
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALS010",
    severity: Severity::Error,
    title: "Incorrect number of items in a segment's representation",
    checks: "Each representation of an IfcAlignmentSegment has one item, or two for a Helmert curve.",
    why: "Each layout segment corresponds to one curve segment. Only a Helmert curve needs two, because each half has \
        its own formula.",
    mend: "List only the curve segments that belong to this segment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for_each_segment(check, file, |check, segment| {
        let Some(design) = file.design(segment) else { return };
        for representation in file.representations(segment) {
            check.applies();
            let found = representation.items.len();
            let expected = design.curve_count();
            if found != expected {
                let predefined_type = design.predefined_type.clone();
                let message =
                    WrongCount { segment, predefined_type, representation: representation.id, found, expected };
                check.report_for(segment, representation.id, message).measured(found as f64, expected as f64);
            }
        }
    });
}

struct WrongCount {
    segment: Id,
    predefined_type: String,
    representation: Id,
    found: usize,
    expected: usize,
}

impl Message for WrongCount {
    fn write(&self, _: &Terms) -> Text {
        let Self { segment, predefined_type, representation, expected, .. } = self;
        let items = plural(self.found, "item");
        let found = format!(
            "The representation #{representation} of the segment #{segment} has {items}, but a {predefined_type} needs \
             {expected}."
        );
        Text::new(found, "List exactly the curve segments that belong to this segment.")
    }
}

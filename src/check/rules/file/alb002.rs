//! ALB002: checks that an alignment aggregates only other alignments, and that a layout (horizontal, vertical or cant)
//! nests only segments of its own type.

use super::layouts::all_layouts;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind, layout_name};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "ALB002",
    severity: Severity::Error,
    title: "Alignment or layout contains objects of the wrong type",
    checks: "An alignment aggregates only other alignments. A layout nests only IfcAlignmentSegment objects whose \
        design parameters match the layout: horizontal, vertical or cant.",
    why: "Programs expect one type of object in each of these lists, and may stop reading at any other.",
    mend: "Attach layouts with IfcRelNests, not IfcRelAggregates. Move each segment to the layout of the same type.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        check.merge_findings(|check| check_parts(check, file, alignment));
    }
    for (layout, layer) in all_layouts(file) {
        check.merge_findings(|check| check_members(check, file, layout, layer));
    }
}

fn check_parts(check: &mut Check, file: &File, alignment: Id) {
    for link in file.graph.parts.of(alignment) {
        check.applies();
        if !file.is(link.target, Kind::Alignment) && !file.store.lacks(link.target) {
            let message = WrongPart { alignment, part: link.target, relation: link.relation };
            check.report_for(alignment, link.relation, message);
        }
    }
}

fn check_members(check: &mut Check, file: &File, layout: Id, layer: Layer) {
    for member in file.graph.nested.targets(layout) {
        check.applies();
        let parameters = match file.kind(member) {
            None => continue,
            Some(Kind::AlignmentSegment) => match file.design(member) {
                Some(design) if design.kind != Kind::design(layer) => Some(design.id),
                _ => continue,
            },
            Some(_) => None,
        };
        check.report_for(layout, member, WrongMember { layout, layer, member, parameters });
    }
}

struct WrongPart {
    alignment: Id,
    part: Id,
    relation: Id,
}

impl Message for WrongPart {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        Text::new(
            format!(
                "{subject} aggregates {}, but an alignment may aggregate only other alignments.",
                terms.record(self.part)
            ),
            format!("Remove it from the relationship #{}.", self.relation),
        )
    }
}

struct WrongMember {
    layout: Id,
    layer: Layer,
    member: Id,
    /// The design parameters, if the member is a segment of another kind of layout. None if it is not a segment.
    parameters: Option<Id>,
}

impl Message for WrongMember {
    fn write(&self, terms: &Terms) -> Text {
        let member = match self.parameters {
            Some(parameters) => {
                format!("the segment #{}, whose design parameters are {}", self.member, terms.record(parameters))
            }
            None => terms.record(self.member),
        };
        let layer = layout_name(self.layer, terms.words);
        Text::new(
            format!("The {layer} layout #{} nests {member}, but may nest only {layer} segments.", self.layout),
            format!("Remove #{} from this layout.", self.member),
        )
    }
}

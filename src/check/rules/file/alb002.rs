use super::shapes::layouts;
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB002",
    severity: Severity::Error,
    title: "Wrong content in an alignment or a layout",
    checks: "An alignment aggregates only alignments. A layout nests only IfcAlignmentSegment objects whose design \
        parameters are of its own kind.",
    why: "Programs read these lists by position and by kind, and stop at anything else.",
    mend: "Nest layouts instead of aggregating them, and move each segment to the layout of its kind.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        check.as_one(|check| {
            for link in file.graph.parts.of(alignment) {
                check.applies();
                if !file.is(link.target, Kind::Alignment) && !file.store.lacks(link.target) {
                    let (subject, part) = (check.subject(alignment), file.describe(link.target));
                    let message = format!(
                        "{subject} aggregates {part}, but may aggregate only alignments. Take it out of #{}.",
                        link.relation
                    );
                    check.report_for(alignment, link.relation, message);
                }
            }
        });
    }
    for (layout, layer) in layouts(file) {
        check.as_one(|check| {
            for member in file.graph.nested.targets(layout) {
                check.applies();
                let found = match (file.kind(member), file.design(member)) {
                    (Some(Kind::AlignmentSegment), Some(own)) if own.kind != Kind::design(layer) => {
                        format!("the segment #{member}, whose design parameters are {}", file.describe(own.id))
                    }
                    (Some(Kind::AlignmentSegment) | None, _) => continue,
                    _ => file.describe(member),
                };
                let name = layer.layout();
                check.report_for(
                    layout,
                    member,
                    format!("The {name} layout #{layout} nests {found}. It may nest only {name} segments."),
                );
            }
        });
    }
}

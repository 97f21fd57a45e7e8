use super::shapes::for_each_segment;
use crate::check::{Check, Rule, Run, Severity};
use crate::format::plural;
use crate::ifc::Evidence;

pub static RULE: Rule = Rule {
    name: "ALS010",
    severity: Severity::Error,
    title: "Wrong number of items in a segment's representation",
    checks: "Each representation of an IfcAlignmentSegment has one item, or two for a Helmert curve.",
    why: "A layout segment is one curve segment. Only a Helmert curve has two halves with a formula each.",
    mend: "List exactly the curve segments that stand for this segment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for_each_segment(check, file, &|check, segment| {
        for shape in file.representations(segment) {
            let Some(design) = file.design(segment) else { continue };
            check.applies();
            let (found, due) = (shape.items.len(), design.curve_count());
            if found != due {
                let (items, kind) = (plural(found, "item"), &design.predefined_type);
                let message = format!(
                    "The representation #{} of the segment #{segment} has {items}, but a {kind} takes {due}.",
                    shape.id
                );
                check.report_for(segment, shape.id, message).measured(found as f64, due as f64);
            }
        }
    });
}

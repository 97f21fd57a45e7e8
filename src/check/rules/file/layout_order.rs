use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "layout-order",
    severity: Severity::Warning,
    title: "Layouts are nested out of order",
    checks: "Within one IfcRelNests, layouts come in the order horizontal, vertical, cant, and the start referent \
        comes before the horizontal.",
    why: "The list is ordered, and some programs take the layouts and the start station by their position in it.",
    mend: "Reorder the list, or nest the referents in an IfcRelNests of their own.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for alignment in &check.network.alignments {
        let start = alignment
            .stationing
            .referents
            .iter()
            .find(|own| own.station.is_some())
            .or(alignment.stationing.referents.first());
        for list in file.graph.nested.of(alignment.id).chunk_by(|a, b| a.relation == b.relation) {
            let layers: Vec<_> = list.iter().filter_map(|link| file.kind(link.target)?.layer()).collect();
            if layers.is_empty() {
                continue;
            }
            check.applies();
            let (relation, subject) = (list[0].relation, check.subject(alignment.id));
            let mut after_horizontal = list.iter().skip_while(|link| !file.is(link.target, Kind::AlignmentHorizontal));
            let message = if !layers.is_sorted_by_key(|&layer| layer as u8) {
                let order: Vec<&str> = layers.iter().take(8).map(|layer| layer.layout()).collect();
                format!(
                    "{subject} nests its layouts as {}. List them in #{relation} as horizontal, vertical, cant.",
                    order.join(", ")
                )
            } else if let Some(start) = start.filter(|start| after_horizontal.any(|link| link.target == start.id)) {
                format!(
                    "{subject} nests its start referent #{} after the horizontal layout. Put it first in #{relation}.",
                    start.id
                )
            } else {
                continue;
            };
            check.report_for(alignment.id, relation, message);
        }
    }
}

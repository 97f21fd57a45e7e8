use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB004",
    severity: Severity::Error,
    title: "An alignment is not aggregated to the project",
    checks: "Climbing the aggregations from an alignment reaches the IfcProject. Spatial containment does not \
        count.",
    why: "Programs find alignments by walking down from the project.",
    mend: "Add the top-level alignment to an IfcRelAggregates whose relating object is the project.",
    run: Run::File(run),
};

const MAX_DEPTH: usize = 100;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for alignment in &check.network.alignments {
        check.applies();
        let mut wholes =
            std::iter::successors(Some(alignment.id), |&id| file.graph.wholes.targets(id).next()).take(MAX_DEPTH);
        // A child hangs wherever its parent does, and the parent has the finding.
        if alignment.parent.is_none() && !wholes.any(|id| file.is(id, Kind::Project)) {
            let project = file.all(Kind::Project).first().map_or(String::new(), |id| format!(" #{id}"));
            let subject = check.subject(alignment.id);
            check.report(alignment.id, format!("{subject} is not aggregated to the project. Add it to an IfcRelAggregates of the IfcProject{project}."));
        }
    }
}

use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;

pub static RULE: Rule = Rule {
    name: "spatial-containment",
    severity: Severity::Error,
    title: "An alignment is contained in a spatial element",
    checks: "No IfcRelContainedInSpatialStructure lists an alignment, from the final IFC 4.3 on.",
    why: "In IFC 4.3 an alignment belongs to the project and may pass through many sites and facilities, so none \
        of them contains it. Earlier schemas asked for containment.",
    mend: "Aggregate the alignment to the project, and use IfcRelReferencedInSpatialStructure for the site or \
        facility.",
    run: Run::File(run),
};

fn asks_for_containment(schema: &str) -> bool {
    schema.starts_with("IFC4X3_RC") || !(schema.starts_with("IFC4X3") || schema.starts_with("IFC4X4"))
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    if asks_for_containment(&check.network.schema) {
        return;
    }
    for alignment in &check.network.alignments {
        check.applies();
        let Some(link) = file.graph.contained_in.of(alignment.id).first() else { continue };
        let (id, relation, container) = (alignment.id, link.relation, link.target);
        let message = format!(
            "{} is contained in {}, which IFC 4.3 does not allow. Take it out of #{relation}, and reference it with an \
             IfcRelReferencedInSpatialStructure.",
            check.subject(id),
            file.describe(container)
        );
        check.report_for(id, relation, message);
    }
}

//! Checks that no spatial element, such as a site or a facility, contains an alignment. IFC 4.3 forbids that, though
//! earlier schemas required it.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "spatial-containment",
    severity: Severity::Error,
    title: "Alignment is contained in a spatial element",
    checks: "No IfcRelContainedInSpatialStructure lists an alignment. This applies to the published IFC 4.3 and later \
        schemas.",
    why: "In IFC 4.3 an alignment belongs to the project, because it may pass through many sites and facilities. \
        Earlier schemas required containment.",
    mend: "Aggregate the alignment to the project, and use IfcRelReferencedInSpatialStructure for the site or \
        facility.",
    run: Run::File(run),
};

/// True of every schema before the final IFC 4.3, its release candidates included.
fn asks_for_containment(schema: &str) -> bool {
    schema.starts_with("IFC4X3_RC") || !(schema.starts_with("IFC4X3") || schema.starts_with("IFC4X4"))
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    if asks_for_containment(&check.network.schema) {
        return;
    }
    for alignment in &check.network.alignments {
        check.applies();
        if let Some(link) = file.graph.contained_in.of(alignment.id).first() {
            let message = Contained { alignment: alignment.id, container: link.target, relation: link.relation };
            check.report_for(alignment.id, link.relation, message);
        }
    }
}

struct Contained {
    alignment: Id,
    container: Id,
    relation: Id,
}

impl Message for Contained {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        Text::new(
            format!("{subject} is contained in {}, which IFC 4.3 does not allow.", terms.record(self.container)),
            format!("Remove it from #{}, and use an IfcRelReferencedInSpatialStructure instead.", self.relation),
        )
    }
}

//! ALB004: checks that a chain of `IfcRelAggregates` leads from every alignment to the project.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB004",
    severity: Severity::Error,
    title: "Alignment is not aggregated to the project",
    checks: "Every alignment is aggregated to the IfcProject, directly or through other objects. Spatial containment \
        does not count.",
    why: "Programs search for alignments from the project downwards, and may miss this one.",
    mend: "Add the top-level alignment to an IfcRelAggregates whose RelatingObject is the project.",
    run: Run::File(run),
};

/// The aggregations of a damaged file may form a cycle.
const MAX_DEPTH: usize = 100;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let project = file.all(Kind::Project).first().copied();
    for alignment in &check.network.alignments {
        check.applies();
        // A child reaches the project if its parent does, so only the parent is reported.
        if alignment.parent.is_none() && !reaches_project(file, alignment.id) {
            check.report(alignment.id, NotAggregated { alignment: alignment.id, project });
        }
    }
}

fn reaches_project(file: &File, alignment: Id) -> bool {
    let ancestors = std::iter::successors(Some(alignment), |&part| file.graph.wholes.targets(part).next());
    ancestors.take(MAX_DEPTH).any(|ancestor| file.is(ancestor, Kind::Project))
}

struct NotAggregated {
    alignment: Id,
    project: Option<Id>,
}

impl Message for NotAggregated {
    fn write(&self, terms: &Terms) -> Text {
        let number = self.project.map_or(String::new(), |id| format!(" #{id}"));
        Text::new(
            format!("{} is not aggregated to the project.", terms.subject(self.alignment)),
            format!("Add it to an IfcRelAggregates of the IfcProject{number}."),
        )
    }
}

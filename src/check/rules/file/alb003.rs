//! ALB003: checks that an alignment nests only layouts (horizontal, vertical or cant) and referents (station markers).

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB003",
    severity: Severity::Error,
    title: "Alignment nests an object that is not a layout or a referent",
    checks: "An alignment nests only horizontal, vertical and cant layouts, and referents.",
    why: "Programs expect only these objects in the list, and most of them ignore any other.",
    mend: "Attach child alignments with IfcRelAggregates, nest segments in their layout, and link products to the \
        alignment with IfcRelPositions.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let is_forbidden = |kind: Kind| kind != Kind::Referent && kind.layer().is_none();
    for &alignment in file.all(Kind::Alignment) {
        check.merge_findings(|check| {
            for link in file.graph.nested.of(alignment) {
                check.applies();
                if file.kind(link.target).is_some_and(is_forbidden) {
                    let message = ForbiddenMember { alignment, member: link.target, relation: link.relation };
                    check.report_for(alignment, link.target, message);
                }
            }
        });
    }
}

struct ForbiddenMember {
    alignment: Id,
    member: Id,
    relation: Id,
}

impl Message for ForbiddenMember {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        Text::new(
            format!("{subject} nests {}, but may nest only layouts and referents.", terms.record(self.member)),
            format!("Remove it from the relationship #{}.", self.relation),
        )
    }
}

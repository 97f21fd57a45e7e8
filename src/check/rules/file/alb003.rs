//! ALB003: an alignment nests only layouts and referents.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB003",
    severity: Severity::Error,
    title: "An alignment nests something foreign",
    checks: "An alignment nests only horizontal, vertical and cant layouts, and referents.",
    why: "Nesting says what the alignment is made of. Other objects there are lost to most programs.",
    mend: "Aggregate child alignments, nest segments in their layout, and tie products to the alignment with \
        IfcRelPositions.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let is_foreign = |kind: Kind| kind != Kind::Referent && kind.layer().is_none();
    for &alignment in file.all(Kind::Alignment) {
        check.as_one(|check| {
            for link in file.graph.nested.of(alignment) {
                check.applies();
                if file.kind(link.target).is_some_and(is_foreign) {
                    let message = ForeignMember { alignment, member: link.target, relation: link.relation };
                    check.report_for(alignment, link.target, message);
                }
            }
        });
    }
}

struct ForeignMember {
    alignment: Id,
    member: Id,
    relation: Id,
}

impl Message for ForeignMember {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        Text::new(
            format!("{subject} nests {}, but may nest only layouts and referents.", terms.record(self.member)),
            format!("Take it out of #{}.", self.relation),
        )
    }
}

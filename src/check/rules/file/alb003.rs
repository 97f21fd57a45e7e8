use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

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
    for &alignment in file.all(Kind::Alignment) {
        check.as_one(|check| {
            for link in file.graph.nested.of(alignment) {
                check.applies();
                if file.kind(link.target).is_some_and(|kind| kind != Kind::Referent && kind.layer().is_none()) {
                    let (subject, member) = (check.subject(alignment), file.describe(link.target));
                    let message = format!(
                        "{subject} nests {member}, but may nest only layouts and referents. Take it out of #{}.",
                        link.relation
                    );
                    check.report_for(alignment, link.target, message);
                }
            }
        });
    }
}

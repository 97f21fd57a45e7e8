//! ALB010: checks that an alignment with a horizontal layout also nests a referent, the marker that gives its start
//! station.

use rustc_hash::FxHashSet;

use super::layouts::nests_missing_record;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB010",
    severity: Severity::Warning,
    title: "Alignment has no referent for its start station",
    checks: "Every object that nests a horizontal layout also nests at least one IfcReferent.",
    why: "A referent gives the start station. Without one, programs assume that the stations start at 0.",
    mend: "Nest an IfcReferent at distance 0, with the start station in its Pset_Stationing.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = FxHashSet::default();
    let owners = file.all(Kind::AlignmentHorizontal).iter().flat_map(|&layout| file.graph.nested_in.targets(layout));
    for owner in owners.filter(|&owner| seen.insert(owner)) {
        check.applies();
        let has_referent = file.graph.nested.targets(owner).any(|member| file.is(member, Kind::Referent));
        if !has_referent && !nests_missing_record(file, owner) {
            check.report(owner, NoReferent { owner, is_alignment: file.is(owner, Kind::Alignment) });
        }
    }
}

struct NoReferent {
    /// The object that nests the horizontal layout.
    owner: Id,
    is_alignment: bool,
}

impl Message for NoReferent {
    fn write(&self, terms: &Terms) -> Text {
        let subject = if self.is_alignment { terms.subject(self.owner) } else { terms.record(self.owner) };
        Text::new(
            format!("{subject} has no referent, so its start station is not defined."),
            "Add an IfcReferent with the start station at distance 0.",
        )
    }
}

//! Checks the order in which one `IfcRelNests` lists an alignment's members: first the referent that gives the start
//! station, then the horizontal, the vertical and the cant layout.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind, layout_name};
use crate::model::{Alignment, Id, Layer};

pub static RULE: Rule = Rule {
    name: "layout-order",
    severity: Severity::Warning,
    title: "Layouts or the start referent are nested in the wrong order",
    checks: "Within one IfcRelNests, the layouts are in the order horizontal, vertical, cant. The start referent \
        comes before the horizontal layout.",
    why: "Some programs identify the layouts and the start station by their position in this list.",
    mend: "Reorder the list, or nest the referents in a separate IfcRelNests.",
    run: Run::File(run),
};

/// A message lists no more layouts than this.
const MOST_LISTED: usize = 8;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for alignment in &check.network.alignments {
        let start_referent = start_referent(alignment);
        for links in file.graph.nested.of(alignment.id).chunk_by(|a, b| a.relation == b.relation) {
            let layers: Vec<Layer> = links.iter().filter_map(|link| file.kind(link.target)?.layer()).collect();
            if layers.is_empty() {
                continue;
            }
            check.applies();
            let members = links.iter().map(|link| link.target);
            let mut from_horizontal_on = members.skip_while(|&member| !file.is(member, Kind::AlignmentHorizontal));
            let flaw = if !layers.is_sorted() {
                Flaw::Layouts(layers)
            } else if let Some(referent) = from_horizontal_on.find(|&member| Some(member) == start_referent) {
                Flaw::LateStartReferent(referent)
            } else {
                continue;
            };
            let relation = links[0].relation;
            check.report_for(alignment.id, relation, WrongOrder { alignment: alignment.id, relation, flaw });
        }
    }
}

/// The first referent that states a station, or else the first of all.
fn start_referent(alignment: &Alignment) -> Option<Id> {
    let referents = &alignment.stationing.referents;
    let with_station = referents.iter().find(|referent| referent.station.is_some());
    with_station.or(referents.first()).map(|referent| referent.id)
}

struct WrongOrder {
    alignment: Id,
    relation: Id,
    flaw: Flaw,
}

enum Flaw {
    /// The layouts, in the order of the file.
    Layouts(Vec<Layer>),
    LateStartReferent(Id),
}

impl Message for WrongOrder {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        match &self.flaw {
            Flaw::Layouts(layers) => {
                let order: Vec<&str> =
                    layers.iter().take(MOST_LISTED).map(|layer| layout_name(*layer, terms.words)).collect();
                Text::new(
                    format!("{subject} nests its layouts in the order {}.", order.join(", ")),
                    format!("Change the order in #{} to horizontal, vertical, {}.", self.relation, terms.words.cant),
                )
            }
            Flaw::LateStartReferent(referent) => Text::new(
                format!("{subject} nests its start referent #{referent} after the horizontal layout."),
                format!("Move the referent to the first position in #{}.", self.relation),
            ),
        }
    }
}

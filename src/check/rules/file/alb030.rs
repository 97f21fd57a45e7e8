//! ALB030: checks that an alignment's ObjectPlacement is an `IfcLocalPlacement`, and not a linear or a grid placement.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB030",
    severity: Severity::Error,
    title: "Alignment placement is not an IfcLocalPlacement",
    checks: "An alignment's ObjectPlacement, if it has one, is an IfcLocalPlacement.",
    why: "Other objects are positioned along the alignment, so its own position must not depend on a grid or on \
        another alignment. Chainage does not evaluate grid placements.",
    mend: "Give the alignment an IfcLocalPlacement.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let Some(placement) = file.reference(alignment, attribute_index::OBJECT_PLACEMENT) else { continue };
        check.applies();
        if let Some(kind) = file.kind(placement).filter(|&kind| kind != Kind::LocalPlacement) {
            let is_evaluated = kind == Kind::LinearPlacement;
            check.report(alignment, WrongPlacement { alignment, placement, is_evaluated });
        }
    }
}

struct WrongPlacement {
    alignment: Id,
    placement: Id,
    /// Whether Chainage applies the placement all the same.
    is_evaluated: bool,
}

impl Message for WrongPlacement {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        let consequence = if self.is_evaluated { "" } else { ", which is ignored in the drawings" };
        Text::new(
            format!("{subject} is positioned by {}{consequence}.", terms.record(self.placement)),
            "Replace this placement with an IfcLocalPlacement.",
        )
    }
}

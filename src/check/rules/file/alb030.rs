//! ALB030: an alignment is placed by a local placement.

use super::attribute;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB030",
    severity: Severity::Error,
    title: "An alignment has no local placement",
    checks: "An alignment's ObjectPlacement, if it has one, is an IfcLocalPlacement.",
    why: "Other things are placed by the alignment, so it should rest on neither a grid nor another alignment. \
        Chainage does not evaluate grid placements.",
    mend: "Give the alignment an IfcLocalPlacement.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let Some(placement) = file.reference(alignment, attribute::OBJECT_PLACEMENT) else { continue };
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
        let consequence = if self.is_evaluated { "" } else { ", and is drawn without it" };
        Text::new(
            format!("{subject} is placed by {}{consequence}.", terms.record(self.placement)),
            "Give it an IfcLocalPlacement.",
        )
    }
}

//! ALB031: the layouts of an alignment that has neither a parent nor children.

use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB031",
    severity: Severity::Error,
    title: "Wrong set of layouts",
    checks: "An alignment with neither parent nor children nests one horizontal layout; or that and one vertical; \
        or those and one cant.",
    why: "A profile needs a plan and a cant needs a profile. With two of a kind, nobody knows which counts; \
        Chainage draws the first.",
    mend: "Add the missing layout. For several profiles on one plan, make each a child alignment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let mut relatives = file.graph.wholes.targets(alignment).chain(file.graph.parts.targets(alignment));
        let is_parent_or_child = relatives.any(|relative| file.is(relative, Kind::Alignment));
        if is_parent_or_child || file.graph.nested.of(alignment).is_empty() || nests_missing_record(file, alignment) {
            continue;
        }
        check.applies();
        let layouts = LayoutCounts::of(file, alignment);
        let is_allowed = layouts.horizontal == 1 && layouts.vertical <= 1 && layouts.cant <= layouts.vertical;
        if !is_allowed {
            check.report(alignment, WrongLayouts { alignment, layouts });
        }
    }
}

struct WrongLayouts {
    alignment: Id,
    layouts: LayoutCounts,
}

impl Message for WrongLayouts {
    fn write(&self, terms: &Terms) -> Text {
        let advice = match self.layouts.horizontal {
            0 => "Add a horizontal layout, or aggregate it to the parent that has one.",
            1 if self.layouts.vertical == 0 => "A cant needs a vertical layout: add one.",
            1 => "Only the first of each is drawn. Make each further one a child alignment.",
            _ => "Only the first of each is drawn. Make each horizontal layout an alignment of its own.",
        };
        Text::new(format!("{} nests {}.", terms.subject(self.alignment), self.layouts), advice)
    }
}

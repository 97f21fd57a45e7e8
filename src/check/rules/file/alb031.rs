//! ALB031: checks the layouts of an alignment that has neither a parent nor children. It must nest exactly one
//! horizontal layout and at most one vertical layout. One cant layout is allowed if there is a vertical layout.

use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB031",
    severity: Severity::Error,
    title: "Alignment has missing or duplicate layouts",
    checks: "An alignment without a parent or children nests exactly one horizontal layout and at most one vertical \
        layout. It may nest one cant layout if it has a vertical layout.",
    why: "A profile needs a plan, and a cant needs a profile. With two layouts of the same type it is unclear which \
        one applies; Chainage draws the first.",
    mend: "Add the missing layout. If several profiles share one horizontal alignment, make each profile a child \
        alignment.",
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
            0 => "Add a horizontal layout, or aggregate the alignment to a parent that has one.",
            1 if self.layouts.vertical == 0 => "Add the missing vertical layout.",
            1 => "Move each additional layout to a child alignment. Only the first of each type is drawn.",
            _ => "Create a separate alignment for each horizontal layout. Only the first of each type is drawn.",
        };
        let layouts = self.layouts.in_words(terms.words);
        Text::new(format!("{} nests {layouts}.", terms.subject(self.alignment)), advice)
    }
}

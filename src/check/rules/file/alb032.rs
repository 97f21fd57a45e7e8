//! ALB032: checks the layouts of alignments that share one horizontal layout.
//!
//! The parent alignment must nest the horizontal layout and no other. Each child, which is an alignment aggregated to
//! it, must nest one vertical layout and at most one cant layout, and must have no children.

use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB032",
    severity: Severity::Error,
    title: "Layouts are incorrectly divided between parent and child alignments",
    checks: "A parent alignment nests one horizontal layout and no other layout. Each child nests one vertical layout \
        and at most one cant layout, and has no children of its own.",
    why: "This is how IFC lets several profiles share one horizontal alignment. With any other structure it is \
        unclear which layouts belong together.",
    mend: "Keep the horizontal layout in the parent. Move each vertical layout, with its cant layout, to a child.",
    run: Run::File(run),
};

/// Whether an alignment aggregates other alignments, is aggregated to one, or both.
#[derive(Clone, Copy)]
enum Role {
    Parent,
    Child,
    /// This is never allowed.
    Both,
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let Some(role) = role_of(file, alignment) else { continue };
        check.applies();
        let layouts = LayoutCounts::of(file, alignment);
        let can_judge_layouts = !file.graph.nested.of(alignment).is_empty() && !nests_missing_record(file, alignment);
        let is_allowed = match role {
            Role::Both => false,
            _ if !can_judge_layouts => true,
            Role::Parent => matches!(layouts, LayoutCounts { horizontal: 1, vertical: 0, cant: 0 }),
            Role::Child => matches!(layouts, LayoutCounts { horizontal: 0, vertical: 1, cant: 0 | 1 }),
        };
        if !is_allowed {
            check.report(alignment, WrongLayouts { alignment, role, layouts });
        }
    }
}

/// None for an alignment that stands alone.
fn role_of(file: &File, alignment: Id) -> Option<Role> {
    let is_parent = file.graph.parts.targets(alignment).any(|part| file.is(part, Kind::Alignment));
    let is_child = file.graph.wholes.targets(alignment).any(|whole| file.is(whole, Kind::Alignment));
    match (is_parent, is_child) {
        (true, true) => Some(Role::Both),
        (true, false) => Some(Role::Parent),
        (false, true) => Some(Role::Child),
        (false, false) => None,
    }
}

struct WrongLayouts {
    alignment: Id,
    role: Role,
    layouts: LayoutCounts,
}

impl Message for WrongLayouts {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        let layouts = self.layouts.in_words(terms.words);
        let cant = terms.words.cant;
        match self.role {
            Role::Both => Text::new(
                format!("{subject} is a child alignment, but has children of its own."),
                "Aggregate its children to the top-level alignment.",
            ),
            Role::Parent => Text::new(
                format!("{subject} is a parent alignment and nests {layouts}."),
                "Give it exactly one horizontal layout, and move all other layouts to its children.",
            ),
            Role::Child => Text::new(
                format!("{subject} is a child alignment and nests {layouts}."),
                format!("Give it one vertical layout, at most one {cant} layout, and no horizontal layout."),
            ),
        }
    }
}

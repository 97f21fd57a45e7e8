//! ALB032: the layouts of a parent alignment, and of the children that share its horizontal layout.

use super::layouts::{LayoutCounts, nests_missing_record};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB032",
    severity: Severity::Error,
    title: "Wrong layouts on a shared horizontal",
    checks: "A parent alignment nests one horizontal layout and no other. Each child nests one vertical layout and \
        at most one cant, and has no children itself.",
    why: "That is how several profiles share one plan. Any other arrangement leaves open which layouts belong \
        together.",
    mend: "Keep the horizontal on the parent, and move each vertical layout, with its cant, to a child.",
    run: Run::File(run),
};

/// An alignment's place among those that are aggregated to each other.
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
        match self.role {
            Role::Both => Text::new(
                format!("{subject} is a child and has children of its own."),
                "Aggregate them to the top parent.",
            ),
            Role::Parent => Text::new(
                format!("{subject} has children and nests {}.", self.layouts),
                "A parent nests one horizontal layout only; its children nest the rest.",
            ),
            Role::Child => Text::new(
                format!("{subject} is a child and nests {}.", self.layouts),
                "A child nests one vertical layout and at most one cant, and reuses its parent's horizontal.",
            ),
        }
    }
}

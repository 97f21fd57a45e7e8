//! Finds alignments of which no line can be drawn.

use rustc_hash::FxHashSet;

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Consequence, Id, Topic};

pub static RULE: Rule = Rule {
    name: "empty-alignment",
    severity: Severity::Warning,
    title: "Alignment has no geometry",
    checks: "Each alignment has a plan with a length greater than zero, as design parameters or as geometry, or is the \
        parent of an alignment that has one.",
    why: "An alignment that has only a name passes every other rule, and it is easy to overlook that it is missing \
        from the drawing.",
    mend: "Export the alignment again with its plan, or remove it.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    let network = check.network;
    // These have a finding already that says what was lost. A problem without an alignment may concern any of them.
    let damaged: FxHashSet<Option<Id>> = network
        .problems
        .iter()
        .filter(|problem| problem.kind.consequence == Consequence::WrongLine)
        .filter(|problem| matches!(problem.kind.topic, Topic::Record | Topic::Segment))
        .map(|problem| problem.alignment)
        .collect();
    let has_length = |alignment: &Alignment| alignment.length() > 0.0;
    for alignment in &network.alignments {
        check.applies();
        let is_drawn = has_length(alignment) || network.children(alignment).any(has_length);
        let borrows_plan = alignment.plan_parent().is_some();
        let is_explained = damaged.contains(&None) || damaged.contains(&Some(alignment.id));
        if is_drawn || borrows_plan || is_explained {
            continue;
        }
        let lack = if alignment.preferred.plan.is_some() {
            Lack::Length
        } else if alignment.preferred.is_empty() {
            Lack::Everything
        } else {
            Lack::Horizontal
        };
        check.report(alignment.id, EmptyAlignment { alignment: alignment.id, lack });
    }
}

enum Lack {
    Length,
    Horizontal,
    Everything,
}

struct EmptyAlignment {
    alignment: Id,
    lack: Lack,
}

impl Message for EmptyAlignment {
    fn write(&self, terms: &Terms) -> Text {
        let lack = match self.lack {
            Lack::Length => "has a plan of zero length".to_owned(),
            Lack::Horizontal => format!("has {}s but no plan", terms.words.height),
            Lack::Everything => "has no plan or profile that can be read".to_owned(),
        };
        Text::new(
            format!("{} {lack}, so it cannot be drawn.", terms.subject(self.alignment)),
            "Export the alignment again with its plan, or remove it.",
        )
    }
}

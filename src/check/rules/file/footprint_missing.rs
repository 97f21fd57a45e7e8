//! Checks that an alignment with a 3D axis also has its plan curve as a FootPrint representation.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Representation};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "footprint-missing",
    severity: Severity::Note,
    title: "Alignment has no FootPrint representation",
    checks: "An alignment with its own horizontal layout and a 3D axis also has a FootPrint representation.",
    why: "Programs that draw only the plan use the FootPrint, and buildingSMART's rules check the plan geometry only \
        there.",
    mend: "Add a 'FootPrint', 'Curve2D' representation whose item is the gradient curve's BaseCurve.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for alignment in &check.network.alignments {
        let has_own_horizontal = alignment.layout.plan.is_some() && !alignment.reuses_plan;
        if !has_own_horizontal {
            continue;
        }
        let representations = file.representations(alignment.id);
        if !representations.iter().any(is_3d_axis) {
            continue;
        }
        check.applies();
        if !representations.iter().any(|representation| representation.is_named("FootPrint")) {
            check.report(alignment.id, NoFootPrint { alignment: alignment.id });
        }
    }
}

fn is_3d_axis(representation: &Representation) -> bool {
    let is_3d = representation.label.as_ref().is_some_and(|label| label.eq_ignore_ascii_case("Curve3D"));
    is_3d && representation.is_named("Axis")
}

struct NoFootPrint {
    alignment: Id,
}

impl Message for NoFootPrint {
    fn write(&self, terms: &Terms) -> Text {
        Text::new(
            format!("{} has a 3D axis but no FootPrint representation.", terms.subject(self.alignment)),
            "Add a 'FootPrint', 'Curve2D' representation of its plan curve.",
        )
    }
}

use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;

pub static RULE: Rule = Rule {
    name: "footprint-missing",
    severity: Severity::Note,
    title: "No FootPrint curve",
    checks: "An alignment with its own horizontal layout and a 3D axis also has a FootPrint representation.",
    why: "Programs that draw only a plan look for it, and the official rules check the plan geometry only there.",
    mend: "Add a 'FootPrint', 'Curve2D' representation whose item is the gradient curve's BaseCurve.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for alignment in check.network.alignments.iter().filter(|own| own.layout.plan.is_some() && !own.reuses_plan) {
        let shapes = file.representations(alignment.id);
        let is =
            |label: &Option<String>, name: &str| label.as_ref().is_some_and(|label| label.eq_ignore_ascii_case(name));
        if !shapes.iter().any(|shape| is(&shape.identifier, "Axis") && is(&shape.label, "Curve3D")) {
            continue;
        }
        check.applies();
        if !shapes.iter().any(|shape| is(&shape.identifier, "FootPrint")) {
            let subject = check.subject(alignment.id);
            let message = format!(
                "{subject} has a 3D axis but no FootPrint. Add a 'FootPrint', 'Curve2D' representation of its plan curve."
            );
            check.report(alignment.id, message);
        }
    }
}

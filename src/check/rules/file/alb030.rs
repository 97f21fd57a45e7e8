use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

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
        let Some(placement) = file.reference(alignment, 5) else { continue };
        check.applies();
        if let Some(kind) = file.kind(placement).filter(|&kind| kind != Kind::LocalPlacement) {
            let drawn = if kind == Kind::LinearPlacement { "" } else { ", and is drawn without it" };
            let (subject, placement) = (check.subject(alignment), file.describe(placement));
            check
                .report(alignment, format!("{subject} is placed by {placement}{drawn}. Give it an IfcLocalPlacement."));
        }
    }
}

use crate::check::{Check, Rule, Run, Severity};
use crate::format::trimmed;
use crate::ifc::{Entity, Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB012",
    severity: Severity::Error,
    title: "Wrong vertical radius",
    checks: "Only circular and parabolic arcs state a RadiusOfCurvature. A parabola's is its length over its change \
        of gradient, sign included, within 0.001 of the file's length unit.",
    why: "The radius repeats what the gradients say. If they differ, programs draw different curves.",
    mend: "Leave the radius unset, or write HorizontalLength / (EndGradient - StartGradient) with all its digits. \
        A crest is negative.",
    run: Run::File(run),
};

/// In the file's length unit.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Needless,
    Straight,
    Sign,
    Size,
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let scale = check.network.length_unit.metres;
    for &layout in file.all(Kind::AlignmentVertical) {
        let designs = file.graph.nested.targets(layout).filter_map(|segment| file.entity(file.design(segment)?.id));
        let designs = designs.filter(|own| own.kind == Kind::AlignmentVerticalSegment).inspect(|_| check.applies());
        let faults: Vec<_> = designs.filter_map(|own| Some((own.id, fault(&own)?))).collect();
        for cause in [Cause::Needless, Cause::Straight, Cause::Sign, Cause::Size] {
            check.as_one(|check| {
                for (id, (_, what, radii)) in faults.iter().filter(|(_, fault)| fault.0 == cause) {
                    let finding = check.report(*id, format!("The vertical segment #{id} {what}"));
                    if let Some((stated, due)) = radii {
                        finding.measured(stated * scale, due * scale);
                    }
                }
            });
        }
    }
}

/// The cause, the rest of the message, and the stated and the due radius.
type Fault = (Cause, String, Option<(f64, f64)>);

fn fault(design: &Entity) -> Option<Fault> {
    let (kind, stated) = (design.last_word(), design.get(7).number());
    if kind != "PARABOLICARC" {
        let what = format!("is a {kind}, but states a RadiusOfCurvature of {}. Leave it unset: write $.", stated?);
        return (kind != "CIRCULARARC").then_some((Cause::Needless, what, None));
    }
    let (length, change) = (design.get(3).number()?, design.get(6).number()? - design.get(5).number()?);
    if change == 0.0 {
        let what = "is a PARABOLICARC with equal gradients, and so has no radius. Make it a CONSTANTGRADIENT.";
        return (length != 0.0 || stated.is_some()).then(|| (Cause::Straight, what.to_owned(), None));
    }
    let (stated, due) = (stated?, length / change);
    let (cause, advice) = match stated * due < 0.0 {
        true => (Cause::Sign, "The sign is wrong: a crest is negative."),
        false => (Cause::Size, "They must agree to 0.001: write that value, or leave it unset."),
    };
    let what = format!(
        "states a radius of {}, but its length and gradients give {}. {advice}",
        trimmed(stated, 4),
        trimmed(due, 4)
    );
    ((stated - due).abs() > TOLERANCE).then_some((cause, what, Some((stated, due))))
}

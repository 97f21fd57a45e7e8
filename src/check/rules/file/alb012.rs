//! ALB012: checks the RadiusOfCurvature of each vertical segment. Only circular and parabolic arcs may state one, and a
//! parabola's radius must equal its length divided by its change of gradient.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::trimmed;
use crate::ifc::attribute_index;
use crate::ifc::{Entity, Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB012",
    severity: Severity::Error,
    title: "Incorrect radius on a vertical segment",
    checks: "Only circular and parabolic arcs state a RadiusOfCurvature. The radius of a parabola equals its length \
        divided by its change of gradient, including the sign, within 0.001 of the file's length unit.",
    why: "The gradients and the length already define the curve. If the radius disagrees with them, programs draw \
        different curves.",
    mend: "Leave the radius unset, or write HorizontalLength / (EndGradient - StartGradient) without rounding. The \
        radius of a crest is negative.",
    run: Run::File(run),
};

/// In the file's length unit.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone)]
struct WrongRadius {
    segment: Id,
    flaw: Flaw,
}

/// Radii are in the file's length unit.
#[derive(Clone)]
enum Flaw {
    /// The segment is of a type that has no radius.
    Needless {
        predefined_type: String,
        stated: f64,
    },
    /// The segment is a parabola between equal gradients.
    Straight,
    Sign(Radii),
    Size(Radii),
}

#[derive(Clone, Copy)]
struct Radii {
    stated: f64,
    /// From the length and the gradients.
    computed: f64,
}

/// Each kind of flaw makes one finding for a layout, in this order.
const KINDS: [fn(&Flaw) -> bool; 4] = [
    |flaw| matches!(flaw, Flaw::Needless { .. }),
    |flaw| matches!(flaw, Flaw::Straight),
    |flaw| matches!(flaw, Flaw::Sign(_)),
    |flaw| matches!(flaw, Flaw::Size(_)),
];

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &layout in file.all(Kind::AlignmentVertical) {
        let designs = file.graph.nested.targets(layout).filter_map(|segment| file.entity(file.design(segment)?.id));
        let mut wrong_radii = Vec::new();
        for design in designs.filter(|design| design.kind == Kind::AlignmentVerticalSegment) {
            check.applies();
            wrong_radii.extend(flaw_of(&design).map(|flaw| WrongRadius { segment: design.id, flaw }));
        }
        for is_of_kind in KINDS {
            let of_kind = wrong_radii.iter().filter(|wrong| is_of_kind(&wrong.flaw));
            check.merge_findings(|check| of_kind.for_each(|wrong| report(check, wrong)));
        }
    }
}

fn flaw_of(design: &Entity) -> Option<Flaw> {
    let number = |attribute| design.get(attribute).number();
    let predefined_type = design.last_word();
    let stated = number(attribute_index::RADIUS_OF_CURVATURE);
    match predefined_type.as_str() {
        "PARABOLICARC" => {}
        "CIRCULARARC" => return None,
        _ => return Some(Flaw::Needless { predefined_type, stated: stated? }),
    }
    let length = number(attribute_index::HORIZONTAL_LENGTH)?;
    let change_of_gradient = number(attribute_index::END_GRADIENT)? - number(attribute_index::START_GRADIENT)?;
    if change_of_gradient == 0.0 {
        return (length != 0.0 || stated.is_some()).then_some(Flaw::Straight);
    }
    let radii = Radii { stated: stated?, computed: length / change_of_gradient };
    let flaw = if radii.stated * radii.computed < 0.0 { Flaw::Sign(radii) } else { Flaw::Size(radii) };
    ((radii.stated - radii.computed).abs() > TOLERANCE).then_some(flaw)
}

fn report(check: &mut Check, wrong: &WrongRadius) {
    let unit = check.network.length_unit.metres;
    let finding = check.report(wrong.segment, wrong.clone());
    if let Flaw::Sign(radii) | Flaw::Size(radii) = wrong.flaw {
        finding.measured(radii.stated * unit, radii.computed * unit);
    }
}

impl Message for WrongRadius {
    fn write(&self, terms: &Terms) -> Text {
        let subject = format!("The vertical segment #{}", self.segment);
        let gradient = terms.words.gradient;
        let disagreement = |radii: &Radii| {
            let stated = trimmed(radii.stated, 4);
            let computed = trimmed(radii.computed, 4);
            format!("{subject} states a radius of {stated}, but its length and {gradient}s give {computed}")
        };
        match &self.flaw {
            Flaw::Needless { predefined_type, stated } => Text::new(
                format!("{subject} states a radius of {stated}, but a {predefined_type} must not have one."),
                "Leave RadiusOfCurvature unset ($).",
            ),
            Flaw::Straight => Text::new(
                format!("{subject} is a PARABOLICARC, but its start and end {gradient}s are equal."),
                "Change its type to CONSTANTGRADIENT.",
            ),
            Flaw::Sign(radii) => Text::new(
                format!("{}.", disagreement(radii)),
                "Change the sign: the radius is negative on a crest and positive in a sag.",
            ),
            Flaw::Size(radii) => Text::new(
                format!("{}; the tolerance is {TOLERANCE}.", disagreement(radii)),
                "Write the calculated radius, or leave RadiusOfCurvature unset.",
            ),
        }
    }
}

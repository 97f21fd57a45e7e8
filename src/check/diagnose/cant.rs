//! Mistakes in the cant: a wrong unit, a shift along the line, and swapped rails.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::rules::{Displacement, is_swapped_throughout};
use crate::format::capitalised;
use crate::model::{Cant, Correction};

struct WrongScale {
    /// The cant must be multiplied by this.
    factor: f64,
    /// What the cant is without that: "large" or "small".
    too: &'static str,
    /// The verb that corrects it by a factor of 1000.
    remedy: &'static str,
    explanation: &'static str,
}

const WRONG_SCALES: [WrongScale; 2] = [
    WrongScale { factor: 1e-3, too: "large", remedy: "Divide", explanation: "They appear to be in millimetres." },
    WrongScale {
        factor: 1e3,
        too: "small",
        remedy: "Multiply",
        explanation: "They appear to have been converted from millimetres twice.",
    },
];

pub fn scale(case: &Case) -> Vec<Diagnosis> {
    let Some(cant) = &case.alignment.layout.cant else { return Vec::new() };
    let highest = cant.highest().map_or(0.0, |(size, _)| size);
    let diagnosis = |scale: &WrongScale| {
        let is_width_wrong_too = Cant::WIDTHS.contains(&(scale.factor * cant.width()));
        let noun = case.terms.words.cant;
        let on_width = if is_width_wrong_too { " and the rail head distance" } else { "" };
        let headline = format!("{} is 1000 times too {}", capitalised(noun), scale.too);
        let advice = format!("{} the {noun} values{on_width} by 1000. {}", scale.remedy, scale.explanation);
        Diagnosis::new(RuleId::CantScale, headline, advice)
            .sized("with values of up to")
            .undone_by(case, Correction::CantScale(scale.factor))
    };
    WRONG_SCALES.iter().filter(|scale| Cant::USUAL_SIZES.contains(&(scale.factor * highest))).map(diagnosis).collect()
}

pub fn displacement(case: &Case) -> Vec<Diagnosis> {
    let curves = case.alignment.preferred.plan.as_ref().zip(case.alignment.layout.cant.as_ref());
    let Some(displacement) = curves.and_then(|(plan, cant)| Displacement::find(plan, cant)) else { return Vec::new() };
    let headline = displacement.title(&case.terms);
    let advice = displacement.advice(&case.terms, case.alignment.stationing.station(0.0));
    let diagnosis = Diagnosis::new(RuleId::CantOutOfStep, headline, advice);
    let diagnosis = if displacement.is_slight() { diagnosis.into_warning() } else { diagnosis };
    vec![diagnosis.undone_by(case, displacement.correction)]
}

pub fn swapped_rails(case: &Case) -> Vec<Diagnosis> {
    let curves = case.alignment.preferred.plan.as_ref().zip(case.alignment.layout.cant.as_ref());
    if !curves.is_some_and(|(plan, cant)| is_swapped_throughout(plan, cant, case.tolerance)) {
        return Vec::new();
    }
    let cant = case.terms.words.cant;
    let advice = format!(
        "Swap the values of the left and right rails along the whole alignment. No curve has its {cant} on the correct \
         side."
    );
    let diagnosis = Diagnosis::new(RuleId::CantWrongSide, "Left and right rails are swapped", advice);
    vec![diagnosis.sized(format!("causing negative {cant} of up to")).undone_by(case, Correction::SwappedRails)]
}

//! Mistakes in the cant: a wrong unit, a shift along the line, and swapped rails.

use super::distances::shift_in_words;
use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::rules::{Displacement, is_swapped_throughout};
use crate::model::{Cant, Correction};

struct WrongScale {
    /// The cant must be multiplied by this.
    factor: f64,
    headline: &'static str,
    advice: &'static str,
}

const WRONG_SCALES: [WrongScale; 2] = [
    WrongScale {
        factor: 1e-3,
        headline: "The cant is a thousand times too large",
        advice: "It looks like millimetres: divide it by 1000.",
    },
    WrongScale {
        factor: 1e3,
        headline: "The cant is a thousand times too small",
        advice: "It looks divided by 1000 once too often: multiply it by 1000.",
    },
];

pub fn scale(case: &Case) -> Vec<Diagnosis> {
    let Some(cant) = &case.alignment.layout.cant else { return Vec::new() };
    let highest = cant.highest().map_or(0.0, |(size, _)| size);
    let diagnosis = |scale: &WrongScale| {
        let is_width_wrong_too = Cant::WIDTHS.contains(&(scale.factor * cant.width()));
        let on_width = if is_width_wrong_too { " Do the same with the rail head distance." } else { "" };
        Diagnosis::new(RuleId::CantScale, scale.headline, format!("{}{on_width}", scale.advice))
            .sized("and reaches")
            .undone_by(case, Correction::CantScale(scale.factor))
    };
    WRONG_SCALES.iter().filter(|scale| Cant::USUAL_SIZES.contains(&(scale.factor * highest))).map(diagnosis).collect()
}

pub fn displacement(case: &Case) -> Vec<Diagnosis> {
    let curves = case.alignment.preferred.plan.as_ref().zip(case.alignment.layout.cant.as_ref());
    let Some(displacement) = curves.and_then(|(plan, cant)| Displacement::find(plan, cant)) else { return Vec::new() };
    let headline = format!("The cant lies {}", shift_in_words(displacement.shift, case.terms.format));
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
    let advice = "No curve has it right, and every curve would with left and right swapped.";
    let diagnosis = Diagnosis::new(RuleId::CantWrongSide, "The left and the right rail are swapped", advice);
    vec![diagnosis.sized("by up to").undone_by(case, Correction::SwappedRails)]
}

//! Mistakes in the cant.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::rules::{Displacement, displaced, is_swapped_throughout};
use crate::model::{Cant, Correction, Layer};

pub fn scale(case: &Case) -> Vec<Diagnosis> {
    let Some(cant) = &case.alignment.layout.cant else { return Vec::new() };
    let most = cant.highest().map_or(0.0, |(most, _)| most);
    let readings = [
        (1e-3, "The cant is a thousand times too large", "It looks like millimetres: divide it by 1000."),
        (
            1e3,
            "The cant is a thousand times too small",
            "It looks divided by 1000 once too often: multiply it by 1000.",
        ),
    ];
    let fitting = readings.into_iter().filter(|(factor, ..)| Cant::USUAL_SIZES.contains(&(factor * most)));
    let diagnosis = |(factor, headline, advice): (f64, &str, &str)| {
        let width = if Cant::WIDTHS.contains(&(factor * cant.width())) {
            " Do the same with the rail head distance."
        } else {
            ""
        };
        Diagnosis::new(RuleId::CantScale, headline, [advice, width].concat())
            .sized("and reaches")
            .undone_by(case, Correction::CantScale(factor))
    };
    fitting.map(diagnosis).collect()
}

pub fn displacement(case: &Case) -> Vec<Diagnosis> {
    let curves = case.alignment.preferred.plan.as_ref().zip(case.alignment.layout.cant.as_ref());
    let Some(own) = curves.and_then(|(plan, cant)| Displacement::find(plan, cant)) else { return Vec::new() };
    let diagnosis = Diagnosis::new(
        RuleId::CantOutOfStep,
        displaced(Layer::Cant, own.shift, case.format),
        own.advice(case.alignment, case.format),
    );
    let diagnosis = if own.is_slight() { diagnosis.into_warning() } else { diagnosis };
    vec![diagnosis.undone_by(case, Correction::Distances(Layer::Cant, own.spans))]
}

pub fn swapped_rails(case: &Case) -> Vec<Diagnosis> {
    let curves = case.alignment.preferred.plan.as_ref().zip(case.alignment.layout.cant.as_ref());
    let advice = "No curve has it right, and every curve would with left and right swapped.";
    let diagnosis =
        Diagnosis::new(RuleId::CantWrongSide, "The left and the right rail are swapped", advice).sized("by up to");
    let is_swapped = curves.is_some_and(|(plan, cant)| is_swapped_throughout(plan, cant, case.tolerance));
    Vec::from_iter(is_swapped.then(|| diagnosis.undone_by(case, Correction::SwappedRails)))
}

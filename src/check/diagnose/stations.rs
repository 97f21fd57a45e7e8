//! Mistakes in the stations.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::model::{Correction, Referent};

/// From the start or an equation, every referent up to the next equation lies as far back in station as it lies on.
pub fn count_down(case: &Case) -> Vec<Diagnosis> {
    let stationed: Vec<&Referent> =
        case.alignment.stationing.referents.iter().filter(|own| own.station.is_some()).collect();
    let mut ids = Vec::new();
    for (index, anchor) in stationed
        .iter()
        .enumerate()
        .filter(|(index, own)| own.is_increasing != Some(false) && (*index == 0 || own.is_equation()))
    {
        let rest = &stationed[index + 1..];
        let run = &rest[..rest.iter().position(|own| own.is_equation()).map_or(rest.len(), |last| last + 1)];
        let fits = |own: &&Referent| {
            let fall = anchor.station.zip(own.incoming.or(own.station)).map_or(0.0, |(start, station)| start - station);
            (fall - (own.distance - anchor.distance)).abs() <= 2.0 * case.tolerance
        };
        if run.iter().all(fits) && run.last().is_some_and(|own| own.distance > anchor.distance + 1.0) {
            ids.push(anchor.id);
        }
    }
    let Some(first) = ids.first() else { return Vec::new() };
    let advice = format!(
        "All stations fit if they count down. Set HasIncreasingStation to false in the Pset_Stationing of #{first}."
    );
    let diagnosis = Diagnosis::new(RuleId::StationMismatch, "The stations count down without saying so", advice)
        .sized("and are off by up to");
    vec![diagnosis.undone_by(case, Correction::CountDown(ids))]
}

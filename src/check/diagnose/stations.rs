//! Stations that count down, although the file does not say so.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::phrases::record_reference;
use crate::model::{Correction, Referent};

pub fn count_down(case: &Case) -> Vec<Diagnosis> {
    let referents: Vec<&Referent> =
        case.alignment.stationing.referents.iter().filter(|referent| referent.station.is_some()).collect();
    let mut unmarked = Vec::new();
    for (index, referent) in referents.iter().enumerate() {
        let starts_a_count = index == 0 || referent.is_equation();
        let says_so = referent.is_increasing == Some(false);
        if starts_a_count && !says_so && counts_down_from(referent, &referents[index + 1..], case.tolerance) {
            unmarked.push(referent.id);
        }
    }
    let Some(first) = unmarked.first() else { return Vec::new() };
    let setting = case.terms.by_format("HasIncreasingStation to false", "staIncrement to \"decreasing\"");
    let marker = case.terms.by_format("in the Pset_Stationing of", "for the station equation");
    let advice = format!(
        "Set {setting} {marker} {}. All stations agree if they decrease along the alignment.",
        record_reference(&case.terms, *first)
    );
    let diagnosis = Diagnosis::new(RuleId::StationMismatch, "Decreasing stations are not declared", advice)
        .sized("causing differences of up to");
    vec![diagnosis.undone_by(case, Correction::CountDown(unmarked))]
}

/// Whether, at each later referent up to and including the next equation, the station has fallen by the distance
/// from `anchor`.
fn counts_down_from(anchor: &Referent, later: &[&Referent], tolerance: f64) -> bool {
    let count = later.iter().position(|referent| referent.is_equation()).map_or(later.len(), |index| index + 1);
    let run = &later[..count];
    let fits = |referent: &&Referent| {
        let stations = anchor.station.zip(referent.incoming.or(referent.station));
        let fall = stations.map_or(0.0, |(start, station)| start - station);
        (fall - (referent.distance - anchor.distance)).abs() <= 2.0 * tolerance
    };
    run.iter().all(fits) && run.last().is_some_and(|last| last.distance > anchor.distance + 1.0)
}

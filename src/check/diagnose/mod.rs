//! Identifies the mistake behind findings, such as gradients that are written in percent.
//!
//! A hypothesis is a function that tests an alignment for one mistake, and returns a diagnosis if correcting that
//! mistake makes the layouts consistent. A trial then checks the corrected alignment again. The diagnosis claims the
//! findings that have gone, so that they are shown as one issue.

mod cant;
mod case;
mod diagnosis;
mod distances;
mod map;
mod plan;
mod profile;
mod stations;
mod trial;
mod units;

use case::Case;
pub use diagnosis::Diagnosis;
use rustc_hash::FxHashMap;
use trial::Trial;

use super::{Aspect, CheckOptions, Observation, RuleId, Severity, Terms};
use crate::model::{Correction, Id, Layer, Network};

/// Each gives the diagnoses that fit, the likeliest first.
type Hypothesis = fn(&Case) -> Vec<Diagnosis>;

/// The order matters: each sees the alignment with the mistakes undone that those before it have found.
const HYPOTHESES: &[Hypothesis] = &[
    map::converted_plan,
    map::converted_profile,
    plan::directions,
    plan::radius_signs,
    profile::gradients_in_wrong_unit,
    profile::crest_and_sag_reversed,
    profile::slope_lengths_in_layout,
    distances::of_profile,
    profile::rounded_gradients,
    profile::horizontal_lengths_in_geometry,
    profile::ground_line,
    cant::scale,
    cant::displacement,
    distances::of_cant,
    cant::swapped_rails,
    stations::count_down,
];

/// Returns the mistakes, and marks each finding that one of them explains with its index in that list.
pub fn diagnose(network: &Network, options: &CheckOptions, findings: &mut [Observation]) -> Vec<Diagnosis> {
    if let Some(diagnosis) = units::millimetres(network, findings) {
        return vec![diagnosis];
    }
    let by_alignment = findings_by_alignment(findings);
    let findings_of = |alignment: Id| by_alignment.get(&alignment).into_iter().flatten().copied();
    let terms = Terms::new(network, None);
    let mut diagnoses = Vec::new();
    for alignment in &network.alignments {
        if !findings_of(alignment.id).any(|index| is_symptom(&findings[index])) {
            continue;
        }
        let mut corrected = alignment.clone();
        for hypothesis in HYPOTHESES {
            let case = Case { alignment: &corrected, network, terms, tolerance: options.tolerance };
            let trials = hypothesis(&case).into_iter().map(|diagnosis| Trial::run(diagnosis, &case, options));
            let Some(trial) = trials.min_by_key(Trial::findings_left) else { continue };
            for index in trial.alignments().flat_map(findings_of) {
                let finding = &mut findings[index];
                if finding.diagnosis.is_none() && trial.explains(finding) {
                    trial.diagnosis.claim(diagnoses.len(), finding);
                }
            }
            corrected = trial.corrected;
            diagnoses.push(trial.diagnosis);
        }
    }
    claim_double_conversion(&diagnoses, findings);
    diagnoses
}

/// The indices of each alignment's errors and warnings.
fn findings_by_alignment(findings: &[Observation]) -> FxHashMap<Id, Vec<usize>> {
    let mut by_alignment: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (index, finding) in findings.iter().enumerate() {
        if let Some(alignment) = finding.alignment.filter(|_| finding.severity != Severity::Note) {
            by_alignment.entry(alignment).or_default().push(index);
        }
    }
    by_alignment
}

/// Whether one of the hypotheses could lie behind the finding. ALS017 is on the continuity of the geometry.
fn is_symptom(finding: &Observation) -> bool {
    finding.aspect == Aspect::Line || finding.is_at_closing || finding.rule == RuleId::Als017
}

/// A horizontal layout in map coordinates also makes the conversion look wrong. That finding has no alignment, so no
/// trial reaches it.
fn claim_double_conversion(diagnoses: &[Diagnosis], findings: &mut [Observation]) {
    let undoes_conversion =
        |diagnosis: &Diagnosis| matches!(diagnosis.correction, Some((_, Correction::Unconverted(Layer::Plan, _))));
    let Some(index) = diagnoses.iter().position(undoes_conversion) else { return };
    for finding in findings {
        if finding.rule == RuleId::MapConversion && finding.severity == Severity::Error {
            diagnoses[index].claim(index, finding);
        }
    }
}

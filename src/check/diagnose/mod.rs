//! Names the mistake behind findings: each hypothesis is tried, and kept only if it makes the layouts consistent.

mod cant;
mod distances;
mod map;
mod plan;
mod profile;
mod stations;
mod trial;
mod units;

use rustc_hash::FxHashMap;
use trial::Trial;

use super::{Aspect, CheckOptions, Observation, RuleId, Severity};
use crate::format::Format;
use crate::model::{Alignment, Correction, Id, Layer, Network, Trust};

/// A mistake that explains findings.
#[derive(Clone)]
pub struct Diagnosis {
    /// Diagnoses with the same headline are one cause.
    pub headline: String,
    /// They stand before the size of the worst finding in the title. Without any, no size is added.
    pub size_words: &'static str,
    /// What shows it, and what to do. It takes the place of each finding's own advice.
    pub advice: String,
    /// The rule that shows it best.
    pub rule: RuleId,
    /// That of the rule's findings.
    severity: Severity,
    /// The other rules that it explains in that layer, though no trial can show it.
    explains: (Option<Layer>, &'static [RuleId]),
    /// With its alignment.
    pub correction: Option<(Id, Correction)>,
    /// The description that it shows to be right, where layout and geometry disagree.
    pub trusted: Option<Trust>,
}

impl Diagnosis {
    fn new(rule: RuleId, headline: impl Into<String>, advice: impl Into<String>) -> Self {
        Self {
            headline: headline.into(),
            size_words: "",
            advice: advice.into(),
            rule,
            severity: Severity::Error,
            explains: (None, &[]),
            correction: None,
            trusted: None,
        }
    }

    fn sized(self, size_words: &'static str) -> Self {
        Self { size_words, ..self }
    }

    fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    fn explaining(self, layer: Layer, rules: &'static [RuleId]) -> Self {
        Self { explains: (Some(layer), rules), ..self }
    }

    fn trusting(self, description: Trust) -> Self {
        Self { trusted: Some(description), ..self }
    }

    fn undone_by(self, case: &Case, correction: Correction) -> Self {
        Self { correction: Some((case.alignment.id, correction)), ..self }
    }

    fn claim(&self, rank: usize, finding: &mut Observation) {
        finding.diagnosis = Some(rank);
        if finding.rule == self.rule {
            (finding.aspect, finding.severity) = (Aspect::Line, self.severity);
        }
    }
}

/// One alignment, with the mistakes that have been found so far undone.
struct Case<'a> {
    alignment: &'a Alignment,
    network: &'a Network,
    format: Format,
    tolerance: f64,
}

impl Case<'_> {
    /// Whether joints that miss by `before` are closed once they miss by `after`. A fifth may have faults of their own.
    /// The last may be that of a closing segment, which is often wrong whatever the rest is.
    fn closes(&self, before: &[f64], after: &[f64]) -> bool {
        let is_open = |(before, after): (&f64, &f64)| *after > self.tolerance.max(1e-3 * before);
        let closed = before.iter().zip(after).filter(|&own| *own.0 > self.tolerance && !is_open(own)).count();
        let left = before.iter().zip(after).rev().skip(usize::from(closed > 1)).filter(|&own| is_open(own)).count();
        closed > 4 * left
    }
}

/// Each gives the diagnoses that fit, the likeliest first.
type Hypothesis = fn(&Case) -> Vec<Diagnosis>;

const HYPOTHESES: &[Hypothesis] = &[
    map::converted_plan,
    map::converted_profile,
    plan::directions,
    plan::radius_signs,
    profile::scaled_gradients,
    profile::reflexed_curves,
    profile::sloping_lengths,
    distances::of_profile,
    profile::rounded_gradients,
    profile::level_lengths_in_geometry,
    profile::ground_line,
    cant::scale,
    cant::displacement,
    distances::of_cant,
    cant::swapped_rails,
    stations::count_down,
];

/// Marks each finding that a diagnosis explains with its rank, and gives it that diagnosis's advice.
pub fn diagnose(network: &Network, options: &CheckOptions, findings: &mut [Observation]) -> Vec<Diagnosis> {
    if let Some(diagnosis) = units::millimetres(network, findings) {
        return vec![diagnosis];
    }
    let mut by_alignment: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (index, own) in findings.iter().enumerate().filter(|(_, own)| own.severity != Severity::Note) {
        own.alignment.into_iter().for_each(|id| by_alignment.entry(id).or_default().push(index));
    }
    let mut diagnoses = Vec::new();
    for alignment in &network.alignments {
        let is_symptom = |index: &usize| {
            let own = &findings[*index];
            own.aspect == Aspect::Line || own.is_at_closing || own.rule == RuleId::Als017
        };
        if !by_alignment.get(&alignment.id).is_some_and(|own| own.iter().any(is_symptom)) {
            continue;
        }
        let mut corrected = alignment.clone();
        for hypothesis in HYPOTHESES {
            let case = Case { alignment: &corrected, network, format: network.format(), tolerance: options.tolerance };
            let trials = hypothesis(&case).into_iter().map(|own| Trial::run(own, &case, options));
            let Some(trial) = trials.min_by_key(Trial::faults_left) else { continue };
            let concerned = trial.concerned().filter_map(|id| by_alignment.get(&id)).flatten();
            for &index in concerned {
                if findings[index].diagnosis.is_none() && trial.explains(&findings[index]) {
                    trial.diagnosis.claim(diagnoses.len(), &mut findings[index]);
                }
            }
            corrected = trial.corrected;
            diagnoses.push(trial.diagnosis);
        }
    }
    claim_double_conversion(&diagnoses, findings);
    diagnoses
}

/// A horizontal layout in map coordinates also makes the conversion look wrong. That finding has no alignment, so no
/// trial reaches it.
fn claim_double_conversion(diagnoses: &[Diagnosis], findings: &mut [Observation]) {
    let undoes_conversion =
        |diagnosis: &Diagnosis| matches!(diagnosis.correction, Some((_, Correction::Unconverted(Layer::Plan, _))));
    let Some(rank) = diagnoses.iter().position(undoes_conversion) else { return };
    for finding in findings.iter_mut().filter(|finding| finding.rule == RuleId::MapConversion) {
        if finding.severity == Severity::Error {
            diagnoses[rank].claim(rank, finding);
        }
    }
}

//! A mistake that explains findings, with the correction that undoes it.

use super::Case;
use crate::check::{Aspect, Observation, RuleId, Severity};
use crate::model::{Correction, Id, Layer, Trust};

#[derive(Clone)]
pub struct Diagnosis {
    /// Diagnoses with the same headline are one cause.
    pub headline: String,
    /// Words such as "causing gaps of up to", which join the headline to the size of the worst finding in the title.
    /// If it is empty, the title has no size.
    pub size_words: String,
    /// What to do, and the evidence for it. It takes the place of each finding's own advice.
    pub advice: String,
    /// The rule that shows it best.
    pub rule: RuleId,
    /// The findings of that rule get this severity.
    severity: Severity,
    /// In this layer it explains the findings of `rule` and `also_explains`, where no trial can show that it does.
    explained_layer: Option<Layer>,
    also_explains: &'static [RuleId],
    /// With the id of the alignment that it applies to.
    pub correction: Option<(Id, Correction)>,
    /// The description that it shows to be right, where layout and geometry disagree.
    pub trusted: Option<Trust>,
}

impl Diagnosis {
    pub(super) fn new(rule: RuleId, headline: impl Into<String>, advice: impl Into<String>) -> Self {
        Self {
            headline: headline.into(),
            size_words: String::new(),
            advice: advice.into(),
            rule,
            severity: Severity::Error,
            explained_layer: None,
            also_explains: &[],
            correction: None,
            trusted: None,
        }
    }

    pub(super) fn sized(self, size_words: impl Into<String>) -> Self {
        Self { size_words: size_words.into(), ..self }
    }

    pub(super) fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub(super) fn explaining(self, layer: Layer, rules: &'static [RuleId]) -> Self {
        Self { explained_layer: Some(layer), also_explains: rules, ..self }
    }

    pub(super) fn trusting(self, description: Trust) -> Self {
        Self { trusted: Some(description), ..self }
    }

    pub(super) fn undone_by(self, case: &Case, correction: Correction) -> Self {
        Self { correction: Some((case.alignment.id, correction)), ..self }
    }

    /// Whether the finding is of the layer and of a rule that this diagnosis says it explains.
    pub(super) fn lists(&self, finding: &Observation) -> bool {
        finding.layer == self.explained_layer
            && (finding.rule == self.rule || self.also_explains.contains(&finding.rule))
    }

    /// Marks a finding as explained. `index` is the place of this diagnosis in the list of all.
    pub(super) fn claim(&self, index: usize, finding: &mut Observation) {
        finding.diagnosis = Some(index);
        if finding.rule == self.rule {
            finding.aspect = Aspect::Line;
            finding.severity = self.severity;
        }
    }
}

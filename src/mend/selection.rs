//! Matches the user's options to the issues whose repair moves something, before any edit is made. Each such repair
//! must be asked for.
//!
//! A *cause* is one issue of the report: a leading finding, and the findings that follow from it. It has `corrections`
//! if the check has diagnosed the mistake behind it, such as swapped axes. Where the *layout* (the design parameters)
//! and the *geometry* (the curves) of a plan, profile or cant disagree, `trust` names the one to keep, and the cause
//! has `support` if the file shows which is likelier to be right.

use super::FixOptions;
use super::step::Part;
use crate::Error;
use crate::check::{Cause, Finding, Fix, Report, Rule, RuleId, Support};
use crate::model::{Correction, Trust};

/// A cause whose repair moves something, and what the user wants done about it.
pub struct Selection<'a> {
    /// Its index among the causes of the report.
    pub index: usize,
    pub cause: &'a Cause,
    /// The leading finding comes first.
    pub findings: Vec<&'a Finding>,
    pub is_chosen: bool,
    /// Where the cause is a disagreement between layout and geometry, the description to keep.
    pub trust: Option<Trust>,
}

impl<'a> Selection<'a> {
    pub fn rule(&self) -> RuleId {
        self.findings[0].rule_id
    }

    /// The findings of the leading rule, without their consequences.
    pub fn leading_findings(&self) -> impl Iterator<Item = &'a Finding> {
        self.findings.iter().copied().filter(|finding| finding.rule_id == self.rule())
    }

    /// The layers in which layout and geometry disagree. It is empty if the cause is a mistake of another kind, even if
    /// a disagreement follows from that mistake.
    pub fn disputed_parts(&self) -> Vec<Part> {
        if !self.cause.corrections.is_empty() {
            // A layout that wrongly includes the map conversion is the one diagnosed mistake that is a disagreement.
            let conversions = self.cause.corrections.iter().filter_map(|(alignment, correction)| match correction {
                Correction::Unconverted(layer, _) => Some(Part { alignment: *alignment, layer: *layer }),
                _ => None,
            });
            return conversions.collect();
        }
        if !self.findings[0].is_disagreement() && self.cause.support.is_none() {
            return Vec::new();
        }
        let disagreements = self.findings.iter().filter(|finding| finding.is_disagreement());
        let mut parts: Vec<Part> = disagreements.filter_map(|finding| Part::of(finding)).collect();
        parts.sort_unstable();
        parts.dedup();
        parts
    }
}

/// One selection for each cause whose repair moves something. The user chooses causes by rule (`options.also`) or by
/// index (`options.causes`). Giving only `options.trust` chooses every disagreement between layout and geometry.
pub fn select<'a>(report: &'a Report, options: &FixOptions) -> Result<Vec<Selection<'a>>, Error> {
    let wants_all = options.also.iter().any(|name| name.trim().eq_ignore_ascii_case("all"));
    let named_rules: Vec<&Rule> = match wants_all {
        true => Vec::new(),
        false => options.also.iter().map(|name| Rule::named(name)).collect::<Result<_, Error>>()?,
    };
    let is_rule_named = |rule: RuleId| named_rules.iter().any(|named| named.name == rule.name());
    let is_offered = |index: usize| report.causes.get(index).is_some_and(|cause| cause.fix == Some(Fix::Moves));
    if let Some(index) = options.causes.iter().chain(options.trust_by_cause.keys()).find(|&&index| !is_offered(index)) {
        return Err(Error::new(format!("The issue with index {index} has no repair that can be selected.")));
    }
    let wants_all_disagreements = options.trust.is_some() && options.also.is_empty() && options.causes.is_empty();

    let mut selections = Vec::new();
    for (index, cause) in report.causes.iter().enumerate().filter(|(index, _)| is_offered(*index)) {
        let findings = cause.findings.iter().map(|&finding| &report.findings[finding]).collect();
        let mut selection = Selection { index, cause, findings, is_chosen: false, trust: None };
        let is_disagreement = !selection.disputed_parts().is_empty();
        if is_disagreement {
            let asked = options.trust_by_cause.get(&index).copied().or(options.trust);
            selection.trust = Some(asked.or(cause.support.map(Support::trusted)).unwrap_or(Trust::Layout));
        }
        // A diagnosed mistake can be named by the rule of any finding that it explains.
        let is_explained = !cause.corrections.is_empty() || cause.support.is_some();
        let is_named = is_rule_named(selection.rule())
            || is_explained && selection.findings.iter().any(|finding| is_rule_named(finding.rule_id));
        selection.is_chosen =
            wants_all || is_named || options.causes.contains(&index) || wants_all_disagreements && is_disagreement;
        selections.push(selection);
    }
    Ok(selections)
}

/// Makes the same selection in the report on a file whose units have been corrected, where causes have other indices.
pub fn select_again<'a>(
    earlier: &[Selection],
    report: &'a Report,
    options: &FixOptions,
) -> Result<Vec<Selection<'a>>, Error> {
    let by_rule = FixOptions { causes: Vec::new(), trust_by_cause: Default::default(), ..options.clone() };
    let mut selections = select(report, &by_rule)?;
    for selection in &mut selections {
        let is_same = |other: &&Selection| {
            other.rule() == selection.rule() && other.findings[0].entity == selection.findings[0].entity
        };
        match earlier.iter().find(is_same) {
            Some(same) => {
                selection.is_chosen = same.is_chosen;
                selection.trust = selection.trust.map(|trust| same.trust.unwrap_or(trust));
            }
            // A user who picked single causes has not seen this one.
            None => selection.is_chosen &= options.causes.is_empty() || !options.also.is_empty(),
        }
    }
    Ok(selections)
}

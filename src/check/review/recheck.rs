//! Decides whether a reviewed finding that is gone may be called resolved. It may only if the new check would have found
//! it again: the same rule, on the same part of the same alignment, and no less strictly.

use super::alignments::Counterparts;
use super::matching::relocated;
use super::record::design_speed;
use super::settings::Settings;
use super::stored::StoredFinding;
use crate::check::{Aspect, Report, Rule, Verdict};
use crate::model::{Alignment, Layer, Network};

pub struct Recheck<'a> {
    network: &'a Network,
    counterparts: &'a Counterparts,
    has_wider_tolerances: bool,
    has_other_criteria: bool,
}

impl<'a> Recheck<'a> {
    pub fn new(reviewed: &Settings, current: &Settings, network: &'a Network, counterparts: &'a Counterparts) -> Self {
        Self {
            network,
            counterparts,
            has_wider_tolerances: current.tolerance > reviewed.tolerance
                || current.angle_tolerance > reviewed.angle_tolerance,
            has_other_criteria: current.standard() != reviewed.standard()
                || current.standard_options != reviewed.standard_options
                || current.deficiency_limit != reviewed.deficiency_limit,
        }
    }

    pub fn has_looked_for(&self, finding: &StoredFinding, report: &Report) -> bool {
        let Ok(rule) = Rule::named(&finding.rule) else { return false };
        let was_applied = report.rules.get(rule.name).is_some_and(|verdict| *verdict != Verdict::NotApplicable);
        let is_less_strict = match rule.aspect() {
            Aspect::Line => self.has_wider_tolerances,
            Aspect::Design => self.has_other_criteria,
            Aspect::File => false,
        };
        if !was_applied || is_less_strict || !report.options.asks(rule.aspect()) {
            return false;
        }
        let Some(reviewed_index) = finding.alignment else { return true };
        let Some(index) = self.counterparts[reviewed_index] else { return false };
        let alignment = &self.network.alignments[index];
        // An alignment without cant is checked against the design criteria as if its cant were zero.
        let layer = finding.layer.filter(|&layer| rule.aspect() != Aspect::Design || layer != Layer::Cant);
        layer.is_none_or(|layer| alignment.preferred.extent(layer).is_some()) && is_as_fast(finding, alignment, report)
    }
}

/// Whether the design speed at the finding is at least what it was. Without a speed then, there is nothing to compare.
fn is_as_fast(finding: &StoredFinding, alignment: &Alignment, report: &Report) -> bool {
    let Some((reviewed_speed, location)) = finding.speed.zip(finding.locations.first()) else { return true };
    let speed = design_speed(report, alignment.id, relocated(location, Some(alignment)));
    speed.is_some_and(|speed| speed >= reviewed_speed * (1.0 - 1e-9))
}

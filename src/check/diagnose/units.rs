//! A wrong length unit, which makes every other size meaningless.

use super::Diagnosis;
use crate::check::rules::MILLIMETRES;
use crate::check::{Aspect, Observation, RuleId, Severity};
use crate::model::{Correction, Network};

/// If millimetres are declared as metres, this is the file's only diagnosis, and claims what follows from it.
pub fn millimetres(network: &Network, findings: &mut [Observation]) -> Option<Diagnosis> {
    if !findings.iter().any(|finding| finding.kind == MILLIMETRES) {
        return None;
    }
    let declaration = if network.is_landxml() { "linearUnit=\"millimeter\"" } else { "the prefix MILLI" };
    let advice =
        format!("Declare the length unit as millimetres ({declaration}). The values are plausible in that unit.");
    let mut diagnosis = Diagnosis::new(RuleId::UnitSuspect, MILLIMETRES, advice);
    diagnosis.correction = Some((network.alignments.first()?.id, Correction::Millimetres));
    for finding in findings.iter_mut().filter(|finding| follows_from_unit(finding)) {
        diagnosis.claim(0, finding);
    }
    Some(diagnosis)
}

fn follows_from_unit(finding: &Observation) -> bool {
    if finding.severity == Severity::Note || finding.aspect == Aspect::File {
        return false;
    }
    // A finding that would still exceed its limit at a thousandth of its size is a separate error.
    let shrinks_away = finding.measured.zip(finding.limit).is_some_and(|(size, limit)| size / 1000.0 <= limit);
    match finding.rule {
        // Angles and gradients do not depend on the length unit.
        RuleId::PlanKink | RuleId::ProfileKink => false,
        RuleId::SegmentParameters => finding.severity == Severity::Error,
        RuleId::MapConversion => true,
        _ => finding.kind == MILLIMETRES || shrinks_away,
    }
}

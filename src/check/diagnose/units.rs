//! A wrong length unit, which makes every other size meaningless.

use super::Diagnosis;
use crate::check::RuleId;
use crate::check::rules::MILLIMETRES;
use crate::check::{Aspect, Observation, Severity};
use crate::model::{Correction, Network};

pub fn millimetres(network: &Network, findings: &mut [Observation]) -> Option<Diagnosis> {
    findings.iter().find(|own| own.kind == MILLIMETRES)?;
    let advice = "The numbers fit if they are millimetres. Declare the length unit with the prefix MILLI.";
    let correction = Some((network.alignments.first()?.id, Correction::Millimetres));
    let diagnosis = Diagnosis { correction, ..Diagnosis::new(RuleId::UnitSuspect, MILLIMETRES, advice) };
    // What a thousandth of it would still exceed its limit is a fault of its own.
    let shrinks_away =
        |own: &Observation| own.measured.zip(own.limit).is_some_and(|(size, limit)| size / 1000.0 <= limit);
    let follows = |own: &&mut Observation| match own.rule {
        _ if own.severity == Severity::Note || own.aspect == Aspect::File => false,
        RuleId::PlanKink | RuleId::ProfileKink => false,
        RuleId::SegmentParameters => own.severity == Severity::Error,
        RuleId::MapConversion => true,
        _ => own.kind == MILLIMETRES || shrinks_away(own),
    };
    findings.iter_mut().filter(follows).for_each(|own| diagnosis.claim(0, own));
    Some(diagnosis)
}

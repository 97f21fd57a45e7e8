//! A wrong length unit, which makes every other size meaningless.

use super::Diagnosis;
use crate::check::rules::MILLIMETRES;
use crate::check::{Aspect, Finding, Severity};
use crate::model::{Correction, Network};

pub fn millimetres(network: &Network, findings: &mut [Finding]) -> Option<Diagnosis> {
    findings.iter().find(|own| own.kind == MILLIMETRES)?;
    let advice = "The numbers fit if they are millimetres. Declare the length unit with the prefix MILLI.";
    let correction = Some((network.alignments.first()?.id, Correction::Millimetres));
    let diagnosis = Diagnosis { correction, ..Diagnosis::new("unit-suspect", MILLIMETRES, advice) };
    // What a thousandth of it would still exceed its limit is a fault of its own.
    let shrinks_away = |own: &Finding| own.measured.zip(own.limit).is_some_and(|(size, limit)| size / 1000.0 <= limit);
    let follows = |own: &&mut Finding| match own.rule {
        _ if own.severity == Severity::Note || own.aspect == Aspect::File => false,
        "plan-kink" | "profile-kink" => false,
        "segment-parameters" => own.severity == Severity::Error,
        "map-conversion" => true,
        _ => own.kind == MILLIMETRES || shrinks_away(own),
    };
    findings.iter_mut().filter(follows).for_each(|own| diagnosis.claim(0, own));
    Some(diagnosis)
}

//! The finding that the user has selected.

use crate::check::{Report, RuleId};

/// The finding that is being looked at.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    pub finding: usize,
    pub cause: Option<usize>,
    /// The one of its places to show.
    pub spot: Option<(f64, f64)>,
}

impl Focus {
    /// On its worst place. Cant that is out of step is only understood with all that it spoils.
    pub fn on(report: &Report, finding: usize) -> Self {
        let spot = report.findings.get(finding).and_then(|own| match own.rule_id {
            RuleId::CantOutOfStep => own.from.zip(own.to),
            _ => own.locations.first().map(|&location| location.into()),
        });
        Self { finding, cause: report.causes.iter().position(|own| own.findings.contains(&finding)), spot }
    }
}

//! The finding that the user has selected.
//!
//! A finding is one rule's result, and lists its locations with the worst first. An issue (a *cause*, in the code)
//! groups the findings that one fault explains.

use crate::check::{Report, RuleId};
use crate::model::Span;

/// The finding that is being looked at.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    /// An index into the report's findings.
    pub finding: usize,
    /// The index of the issue that it belongs to.
    pub cause: Option<usize>,
    /// Which of its locations is shown.
    pub location: Option<Span>,
}

impl Focus {
    /// Shows the finding's worst location. Shifted cant is shown whole, since one location would not explain it.
    pub fn on(report: &Report, finding: usize) -> Self {
        let location = report.findings.get(finding).and_then(|found| match found.rule_id {
            RuleId::CantOutOfStep => Some(Span::new(found.from?, found.to?)),
            _ => found.locations.first().copied(),
        });
        let cause = report.causes.iter().position(|cause| cause.findings.contains(&finding));
        Self { finding, cause, location }
    }

    /// Shows one location: the one asked for, else the finding's first.
    pub fn at(report: &Report, finding: usize, location: Option<Span>) -> Self {
        let first = || report.findings.get(finding)?.locations.first().copied();
        Self { location: location.or_else(first), ..Self::on(report, finding) }
    }
}

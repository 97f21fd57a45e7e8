//! `--fail-on`, which turns a report into an exit code.

use chainage::{Report, Severity};
use clap::ValueEnum;

use crate::exit_code;

#[derive(Clone, Copy, ValueEnum)]
pub enum FailOn {
    Error,
    Warning,
}

impl FailOn {
    pub fn exit_code(self, report: &Report) -> u8 {
        let fails = |severity: Severity| match self {
            Self::Error => severity == Severity::Error,
            Self::Warning => matches!(severity, Severity::Error | Severity::Warning),
        };
        if report.findings.iter().any(|finding| fails(finding.severity)) {
            exit_code::FAILED
        } else {
            exit_code::PASSED
        }
    }
}

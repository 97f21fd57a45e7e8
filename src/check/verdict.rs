//! The three questions that a check answers.

use serde::Serialize;

use super::finding::{Finding, Severity};

/// The question that a finding bears on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Aspect {
    /// Would somebody who builds from the file get a wrong or ambiguous position, height, cant or station?
    Line,
    /// Does it meet the chosen standard at the chosen speed?
    Design,
    /// Will other programs accept it?
    File,
}

impl Aspect {
    /// `line`, `design` or `file`.
    pub fn name(self) -> &'static str {
        ["line", "design", "file"][self as usize]
    }
}

/// The answer to one question. Notes do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// It has no error and no warning.
    Pass,
    /// It has a warning, and no error.
    Warning,
    /// It has an error.
    Error,
    /// Nothing was judged.
    #[default]
    #[serde(rename = "na")]
    NotApplicable,
}

impl Standing {
    pub(super) fn of(aspect: Aspect, findings: &[Finding], is_judged: bool) -> Self {
        match findings.iter().filter(|own| own.aspect == aspect).map(|own| own.severity).min() {
            Some(Severity::Error) => Self::Error,
            Some(Severity::Warning) => Self::Warning,
            _ if is_judged => Self::Pass,
            _ => Self::NotApplicable,
        }
    }
}

/// The answer for each [`Aspect`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verdicts {
    /// Whether one may build from it.
    pub line: Standing,
    /// Whether other programs will accept it.
    pub file: Standing,
    /// Whether it meets the chosen standard.
    pub design: Standing,
}

impl Verdicts {
    /// The answer for one aspect.
    pub fn of(&self, aspect: Aspect) -> Standing {
        [self.line, self.design, self.file][aspect as usize]
    }
}

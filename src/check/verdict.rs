//! The three questions that a check answers, on geometry, design criteria and IFC conformance, and their answers.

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
    /// Such as "IFC conformance".
    pub fn title(self) -> &'static str {
        match self {
            Self::Line => "Geometry",
            Self::Design => "Design criteria",
            Self::File => "IFC conformance",
        }
    }

    /// `line`, `design` or `file`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Design => "design",
            Self::File => "file",
        }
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
    /// The worst finding on the aspect decides. Without one, the aspect passes only if something was judged.
    pub(super) fn of<'a>(aspect: Aspect, findings: impl IntoIterator<Item = &'a Finding>, is_judged: bool) -> Self {
        let on_aspect = findings.into_iter().filter(|finding| finding.aspect == aspect);
        let worst = on_aspect.map(|finding| finding.severity).min();
        match worst {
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
        match aspect {
            Aspect::Line => self.line,
            Aspect::Design => self.design,
            Aspect::File => self.file,
        }
    }
}

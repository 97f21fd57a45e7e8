//! A finding as users and programs get it.

use serde::{Deserialize, Serialize};

use super::{Aspect, RuleId};
use crate::model::{Layer, Span};

/// How much a finding matters. The worst comes first in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The file is wrong.
    Error,
    /// It is probably wrong, or against good practice.
    Warning,
    /// It is worth knowing.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// What a rule made of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub enum Verdict {
    /// It found nothing.
    #[serde(rename = "pass")]
    Pass,
    /// It has a finding, of any severity.
    #[serde(rename = "fail")]
    Fail,
    /// The file holds nothing that it looks at, or something that it cannot judge.
    #[serde(rename = "na")]
    NotApplicable,
}

/// A value that was found, with its limit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measure {
    pub value: Option<f64>,
    pub limit: Option<f64>,
}

/// One thing that is wrong, and where.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Finding {
    /// The name of the rule.
    pub rule: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// The question that it bears on.
    pub aspect: Aspect,
    /// What is wrong, and from the second sentence on what to do, in the file's own units and stations.
    pub message: String,
    /// The number of the record that is wrong.
    pub entity: Option<u64>,
    /// The line that the record starts on.
    pub line: Option<u32>,
    /// The id of the alignment. For a shared horizontal it is the parent's.
    pub alignment: Option<u64>,
    /// The distance where it starts, in metres.
    pub from: Option<f64>,
    /// The distance where it ends: the same as `from` at a joint.
    pub to: Option<f64>,
    /// In metres, radians, as a gradient, or a count.
    pub measured: Option<f64>,
    /// The most that is allowed, or the value that was expected.
    pub limit: Option<f64>,
    #[serde(skip)]
    pub(crate) rule_id: RuleId,
    /// The view that shows it, if one does.
    #[serde(skip)]
    pub(crate) layer: Option<Layer>,
    /// The stretches to highlight. There are several if the same error recurs between `from` and `to`.
    #[serde(skip)]
    pub(crate) locations: Vec<Span>,
    /// What is measured at each location. It is empty if `measured` and `limit` hold for them all.
    #[serde(skip)]
    pub(super) measures: Vec<Measure>,
    /// Which of the things that its rule finds it is. It is empty for most rules.
    #[serde(skip)]
    pub(super) variant: &'static str,
    /// It concerns the segment of zero length that closes a layout or a curve.
    #[serde(skip)]
    pub(crate) is_at_closing: bool,
    /// A short title by which similar findings are grouped. By default it is the rule's title.
    #[serde(skip)]
    pub(super) kind: &'static str,
    /// The error is systematic: the exporter makes it wherever it can, so all findings of this kind form one issue.
    #[serde(skip)]
    pub(super) is_systematic: bool,
    /// What is wrong and by how much, without the place.
    #[serde(skip)]
    pub(super) headline: Option<String>,
    /// The first sentence of the message.
    #[serde(skip)]
    pub(super) found: String,
    /// How many further findings of the same kind it speaks for.
    #[serde(skip)]
    pub(super) other_count: usize,
    /// The index of the diagnosis that explains it.
    #[serde(skip)]
    pub(super) diagnosis: Option<usize>,
    /// Set by a rule whose findings can be repaired only in some cases.
    #[serde(skip)]
    pub(crate) fix: Option<super::Fix>,
}

impl Finding {
    /// Whether it says that the layout and the geometry differ.
    pub(crate) fn is_disagreement(&self) -> bool {
        matches!(self.rule_id, RuleId::GeometryMismatch | RuleId::CantGeometryMismatch)
    }

    /// Whether a design limit fails at an angle point, a grade break or a step in the cant, and not on a curve or ramp.
    pub(super) fn is_design_break(&self) -> bool {
        self.aspect == Aspect::Design && !self.measures.is_empty()
    }

    /// The length by which the line is off, for the rules that measure one.
    pub(crate) fn size(&self) -> Option<f64> {
        self.measured.filter(|_| self.rule_id.measures_displacement())
    }

    /// The distance to point at in one of its locations: the joint, or the middle of a stretch.
    pub(crate) fn pin(&self, location: Span) -> f64 {
        if self.rule_id.concerns_joint() { location.from } else { location.middle() }
    }
}

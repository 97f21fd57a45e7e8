use std::collections::BTreeMap;

use serde::Serialize;

use crate::model::Layer;

/// How much a finding matters. The worst comes first in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify))]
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
        ["error", "warning", "note"][self as usize]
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

/// One thing that is wrong, and where.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Finding {
    /// The name of the rule.
    pub rule: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong and what to do, in the file's own units and stations.
    pub message: String,
    /// The number of the record at fault.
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
    /// The view that shows it, if one does.
    #[serde(skip)]
    pub(crate) layer: Option<Layer>,
    /// The ranges to highlight. There are several if the same fault recurs between `from` and `to`.
    #[serde(skip)]
    pub(crate) spots: Vec<(f64, f64)>,
    /// It concerns a segment of zero length.
    #[serde(skip)]
    pub(crate) is_at_closing: bool,
}

impl Finding {
    /// The length by which a line is off, for the rules that measure one.
    pub(crate) fn size(&self) -> Option<f64> {
        self.measured.filter(|_| matches!(self.rule, "plan-gap" | "profile-gap" | "cant-jump" | "geometry-mismatch"))
    }

    /// The distance to point at: the joint, or the middle of a range.
    pub(crate) fn pin(&self) -> Option<f64> {
        let is_at_joint = ["-gap", "-kink", "-jump"].iter().any(|kind| self.rule.ends_with(kind));
        self.spots.first().map(|(from, to)| if is_at_joint { *from } else { (from + to) / 2.0 })
    }

    pub(super) fn at(&mut self, layer: Layer, from: f64, to: f64) -> &mut Self {
        (self.layer, self.from, self.to, self.spots) = (Some(layer), Some(from), Some(to), vec![(from, to)]);
        self
    }

    pub(super) fn measured(&mut self, measured: f64, limit: f64) -> &mut Self {
        (self.measured, self.limit) =
            (Some(measured).filter(|own| own.is_finite()), Some(limit).filter(|own| own.is_finite()));
        self
    }
}

/// The outcome of checking a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Report {
    /// Every rule that was not ignored.
    pub rules: BTreeMap<&'static str, Verdict>,
    /// Errors first, then warnings, then notes.
    pub findings: Vec<Finding>,
}

impl Report {
    /// How many findings have that severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    /// Such as "2 errors, 1 warning, 0 notes".
    pub fn tally(&self) -> String {
        let all = [Severity::Error, Severity::Warning, Severity::Note];
        all.map(|severity| crate::model::plural(self.count(severity), severity.name())).join(", ")
    }
}

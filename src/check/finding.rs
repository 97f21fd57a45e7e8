use serde::Serialize;

use super::Aspect;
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
    /// The question that it bears on.
    pub aspect: Aspect,
    /// What is wrong, and from the second sentence on what to do, in the file's own units and stations.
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
    /// It concerns the segment of zero length that closes a list.
    #[serde(skip)]
    pub(crate) is_at_closing: bool,
    /// What it has in common with its like, in a few words: by default the rule's title.
    #[serde(skip)]
    pub(super) kind: &'static str,
    /// All of its kind have one cause.
    #[serde(skip)]
    pub(super) is_habit: bool,
    /// What is wrong and by how much, without the place.
    #[serde(skip)]
    pub(super) headline: Option<String>,
    /// The message's last sentence, if it counts the other places.
    #[serde(skip)]
    pub(super) others: String,
    /// The rank of the diagnosis that explains it.
    #[serde(skip)]
    pub(super) diagnosis: Option<usize>,
}

impl Finding {
    /// Whether it says that the layout and the geometry differ.
    pub(crate) fn is_disagreement(&self) -> bool {
        matches!(self.rule, "geometry-mismatch" | "cant-geometry-mismatch")
    }

    /// The length by which a line is off, for the rules that measure one.
    pub(crate) fn size(&self) -> Option<f64> {
        self.measured.filter(|_| matches!(self.rule, "plan-gap" | "profile-gap" | "cant-jump" | "geometry-mismatch"))
    }

    /// The distance to point at in one of its spots: the joint, or the middle of a range.
    pub(crate) fn pin(&self, (from, to): (f64, f64)) -> f64 {
        let is_at_joint = ["-gap", "-kink", "-jump"].iter().any(|kind| self.rule.ends_with(kind));
        if is_at_joint { from } else { (from + to) / 2.0 }
    }

    pub(super) fn at(&mut self, layer: Layer, from: f64, to: f64) -> &mut Self {
        self.at_each(layer, vec![(from, to)])
    }

    pub(super) fn at_each(&mut self, layer: Layer, spots: Vec<(f64, f64)>) -> &mut Self {
        self.from = spots.iter().map(|own| own.0).reduce(f64::min);
        self.to = spots.iter().map(|own| own.1).reduce(f64::max);
        (self.layer, self.spots) = (Some(layer), spots);
        self
    }

    pub(super) fn titled(&mut self, headline: String) -> &mut Self {
        self.headline = Some(headline);
        self
    }

    /// Says that all findings of that kind have one cause.
    pub(super) fn habit(&mut self, kind: &'static str) -> &mut Self {
        (self.kind, self.is_habit) = (kind, true);
        self
    }

    /// Says that it leaves the line as it is meant.
    pub(super) fn of_file_only(&mut self, kind: &'static str) -> &mut Self {
        (self.aspect, self.severity, self.headline) = (Aspect::File, Severity::Warning, None);
        self.habit(kind)
    }

    pub(super) fn at_closing(&mut self) -> &mut Self {
        self.is_at_closing = true;
        self.of_file_only("A closing segment is not where its layout ends")
    }

    /// Says that it speaks for so many more, of which these are the first.
    pub(super) fn count_others(&mut self, count: usize, ids: &[u64]) {
        let ids: Vec<String> = ids.iter().take(3).map(|id| format!("#{id}")).collect();
        let named = if ids.is_empty() {
            String::new()
        } else {
            format!(" ({}{})", ids.join(", "), if count > ids.len() { ", …" } else { "" })
        };
        if count > 0 {
            self.others = format!(" The same holds for {count} more{named}.");
            self.message += &self.others;
        }
    }

    pub(super) fn replace_advice(&mut self, advice: &str) {
        let what = self.message.split_inclusive(". ").next().unwrap_or_default().trim_end();
        self.message = format!("{what} {advice}{}", self.others);
    }

    pub(super) fn measured(&mut self, measured: f64, limit: f64) -> &mut Self {
        (self.measured, self.limit) =
            (Some(measured).filter(|own| own.is_finite()), Some(limit).filter(|own| own.is_finite()));
        self
    }
}

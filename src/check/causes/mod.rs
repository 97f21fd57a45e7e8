//! Groups the findings into issues, which the code calls causes: one for each mistake in the file.
//!
//! The leaders of a cause are the findings that show the mistake itself. Its followers are findings that are only
//! consequences of it, such as the gap in the geometry that a gap in the layout produces.

mod fix;
mod followers;
mod grouping;
mod harm;
mod locations;
mod title;

pub use fix::Fix;
use grouping::Group;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::diagnose::Diagnosis;
use super::{Aspect, EarlierIssue, Finding, IssueStatus, Report, RuleId, Severity};
use crate::format::Format;
use crate::ifc::is_final;
use crate::model::{Correction, Id, Layer, Network, REACH, Trust};

/// One mistake, and all that follows from it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Cause {
    /// What is wrong, and by how much.
    pub title: String,
    /// The alignment and the stations, in words.
    pub location: String,
    /// What shows it, and what to do.
    pub message: String,
    /// That of its first finding.
    pub aspect: Aspect,
    /// The worst among its findings on that aspect.
    pub severity: Severity,
    /// Indices into the findings. The first is the one to look at.
    pub findings: Vec<usize>,
    /// Whether [`crate::Model::fix`] has a repair for it. Only the check of the copy tells whether that sufficed.
    pub fix: Option<Fix>,
    /// Where it shows.
    pub places: Vec<Place>,
    /// Set it to the reason for accepting the cause, which then no longer fails the result. The verdicts stay.
    pub comment: Option<String>,
    /// How it compares with an earlier revision, if the review of one was applied.
    pub status: Option<IssueStatus>,
    /// What it was in that review, unless it is new.
    pub earlier: Option<EarlierIssue>,
    /// For each alignment, the change that undoes it.
    #[serde(skip)]
    pub(crate) corrections: Vec<(Id, Correction)>,
    /// Where layout and geometry disagree, what the file itself tells of which is right.
    #[serde(skip)]
    pub(crate) support: Option<Support>,
}

/// What speaks for one description where layout and geometry disagree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Support {
    /// The other description equals this one plus the map conversion. That settles it.
    MapConversion(Trust),
    /// The layout has a gap and the geometry has none. That makes the geometry the likelier one.
    ClosedGeometry,
}

impl Support {
    pub fn trusted(self) -> Trust {
        match self {
            Self::MapConversion(description) => description,
            Self::ClosedGeometry => Trust::Geometry,
        }
    }
}

impl Cause {
    /// Whether a reviewer has accepted it.
    pub fn is_accepted(&self) -> bool {
        self.comment.is_some()
    }

    /// The title with the location after it, for where there is only one line.
    pub fn title_and_location(&self) -> String {
        format!("{} ({})", self.title, self.location)
    }

    /// Whether it is an open doubt about where on Earth the line lies.
    fn doubts_position(&self, report: &Report) -> bool {
        let rule = self.findings.first().and_then(|&index| report.findings.get(index)).map(|first| first.rule_id);
        let is_open = self.severity != Severity::Note && !self.is_accepted();
        is_open && matches!(rule, Some(RuleId::CrsArea | RuleId::CrsUnknown | RuleId::MapConversion))
    }

    /// The names of the rules that its findings have, each once.
    pub fn rules(&self, report: &Report) -> Vec<&'static str> {
        let mut seen = FxHashSet::default();
        self.findings
            .iter()
            .filter_map(|&index| Some(report.findings.get(index)?.rule))
            .filter(|&rule| seen.insert(rule))
            .collect()
    }
}

impl Report {
    /// A sentence for each open issue on where on Earth the line lies.
    pub(crate) fn doubts_of_position(&self) -> impl Iterator<Item = String> {
        let doubts = self.causes.iter().filter(|cause| cause.doubts_position(self));
        doubts.map(|cause| format!("The positions may be wrong: {}.", cause.title))
    }
}

impl Place {
    /// The distance at which a drawing marks it.
    pub(crate) fn pin(&self, report: &Report) -> f64 {
        self.range.map_or(0.0, |range| report.findings[self.finding].pin(range.into()))
    }
}

/// One place of a cause.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Place {
    /// The index of the finding there.
    pub finding: usize,
    /// The id of the alignment. None for the file as a whole.
    pub alignment: Option<u64>,
    /// The distances where it starts and ends. None for a whole alignment.
    pub range: Option<(f64, f64)>,
    #[serde(skip)]
    pub(crate) layer: Option<Layer>,
}

impl Place {
    /// The alignment and the stations, such as "Main line, 1+200.000 to 1+350.000".
    pub(crate) fn in_words(&self, network: &Network, format: Format) -> String {
        let Some(alignment) = self.alignment.and_then(|id| network.alignment(id)) else {
            return "Whole file".to_owned();
        };
        let station = |distance: f64| format.station(alignment.stationing.station(distance));
        match self.range {
            None => alignment.label(),
            Some((from, to)) if to - from < REACH => format!("{}, {}", alignment.label(), station(from)),
            Some((from, to)) => format!("{}, {} to {}", alignment.label(), station(from), station(to - 1e-6)),
        }
    }
}

/// Gathers the findings into causes, in the order in which to deal with them.
pub fn gather(network: &Network, findings: &[Finding], diagnoses: &[Diagnosis], tolerance: f64) -> Vec<Cause> {
    let groups = grouping::groups(findings, diagnoses);
    let mut causes: Vec<Cause> =
        groups.into_iter().map(|group| cause_of(network, findings, group, tolerance)).collect();
    title::distinguish(&mut causes, findings);
    causes
}

fn cause_of(network: &Network, findings: &[Finding], group: Group, tolerance: f64) -> Cause {
    let corrections: Vec<_> = group.diagnoses.iter().filter_map(|diagnosis| diagnosis.correction.clone()).collect();
    let worst = &findings[group.leaders[0]];
    let places = locations::places(findings, &group.leaders, &group.followers);
    let support = support_of(network, findings, &group, tolerance);
    let can_keep_geometry = support == Some(Support::ClosedGeometry) && is_final(&network.schema);
    Cause {
        title: title::title(network, findings, &group),
        location: title::location(network, findings, &group, &places),
        message: worst.message.clone(),
        aspect: worst.aspect,
        severity: group.severity(findings),
        fix: fix::of(network, worst, &corrections, tolerance).or(can_keep_geometry.then_some(Fix::Moves)),
        support,
        corrections,
        findings: [group.leaders, group.followers].concat(),
        places,
        comment: None,
        status: None,
        earlier: None,
    }
}

fn support_of(network: &Network, findings: &[Finding], group: &Group, tolerance: f64) -> Option<Support> {
    if let Some(diagnosis) = group.diagnoses.first() {
        return diagnosis.trusted.map(Support::MapConversion);
    }
    let favours_geometry = |finding| fix::has_open_layout_under_closed_geometry(network, finding, tolerance);
    group.members(findings).any(favours_geometry).then_some(Support::ClosedGeometry)
}

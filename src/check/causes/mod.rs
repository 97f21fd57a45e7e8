//! Gathers the findings that one mistake explains.

mod fix;
mod followers;
mod harm;
mod spots;
mod title;

pub use fix::Fix;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::diagnose::Diagnosis;
use super::{Aspect, Finding, Report, Severity};
use crate::ifc::is_final;
use crate::model::{Correction, Id, Layer, Network, Trust};
use crate::sort::SortByNumber;

/// More findings than this of one rule of the line are one cause, so that they bury no other.
const MOST_APART: usize = 3;

/// One mistake, and all that follows from it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Cause {
    /// What is wrong, with its size and its place.
    pub title: String,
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
    /// Set it to accept the cause. The report and BCF carry it, and the verdicts stay.
    pub comment: Option<String>,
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

/// The findings of one cause. `leaders` are of one kind, the worst first, and `followers` come of them.
#[derive(Default)]
struct Group<'a> {
    leaders: Vec<usize>,
    followers: Vec<usize>,
    diagnoses: Vec<&'a Diagnosis>,
    severity: Option<Severity>,
}

pub fn gather(network: &Network, findings: &[Finding], diagnoses: &[Diagnosis], tolerance: f64) -> Vec<Cause> {
    let mut groups = group(findings, diagnoses);
    let harm = |index: usize| harm::of(&findings[index]);
    for own in &mut groups {
        own.leaders.sort_by_number(|&index| -harm(index));
        own.leaders.sort_by_number(|&index| f64::from(findings[index].severity as u8));
        let members = own.leaders.iter().chain(&own.followers).map(|&index| &findings[index]);
        own.severity = members
            .filter(|member| member.aspect == findings[own.leaders[0]].aspect)
            .map(|member| member.severity)
            .min();
    }
    groups.sort_by_number(|own| -harm(own.leaders[0]));
    groups.sort_by_number(|own| harm::class(findings[own.leaders[0]].aspect, own.severity));
    groups.into_iter().map(|own| own.into_cause(network, findings, tolerance)).collect()
}

fn group<'a>(findings: &[Finding], diagnoses: &'a [Diagnosis]) -> Vec<Group<'a>> {
    let (mut groups, mut keys) = (Vec::<Group>::new(), FxHashMap::default());
    // Without a key a group is a new one.
    let mut open = |groups: &mut Vec<Group>, key: Option<(String, Option<(Aspect, bool)>)>| {
        let rank = key.map_or(groups.len(), |key| *keys.entry(key).or_insert(groups.len()));
        groups.resize_with(groups.len().max(rank + 1), Group::default);
        rank
    };
    let mut group_of: Vec<Option<usize>> = vec![None; findings.len()];
    for (index, finding) in findings.iter().enumerate() {
        let Some(diagnosis) = finding.diagnosis.map(|rank| &diagnoses[rank]) else { continue };
        let rank = *group_of[index].insert(open(&mut groups, Some((diagnosis.headline.clone(), None))));
        let own = &mut groups[rank];
        if finding.rule == diagnosis.rule { &mut own.leaders } else { &mut own.followers }.push(index);
        if !own.diagnoses.iter().any(|known| std::ptr::eq(*known, diagnosis)) {
            own.diagnoses.push(diagnosis);
        }
    }
    let leaders = followers::leaders(findings);
    let free: Vec<usize> =
        (0..findings.len()).filter(|&index| group_of[index].is_none() && leaders[index].is_none()).collect();
    let mut counts: FxHashMap<_, usize> = FxHashMap::default();
    free.iter().for_each(|&index| *counts.entry((findings[index].kind, findings[index].aspect)).or_default() += 1);
    for index in free {
        let own = &findings[index];
        let is_note = own.severity == Severity::Note;
        let is_habit =
            own.is_habit || own.aspect == Aspect::File || is_note || counts[&(own.kind, own.aspect)] > MOST_APART;
        // A curve is written anew as a whole, or not at all.
        let curve = || (own.rule == "geometry-mismatch").then(|| format!("{:?} {:?}", own.alignment, own.layer));
        // What is only undesirable must not be counted among what is forbidden.
        let level = if own.aspect == Aspect::Design { own.severity.name() } else { "" };
        let key = is_habit.then(|| own.kind.to_owned() + level).or_else(curve);
        let rank = open(&mut groups, key.map(|key| (key, Some((own.aspect, is_note)))));
        groups[*group_of[index].insert(rank)].leaders.push(index);
    }
    for index in (0..findings.len()).filter(|&index| group_of[index].is_none()) {
        let rank = std::iter::successors(Some(index), |&own| leaders[own]).find_map(|own| group_of[own]);
        rank.into_iter().for_each(|rank| groups[rank].followers.push(index));
    }
    // The rule that a diagnosis rests on may have been left out.
    groups
        .iter_mut()
        .filter(|own| own.leaders.is_empty())
        .for_each(|own| own.leaders = std::mem::take(&mut own.followers));
    groups
}

impl Group<'_> {
    fn support(&self, network: &Network, findings: &[Finding], tolerance: f64) -> Option<Support> {
        if let Some(diagnosis) = self.diagnoses.first() {
            return diagnosis.trusted.map(Support::MapConversion);
        }
        let mut members = self.leaders.iter().chain(&self.followers).map(|&index| &findings[index]);
        let favours_geometry =
            members.any(|finding| fix::has_open_layout_under_closed_geometry(network, finding, tolerance));
        favours_geometry.then_some(Support::ClosedGeometry)
    }

    fn into_cause(self, network: &Network, findings: &[Finding], tolerance: f64) -> Cause {
        let corrections: Vec<_> = self.diagnoses.iter().flat_map(|own| own.correction.clone()).collect();
        let first = &findings[self.leaders[0]];
        let places = spots::places(findings, &self.leaders, &self.followers);
        let support = self.support(network, findings, tolerance);
        let can_keep_geometry = support == Some(Support::ClosedGeometry) && is_final(&network.schema);
        Cause {
            title: title::of(network, findings, &self, &places),
            message: first.message.clone(),
            aspect: first.aspect,
            severity: self.severity.unwrap_or(first.severity),
            fix: fix::of(network, first, &corrections, tolerance).or(can_keep_geometry.then_some(Fix::Moves)),
            support,
            corrections,
            findings: [self.leaders, self.followers].concat(),
            places,
            comment: None,
        }
    }
}

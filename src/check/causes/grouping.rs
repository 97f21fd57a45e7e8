//! Sorts the findings into groups that each have one cause.

use rustc_hash::FxHashMap;

use super::followers;
use super::harm::{self, Class};
use super::locations::AlignmentLayer;
use crate::check::diagnose::Diagnosis;
use crate::check::{Aspect, Finding, RuleId, Severity};

/// More findings of one kind than this become one cause, so that they bury no other.
const MOST_LISTED_SEPARATELY: usize = 3;

/// The findings of one cause, by their indices.
#[derive(Default)]
pub struct Group<'a> {
    /// They are of one kind, and the worst comes first.
    pub leaders: Vec<usize>,
    /// They are consequences of the leaders.
    pub followers: Vec<usize>,
    /// One for each alignment that has the mistake, if the cause was diagnosed.
    pub diagnoses: Vec<&'a Diagnosis>,
}

/// What the findings of one group have in common.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    /// The headline of their diagnoses.
    Mistake(&'a str),
    Kind {
        kind: &'static str,
        aspect: Aspect,
        level: Level,
    },
    /// A curve is rebuilt as a whole, so its mismatches are one cause.
    Curve {
        layer: AlignmentLayer,
        aspect: Aspect,
    },
    /// The finding of this index stands alone.
    Single(usize),
}

/// Findings of one kind are kept apart where they differ in this.
#[derive(PartialEq, Eq, Hash)]
enum Level {
    Note,
    /// In a design, what is only undesirable must not be counted among what is forbidden.
    DesignWarning,
    /// A missing curve must not be counted among the curves that are too tight.
    DesignBreak,
    Other,
}

#[derive(Default)]
struct Groups<'a> {
    list: Vec<Group<'a>>,
    by_key: FxHashMap<Key<'a>, usize>,
    /// For each finding that has a group, the index of that group.
    of_finding: FxHashMap<usize, usize>,
}

impl<'a> Groups<'a> {
    /// Notes that a finding belongs to the group of that key, and returns the group.
    fn join(&mut self, finding: usize, key: Key<'a>) -> &mut Group<'a> {
        let index = *self.by_key.entry(key).or_insert_with(|| {
            self.list.push(Group::default());
            self.list.len() - 1
        });
        self.of_finding.insert(finding, index);
        &mut self.list[index]
    }

    fn add_diagnosed(&mut self, findings: &[Finding], diagnoses: &'a [Diagnosis]) {
        for (index, finding) in findings.iter().enumerate() {
            let Some(diagnosis) = finding.diagnosis.map(|diagnosis| &diagnoses[diagnosis]) else { continue };
            let group = self.join(index, Key::Mistake(&diagnosis.headline));
            if finding.rule_id == diagnosis.rule {
                group.leaders.push(index);
            } else {
                group.followers.push(index);
            }
            if !group.diagnoses.iter().any(|known| std::ptr::eq(*known, diagnosis)) {
                group.diagnoses.push(diagnosis);
            }
        }
    }

    /// `indices` are the findings that have neither a diagnosis nor a leader.
    fn add_independent(&mut self, findings: &[Finding], indices: &[usize]) {
        let mut counts: FxHashMap<_, usize> = FxHashMap::default();
        for &index in indices {
            *counts.entry((findings[index].kind, findings[index].aspect)).or_default() += 1;
        }
        for &index in indices {
            let finding @ &Finding { kind, aspect, severity, .. } = &findings[index];
            let level = match (severity, aspect) {
                (Severity::Note, _) => Level::Note,
                (Severity::Warning, Aspect::Design) => Level::DesignWarning,
                _ if finding.is_design_break() => Level::DesignBreak,
                _ => Level::Other,
            };
            let is_frequent = counts[&(kind, aspect)] > MOST_LISTED_SEPARATELY;
            let key = if finding.is_systematic || aspect == Aspect::File || level == Level::Note || is_frequent {
                Key::Kind { kind, aspect, level }
            } else if finding.rule_id == RuleId::GeometryMismatch {
                Key::Curve { layer: AlignmentLayer::of(finding), aspect }
            } else {
                Key::Single(index)
            };
            self.join(index, key).leaders.push(index);
        }
    }

    /// A conformance error that follows from a mere warning in the geometry becomes a cause of its own. Otherwise it
    /// would fail the file while no cause is an error.
    fn detach_more_severe_followers(&mut self, findings: &[Finding]) {
        let mut detached = Vec::new();
        for group in &mut self.list {
            let severity = group.severity(findings);
            detached.extend(group.followers.extract_if(.., |&mut index| findings[index].severity < severity));
        }
        self.add_independent(findings, &detached);
    }

    /// A leader may follow another in turn, so each chain is climbed until it reaches a group.
    fn add_followers(&mut self, leaders: &[Option<usize>]) {
        for index in (0..leaders.len()).filter(|index| !self.of_finding.contains_key(index)) {
            let mut chain = std::iter::successors(Some(index), |&follower| leaders[follower]);
            if let Some(&group) = chain.find_map(|finding| self.of_finding.get(&finding)) {
                self.list[group].followers.push(index);
            }
        }
    }
}

/// In the order in which to deal with them.
pub fn groups<'a>(findings: &[Finding], diagnoses: &'a [Diagnosis]) -> Vec<Group<'a>> {
    let leaders = followers::leaders(findings);
    let is_independent = |&index: &usize| findings[index].diagnosis.is_none() && leaders[index].is_none();
    let mut groups = Groups::default();
    groups.add_diagnosed(findings, diagnoses);
    groups.add_independent(findings, &(0..findings.len()).filter(is_independent).collect::<Vec<_>>());
    groups.add_followers(&leaders);

    // The user may have left out the rule that a diagnosis rests on.
    for group in groups.list.iter_mut().filter(|group| group.leaders.is_empty()) {
        group.leaders = std::mem::take(&mut group.followers);
    }

    let by_harm = |a: usize, b: usize| harm::of(&findings[b]).total_cmp(&harm::of(&findings[a]));
    let sort_leaders = |groups: &mut Groups| {
        for group in &mut groups.list {
            group.leaders.sort_by(|&a, &b| findings[a].severity.cmp(&findings[b].severity).then_with(|| by_harm(a, b)));
        }
    };
    sort_leaders(&mut groups);
    groups.detach_more_severe_followers(findings);
    sort_leaders(&mut groups);
    groups.list.sort_by(|a, b| by_harm(a.leaders[0], b.leaders[0]));
    groups.list.sort_by_cached_key(|group| Class::new(findings[group.leaders[0]].aspect, group.severity(findings)));
    groups.list
}

impl Group<'_> {
    pub fn members<'f>(&self, findings: &'f [Finding]) -> impl Iterator<Item = &'f Finding> {
        self.leaders.iter().chain(&self.followers).map(|&index| &findings[index])
    }

    /// The worst severity among its findings on the aspect of the first leader.
    pub fn severity(&self, findings: &[Finding]) -> Severity {
        let first = &findings[self.leaders[0]];
        let on_aspect = self.members(findings).filter(|member| member.aspect == first.aspect);
        on_aspect.map(|member| member.severity).fold(first.severity, Severity::min)
    }
}

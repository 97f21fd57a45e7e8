//! Which findings only follow from another at the same place.

use rustc_hash::FxHashMap;

use super::spots::Spots;
use crate::check::{Finding, Severity};

const OPENINGS: &[&str] = &["plan-gap", "profile-gap", "plan-kink", "profile-kink", "geometry-mismatch"];

/// A rule, and the rules that it may follow. None of these follows it in turn.
const AT_ONE_PLACE: &[(&str, &[&str])] = &[
    ("plan-gap", &["element-end", "length-radius"]),
    ("plan-kink", &["element-end", "length-radius"]),
    ("profile-gap", &["curve-overlap"]),
    ("profile-kink", &["curve-overlap"]),
    ("ALS016", OPENINGS),
    ("ALS017", OPENINGS),
    ("geometry-mismatch", &["plan-gap", "profile-gap"]),
    ("cant-geometry-mismatch", &["cant-jump", "cant-wrong-side"]),
    ("cant-wrong-side", &["cant-out-of-step"]),
    ("ALB012", &["segment-parameters"]),
];

/// The same on one alignment.
const ON_ONE_ALIGNMENT: &[(&str, &str)] = &[("ALB004", "spatial-containment")];

/// For each finding, the one that it follows from.
pub fn leaders(findings: &[Finding]) -> Vec<Option<usize>> {
    let may_lead = |index: &usize| {
        let own = &findings[*index];
        own.severity != Severity::Note && AT_ONE_PLACE.iter().any(|(_, leading)| leading.contains(&own.rule))
    };
    let spots = Spots::of(findings, &(0..findings.len()).filter(may_lead).collect::<Vec<_>>());
    let by_alignment: FxHashMap<_, usize> =
        findings.iter().zip(0..).map(|(own, index)| ((own.rule, own.alignment), index)).collect();
    let leader = |own: &Finding| {
        if let Some((_, leading)) = ON_ONE_ALIGNMENT.iter().find(|(rule, _)| *rule == own.rule) {
            return by_alignment.get(&(*leading, own.alignment)).copied();
        }
        let (_, leading) = AT_ONE_PLACE.iter().find(|(rule, _)| *rule == own.rule)?;
        let explains = |index: &usize| leading.contains(&findings[*index].rule) && is_within(own, &findings[*index]);
        let mut found = own.spots.iter().map(|&spot| spots.at(own, spot).find(explains));
        let first = found.next()??;
        found.all(|other| other.is_some()).then_some(first)
    };
    findings.iter().map(leader).collect()
}

/// A large fault must not hide under a small one, nor one of the line under one of the file.
fn is_within(follower: &Finding, leader: &Finding) -> bool {
    let is_small = follower.size().zip(leader.size()).is_none_or(|(own, leading)| own <= 2.0 * leading);
    is_small && (leader.aspect, leader.severity) <= (follower.aspect, follower.severity.max(leader.severity))
}

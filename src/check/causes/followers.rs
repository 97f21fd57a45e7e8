//! Says which findings are only the consequence of another. That other one is their leader.

use rustc_hash::FxHashMap;

use super::locations::{AlignmentLayer, LocationIndex};
use crate::check::rules::MISPLACED;
use crate::check::{Finding, RuleId, Severity};

/// The rules whose findings can cause a finding of `rule` at the same location. None of them follows `rule` in turn.
fn leading_rules(rule: RuleId) -> &'static [RuleId] {
    use RuleId::*;
    match rule {
        PlanGap | PlanKink => &[ElementEnd, LengthRadius],
        ProfileGap | ProfileKink => &[CurveOverlap],
        Als016 | Als017 => &[PlanGap, ProfileGap, PlanKink, ProfileKink, GeometryMismatch],
        GeometryMismatch => &[PlanGap, ProfileGap],
        CantGeometryMismatch => &[CantJump, CantWrongSide],
        CantWrongSide => &[CantOutOfStep],
        Alb012 => &[SegmentParameters],
        _ => &[],
    }
}

/// For each finding, the index of its leader.
pub fn leaders(findings: &[Finding]) -> Vec<Option<usize>> {
    let possible_rules: Vec<RuleId> = RuleId::ALL.iter().flat_map(|&rule| leading_rules(rule)).copied().collect();
    let may_lead = |&index: &usize| {
        findings[index].severity != Severity::Note && possible_rules.contains(&findings[index].rule_id)
    };
    let possible_leaders = LocationIndex::of(findings, &(0..findings.len()).filter(may_lead).collect::<Vec<_>>());
    let containments = findings.iter().zip(0..).filter(|(finding, _)| finding.rule_id == RuleId::SpatialContainment);
    let containments: FxHashMap<_, usize> = containments.map(|(finding, index)| (finding.alignment, index)).collect();

    let leader = |follower: &Finding| {
        // An exporter that puts an alignment into a site does that in place of aggregating it to the project.
        if follower.rule_id == RuleId::Alb004 {
            return containments.get(&follower.alignment).copied();
        }
        // A conversion that gives implausible coordinates also puts the line outside the area of its system.
        if follower.rule_id == RuleId::CrsArea {
            return findings
                .iter()
                .position(|other| other.rule_id == RuleId::MapConversion && other.variant == MISPLACED);
        }
        let rules = leading_rules(follower.rule_id);
        let explains =
            |&index: &usize| rules.contains(&findings[index].rule_id) && can_hide(&findings[index], follower);
        let at = |&location| possible_leaders.at(AlignmentLayer::of(follower), location).find(explains);
        // A finding follows only if every one of its locations is explained.
        let mut explanations = follower.locations.iter().map(at);
        let first = explanations.next()??;
        explanations.all(|explanation| explanation.is_some()).then_some(first)
    };
    findings.iter().map(leader).collect()
}

/// A large error must not be listed under a small one, nor an error of the geometry under one of conformance.
fn can_hide(leader: &Finding, follower: &Finding) -> bool {
    let is_small = follower.size().zip(leader.size()).is_none_or(|(size, leading_size)| size <= 2.0 * leading_size);
    is_small && leader.aspect <= follower.aspect
}

//! Checks an alignment again with a diagnosis's correction applied, to see which findings that removes.

use rustc_hash::FxHashMap;

use super::{Case, Diagnosis};
use crate::check::{Aspect, Check, CheckOptions, Observation, Places, RuleId, Run, Severity};
use crate::model::{Alignment, Id, Layer, Network, Referent, Source};

/// The rules that tell whether a correction of the layouts has helped.
const RECHECKED_RULES: &[RuleId] = &[
    RuleId::PlanGap,
    RuleId::ProfileGap,
    RuleId::CantJump,
    RuleId::CantOutOfStep,
    RuleId::GeometryMismatch,
    RuleId::ForeignBaseCurve,
    RuleId::PlanKink,
    RuleId::ProfileKink,
    RuleId::CantWrongSide,
    RuleId::CantScale,
    RuleId::LayoutExtent,
    RuleId::CantGeometryMismatch,
    RuleId::StationMismatch,
];

pub struct Trial {
    pub diagnosis: Diagnosis,
    pub corrected: Alignment,
    /// The children that share what is corrected.
    children: Vec<Id>,
    /// The sizes of the findings that remain. None if there is no correction to try.
    remaining: Option<FxHashMap<FindingKey, Vec<f64>>>,
}

/// What a finding is recognised by after the correction.
#[derive(PartialEq, Eq, Hash)]
struct FindingKey {
    rule: RuleId,
    entity: Option<Id>,
}

impl FindingKey {
    fn of(finding: &Observation) -> Self {
        Self { rule: finding.rule, entity: finding.entity }
    }
}

impl Trial {
    pub fn run(diagnosis: Diagnosis, case: &Case, options: &CheckOptions) -> Self {
        let Some((_, correction)) = &diagnosis.correction else {
            return Self { diagnosis, corrected: case.alignment.clone(), children: Vec::new(), remaining: None };
        };
        let corrected = correction.applied_to(case.alignment);
        let children: Vec<Alignment> = case
            .network
            .children(case.alignment)
            .filter(|child| child.reuses_plan && correction.layer() == Some(Layer::Plan))
            .map(|child| child.on_plan_of(&corrected))
            .collect();
        let child_ids = children.iter().map(|child| child.id).collect();
        let parent = case.network.parent(&corrected).cloned();
        let family = parent.into_iter().chain([corrected.clone()]).chain(children).collect();
        let mut remaining: FxHashMap<_, Vec<f64>> = FxHashMap::default();
        for finding in recheck(&case.network.with_alignments(family), options) {
            remaining.entry(FindingKey::of(&finding)).or_default().push(finding.measured.unwrap_or(0.0));
        }
        Self { diagnosis, corrected, children: child_ids, remaining: Some(remaining) }
    }

    /// The alignments whose findings it may explain.
    pub fn alignments(&self) -> impl Iterator<Item = Id> {
        [self.corrected.id].into_iter().chain(self.children.iter().copied())
    }

    /// Of several trials, the one with the fewest is the best.
    pub fn findings_left(&self) -> usize {
        let placed = self.corrected.stationing.referents.iter().filter(|referent| referent.coordinates.is_some());
        let misplaced_referents = placed.filter(|referent| !self.fits(referent)).count();
        let findings: usize = self.remaining.iter().flat_map(FxHashMap::values).map(Vec::len).sum();
        misplaced_referents + findings
    }

    pub fn explains(&self, finding: &Observation) -> bool {
        if self.explains_referent(finding) {
            return true;
        }
        let Some(remaining) = &self.remaining else { return self.diagnosis.lists(finding) };
        if !RECHECKED_RULES.contains(&finding.rule) {
            // Nothing shows that the correction removes this finding, so an error of the line is not hidden under it.
            let is_minor = finding.aspect == Aspect::File || finding.severity != Severity::Error;
            return is_minor && self.diagnosis.lists(finding);
        }
        // It is explained if it has gone or has changed its size. One at a closing segment must have gone.
        let size = finding.measured.unwrap_or(0.0);
        let is_same = |new_size: &f64| finding.is_at_closing || (new_size - size).abs() <= 0.01 * size.abs();
        !remaining.get(&FindingKey::of(finding)).is_some_and(|sizes| sizes.iter().any(is_same))
    }

    /// A wrong plan gives a referent that is placed by coordinates a wrong distance, or none.
    fn explains_referent(&self, finding: &Observation) -> bool {
        let corrects_plan =
            self.diagnosis.correction.as_ref().is_some_and(|(_, correction)| correction.layer() == Some(Layer::Plan));
        let mut referents = self.corrected.stationing.referents.iter();
        corrects_plan
            && matches!(finding.rule, RuleId::ReferentPosition | RuleId::StationMismatch)
            && referents.any(|referent| Some(referent.id) == finding.entity && self.fits(referent))
    }

    /// Whether a referent that is placed by coordinates lies beside the corrected plan, at the station that it states.
    fn fits(&self, referent: &Referent) -> bool {
        const FURTHEST_OFFSET: f64 = 100.0;
        const STATION_TOLERANCE: f64 = 1.0;
        let location = referent.coordinates.and_then(|point| self.corrected.locate(point, Source::Layout));
        let Some(location) = location else { return false };
        // The stationing may itself rest on the wrong plan, so plain counting from the first station is accepted too.
        let first_station = self.corrected.stationing.referents.iter().find_map(|first| first.station);
        let stations = [Some(location.station), first_station.map(|first| first + location.distance)];
        let is_at = |stated: f64| stations.iter().flatten().any(|station| (station - stated).abs() < STATION_TOLERANCE);
        location.offset.abs() < FURTHEST_OFFSET && referent.incoming.or(referent.station).is_none_or(is_at)
    }
}

fn recheck(network: &Network, options: &CheckOptions) -> Vec<Observation> {
    let places = Places::new(network);
    let mut findings = Vec::new();
    for &rule in RECHECKED_RULES {
        let mut check = Check::new(rule, network, &places, options);
        if let Run::Line(run) = rule.rule().run {
            run(&mut check);
        }
        findings.extend(check.finish().findings);
    }
    findings
}

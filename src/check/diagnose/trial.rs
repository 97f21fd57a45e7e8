//! Checks an alignment again as a diagnosis would have it.

use rustc_hash::FxHashMap;

use super::{Case, Diagnosis};
use crate::check::{Aspect, Check, CheckOptions, Observation, Places, RuleId, Run, Severity};
use crate::model::{Alignment, Id, Layer, Network, Referent, Source};

/// The rules that tell whether a correction of the layouts has helped.
const ON_TRIAL: &[RuleId] = &[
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
    /// The sizes of the findings that are left, by rule and record. None if there is no correction to try.
    left: Option<FxHashMap<RuleAndRecord, Vec<f64>>>,
}

type RuleAndRecord = (RuleId, Option<Id>);

impl Trial {
    pub fn run(diagnosis: Diagnosis, case: &Case, options: &CheckOptions) -> Self {
        let Some((_, correction)) = &diagnosis.correction else {
            return Self { diagnosis, corrected: case.alignment.clone(), children: Vec::new(), left: None };
        };
        let corrected = correction.applied_to(case.alignment);
        let shares = |child: &&Alignment| child.reuses_plan && correction.layer() == Some(Layer::Plan);
        let children: Vec<Alignment> =
            case.network.children(case.alignment).filter(shares).map(|own| own.on_plan_of(&corrected)).collect();
        let ids = children.iter().map(|own| own.id).collect();
        let parent = case.network.parent(&corrected).cloned();
        let family =
            case.network.with_alignments(parent.into_iter().chain([corrected.clone()]).chain(children).collect());
        let mut left: FxHashMap<_, Vec<f64>> = FxHashMap::default();
        for own in recheck(&family, options) {
            left.entry((own.rule, own.entity)).or_default().push(own.measured.unwrap_or(0.0));
        }
        Self { diagnosis, corrected, children: ids, left: Some(left) }
    }

    pub fn concerned(&self) -> impl Iterator<Item = Id> {
        [self.corrected.id].into_iter().chain(self.children.iter().copied())
    }

    pub fn faults_left(&self) -> usize {
        let placed = self.corrected.stationing.referents.iter().filter(|referent| referent.coordinates.is_some());
        let astray = placed.filter(|referent| !self.fits(referent)).count();
        astray + self.left.iter().flat_map(FxHashMap::values).map(Vec::len).sum::<usize>()
    }

    /// Whether a referent that is placed by coordinates lies beside the corrected plan, at its own station.
    fn fits(&self, referent: &Referent) -> bool {
        const FURTHEST_OFFSET: f64 = 100.0;
        const STATION_TOLERANCE: f64 = 1.0;
        let location = referent.coordinates.and_then(|point| self.corrected.locate(point, Source::Layout));
        let first_station = self.corrected.stationing.referents.iter().find_map(|first| first.station);
        location.is_some_and(|location| {
            let stations = [Some(location.station), first_station.map(|first| first + location.distance)];
            let is_at =
                |stated: f64| stations.iter().flatten().any(|station| (station - stated).abs() < STATION_TOLERANCE);
            location.offset.abs() < FURTHEST_OFFSET && referent.incoming.or(referent.station).is_none_or(is_at)
        })
    }

    /// A wrong plan gives such a referent a wrong distance, or none.
    fn explains_referent(&self, finding: &Observation) -> bool {
        let corrects_plan =
            self.diagnosis.correction.as_ref().is_some_and(|(_, correction)| correction.layer() == Some(Layer::Plan));
        let mut referents = self.corrected.stationing.referents.iter();
        corrects_plan
            && matches!(finding.rule, RuleId::ReferentPosition | RuleId::StationMismatch)
            && referents.any(|referent| Some(referent.id) == finding.entity && self.fits(referent))
    }

    pub fn explains(&self, finding: &Observation) -> bool {
        if self.explains_referent(finding) {
            return true;
        }
        let (layer, rules) = self.diagnosis.explains;
        let is_named = finding.layer == layer && (rules.contains(&finding.rule) || finding.rule == self.diagnosis.rule);
        let Some(left) = self.left.as_ref().filter(|_| ON_TRIAL.contains(&finding.rule)) else {
            return is_named
                && (finding.aspect == Aspect::File || finding.severity != Severity::Error || self.left.is_none());
        };
        let size = finding.measured.unwrap_or(0.0);
        let is_same = |own: &f64| finding.is_at_closing || (own - size).abs() <= 0.01 * size.abs();
        !left.get(&(finding.rule, finding.entity)).is_some_and(|sizes| sizes.iter().any(is_same))
    }
}

fn recheck(network: &Network, options: &CheckOptions) -> Vec<Observation> {
    let (places, mut findings) = (Places::new(network), Vec::new());
    for &rule in ON_TRIAL {
        let mut check = Check::new(rule, network, &places, options);
        if let Run::Line(run) = rule.rule().run {
            run(&mut check);
        }
        findings.extend(check.finish().findings);
    }
    findings
}

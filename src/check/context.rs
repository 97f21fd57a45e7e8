//! The interface between a rule and the check: the rule reads the file and the tolerances from a `Check`, and reports
//! its findings to it.
//!
//! A chain is the list of segments of a plan, a profile or a cant. A joint is where two of its segments meet.

use rustc_hash::FxHashSet;

use super::message::Message;
use super::{CheckOptions, Observation, Places, RuleId, Verdict};
use crate::model::{Alignment, Allowance, Cant, Chain, Id, Network, Origin, Plan, Profile, Span};

/// One rule's run over one file.
pub struct Check<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub tolerance: f64,
    pub angle_tolerance: f64,
    rule: RuleId,
    is_applicable: bool,
    has_unchecked_parts: bool,
    findings: Vec<Observation>,
}

/// What one rule has found.
pub struct Outcome {
    pub verdict: Verdict,
    pub findings: Vec<Observation>,
}

impl<'a> Check<'a> {
    pub fn new(rule: RuleId, network: &'a Network, places: &'a Places, options: &CheckOptions) -> Self {
        Self {
            network,
            places,
            tolerance: options.tolerance,
            angle_tolerance: options.angle_tolerance,
            rule,
            is_applicable: false,
            has_unchecked_parts: false,
            findings: Vec::new(),
        }
    }

    /// A rule passes only if it has met something to judge, and could judge all that it met.
    pub fn finish(self) -> Outcome {
        let verdict = if !self.findings.is_empty() {
            Verdict::Fail
        } else if self.is_applicable && !self.has_unchecked_parts {
            Verdict::Pass
        } else {
            Verdict::NotApplicable
        };
        Outcome { verdict, findings: self.findings }
    }

    /// What a joint is held to: the tolerances, or what the file's rounding can cause there if that is more.
    pub fn limits(&self, rounding: Allowance) -> Allowance {
        Allowance {
            gap: self.tolerance.max(rounding.gap),
            kink: self.angle_tolerance.max(rounding.kink),
            distance: self.tolerance.max(rounding.distance),
            ..rounding
        }
    }

    /// Runs a part of a rule with the tolerance raised to what the file's rounding can cause.
    pub fn allowing(&mut self, rounding: f64, judge: impl FnOnce(&mut Self)) {
        let stated = self.tolerance;
        self.tolerance = stated.max(rounding);
        judge(self);
        self.tolerance = stated;
    }

    /// Records that the file has something for the rule to check. Without this, the rule cannot pass.
    pub fn applies(&mut self) {
        self.is_applicable = true;
    }

    /// Records that the rule could not check something, such as a segment that cannot be calculated. Unless the rule
    /// has findings, its verdict is then "not applicable" instead of "pass".
    pub fn cannot_check(&mut self) {
        self.has_unchecked_parts = true;
    }

    /// Says that the rule has met a chain, all of which it can judge only if every segment can be evaluated.
    pub fn applies_to<C>(&mut self, chain: &Chain<C>) {
        if chain.is_whole() { self.applies() } else { self.cannot_check() }
    }

    /// Adds a finding at the place of a record.
    pub fn report(&mut self, entity: impl Into<Option<Id>>, message: impl Message) -> &mut Observation {
        let entity = entity.into();
        let place = entity.and_then(|id| self.places.get(id));
        let index = self.findings.len();
        self.findings.push(Observation::new(self.rule, entity, place, message));
        &mut self.findings[index]
    }

    /// Adds a finding on a record that has no place of its own, at the place of `owner`.
    pub fn report_for(&mut self, owner: Id, entity: Id, message: impl Message) -> &mut Observation {
        let finding = self.report(owner, message);
        finding.entity = Some(entity);
        finding
    }

    /// Merges all findings that `reports` adds into one. The worst of them supplies the message, and gets the locations
    /// of the others. Use it for a systematic error that repeats along a curve.
    pub fn merge_findings(&mut self, reports: impl FnOnce(&mut Self)) {
        let start = self.findings.len();
        reports(self);
        let merged = merged(self.findings.split_off(start));
        self.findings.extend(merged);
    }

    /// Each designed plan once, with the first alignment that runs on it. Polylines are left out, because they have
    /// corners by nature.
    pub fn plans(&self) -> Vec<(&'a Alignment, &'a Plan)> {
        self.distinct(|alignment| alignment.preferred.plan.as_deref(), |plan| plan)
    }

    pub fn profiles(&self) -> Vec<(&'a Alignment, &'a Profile)> {
        self.distinct(|alignment| alignment.preferred.profile.as_deref(), |profile| profile)
    }

    /// The cant layouts. Cant geometry alone is too loosely defined to judge.
    pub fn cants(&self) -> Vec<(&'a Alignment, &'a Cant)> {
        self.distinct(|alignment| alignment.layout.cant.as_deref(), |cant| &cant.chain)
    }

    fn distinct<T, C>(
        &self,
        part_of: fn(&'a Alignment) -> Option<&'a T>,
        chain_of: fn(&T) -> &Chain<C>,
    ) -> Vec<(&'a Alignment, &'a T)> {
        let mut seen = FxHashSet::default();
        let parts = self.network.alignments.iter().filter_map(|alignment| Some((alignment, part_of(alignment)?)));
        parts.filter(|(_, part)| seen.insert(chain_of(part).id) && chain_of(part).origin != Origin::Free).collect()
    }
}

/// The first finding that lies furthest from its limit speaks for the rest, and takes over their locations.
fn merged(mut findings: Vec<Observation>) -> Option<Observation> {
    let excess = |finding: &Observation| {
        finding.measured.zip(finding.limit).map_or(0.0, |(measured, limit)| (measured - limit).abs())
    };
    let worst_index =
        (0..findings.len()).rev().max_by(|&a, &b| excess(&findings[a]).total_cmp(&excess(&findings[b])))?;
    let mut worst = findings.remove(worst_index);
    let records: Vec<Id> = findings.iter().filter_map(|other| other.entity).collect();
    worst.count_others(findings.len(), &records);
    worst.measures = worst.measure_of_each();
    for other in findings {
        if other.alignment != worst.alignment {
            continue;
        }
        worst.span = worst.span.into_iter().chain(other.span).reduce(Span::joined);
        if other.layer == worst.layer {
            worst.measures.extend(other.measure_of_each());
            worst.locations.extend(other.locations);
        }
    }
    Some(worst)
}

//! What a rule is given, and how it reports.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Aspect, CheckOptions, Finding, Places, Rule, Severity, Verdict};
use crate::model::{
    Alignment, Allowance, Cant, Chain, Consequence, Curves, Format, Id, Layer, Network, Origin, Plan, Problem, Profile,
    Rounding, Segment, Topic, printable,
};

pub struct Check<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub format: Format,
    pub tolerance: f64,
    pub angle_tolerance: f64,
    rule: &'a Rule,
    is_applicable: bool,
    has_abstained: bool,
    findings: Vec<Finding>,
}

/// "clothoid #51"
pub fn named<C>(segment: &Segment<C>) -> String {
    let noun = if segment.length == 0.0 { "zero-length segment".to_owned() } else { segment.form.noun() };
    format!("{noun} #{}", segment.id)
}

/// Whether it is in a segment of the geometry, where a layout tells the line all the same.
fn spares_the_layouts(network: &Network, problem: &Problem) -> bool {
    let Some((alignment, (layer, ..))) = problem.alignment.and_then(|id| network.alignment(id)).zip(problem.place)
    else {
        return false;
    };
    let is_in = |curves: &Curves| problem.entity.is_some_and(|id| curves.has_segment(layer, id));
    alignment.layout.is_whole(layer) && alignment.shapes.iter().chain([&alignment.geometry]).any(is_in)
}

impl<'a> Check<'a> {
    pub fn new(rule: &'a Rule, network: &'a Network, places: &'a Places, options: &CheckOptions) -> Self {
        Self {
            network,
            places,
            format: network.format(),
            tolerance: options.tolerance,
            angle_tolerance: options.angle_tolerance,
            rule,
            is_applicable: false,
            has_abstained: false,
            findings: Vec::new(),
        }
    }

    pub fn finish(self) -> (Verdict, Vec<Finding>) {
        let verdict = match (self.findings.is_empty(), self.is_applicable && !self.has_abstained) {
            (false, _) => Verdict::Fail,
            (true, true) => Verdict::Pass,
            (true, false) => Verdict::NotApplicable,
        };
        (verdict, self.findings)
    }

    /// What a joint is held to: the tolerances, or what the file's rounding can cause there if that is more.
    pub fn limits(&self, rounding: Allowance) -> Allowance {
        Allowance {
            gap: self.tolerance.max(rounding.gap),
            kink: self.angle_tolerance.max(rounding.kink),
            distance: self.tolerance.max(rounding.distance),
        }
    }

    /// Runs a part of a rule with the tolerance raised to what the file's rounding can cause.
    pub fn allowing(&mut self, rounding: f64, judge: impl FnOnce(&mut Self)) {
        let stated = self.tolerance;
        self.tolerance = stated.max(rounding);
        judge(self);
        self.tolerance = stated;
    }

    /// Says that the rule has met something to judge.
    pub fn applies(&mut self) {
        self.is_applicable = true;
    }

    /// Says that the rule has met something that it cannot judge, so that it does not pass.
    pub fn abstains(&mut self) {
        self.has_abstained = true;
    }

    /// Says that the rule has met a chain, all of which it can judge only if every segment can be evaluated.
    pub fn applies_to<C>(&mut self, chain: &Chain<C>) {
        if chain.is_whole() { self.applies() } else { self.abstains() }
    }

    /// Adds a finding at the place of a record.
    pub fn report(&mut self, entity: impl Into<Option<Id>>, message: String) -> &mut Finding {
        self.add(entity.into(), &message)
    }

    fn add(&mut self, entity: Option<Id>, message: &str) -> &mut Finding {
        let place = entity.and_then(|id| self.places.get(id));
        let spot = place.filter(|place| place.layer.is_some()).map(|place| (place.from, place.to));
        let index = self.findings.len();
        self.findings.push(Finding {
            rule: self.rule.name,
            severity: self.rule.severity,
            aspect: self.rule.aspect(),
            message: printable(message),
            entity,
            line: None,
            alignment: place.map(|place| place.alignment),
            from: place.map(|place| place.from),
            to: place.map(|place| place.to),
            measured: None,
            limit: None,
            layer: place.and_then(|place| place.layer),
            spots: spot.into_iter().collect(),
            is_at_closing: false,
            kind: self.rule.kind(),
            is_habit: false,
            headline: None,
            others: String::new(),
            diagnosis: None,
        });
        &mut self.findings[index]
    }

    /// Adds a finding on a record that has no place of its own, at the place of `owner`.
    pub fn report_for(&mut self, owner: Id, entity: Id, message: String) -> &mut Finding {
        let finding = self.add(Some(owner), &message);
        finding.entity = Some(entity);
        finding
    }

    /// Makes one finding of all that `reports` adds, for a habit of the exporter that recurs along a curve.
    /// The one that lies furthest from its limit speaks for the rest.
    pub fn as_one(&mut self, reports: impl FnOnce(&mut Self)) {
        let start = self.findings.len();
        reports(self);
        self.merge_from(start);
    }

    fn merge_from(&mut self, start: usize) {
        let mut group = self.findings.split_off(start);
        let excess =
            |own: &Finding| own.measured.zip(own.limit).map_or(0.0, |(measured, limit)| (measured - limit).abs());
        let Some(worst) = (0..group.len()).rev().max_by(|&a, &b| excess(&group[a]).total_cmp(&excess(&group[b])))
        else {
            return;
        };
        let mut finding = group.remove(worst);
        finding.count_others(group.len(), &group.iter().take(3).filter_map(|own| own.entity).collect::<Vec<_>>());
        for other in group.into_iter().filter(|other| other.alignment == finding.alignment) {
            finding.from = finding.from.into_iter().chain(other.from).reduce(f64::min);
            finding.to = finding.to.into_iter().chain(other.to).reduce(f64::max);
            finding.spots.extend(other.spots.into_iter().filter(|_| other.layer == finding.layer));
        }
        self.findings.push(finding);
    }

    /// Reports what reading the file ran into.
    pub fn report_problems(&mut self, topic: Topic) {
        self.report_each(topic, &|_| true);
    }

    /// The same for what only LandXML can get wrong, if it measures more than `limit`, and more than rounding can cause.
    pub fn report_of_landxml(&mut self, topic: Topic, limit: f64) {
        if self.network.is_landxml() && !self.network.alignments.is_empty() {
            self.applies();
        }
        let network = self.network;
        let roundings: FxHashMap<Id, Rounding> =
            self.plans().into_iter().map(|(_, plan)| (plan.id, network.plan_rounding(plan))).collect();
        let by_rounding = |problem: &Problem| {
            let (_, _, end) = problem.place.filter(|(layer, ..)| *layer == Layer::Plan)?;
            let plan = network.alignment(problem.alignment?)?.preferred.plan.as_ref()?;
            Some(roundings.get(&plan.id)?.after(plan.index_at(end, true)?).gap)
        };
        self.report_each(topic, &|problem| {
            problem
                .values
                .is_none_or(|(measured, _)| measured > limit && by_rounding(problem).is_none_or(|most| measured > most))
        });
        for own in self.findings.iter_mut().filter(|own| own.measured.is_some()) {
            let size = self.format.fine(own.measured.unwrap_or_default());
            (own.limit, own.is_habit, own.headline) = (Some(limit), false, Some(format!("{} by {size}", own.kind)));
        }
    }

    fn report_each(&mut self, topic: Topic, is_wanted: &dyn Fn(&Problem) -> bool) {
        let network = self.network;
        for problem in network.problems.iter().filter(|problem| problem.kind.topic == topic && is_wanted(problem)) {
            let finding = self.add(problem.entity, &problem.message);
            finding.severity = match problem.kind.consequence {
                Consequence::WrongLine => Severity::Error,
                Consequence::DoubtfulLine | Consequence::IrregularFile => Severity::Warning,
                Consequence::Remark => Severity::Note,
            };
            let is_formal = problem.kind.consequence == Consequence::IrregularFile || topic == Topic::Encoding;
            if is_formal || spares_the_layouts(network, problem) {
                finding.aspect = Aspect::File;
            }
            finding.habit(problem.kind.title);
            finding.line = problem.line;
            finding.alignment = finding.alignment.or(problem.alignment);
            if let Some((layer, from, to)) = problem.place {
                finding.at_each(layer, [&[(from, to)], &problem.recurrences[..]].concat());
            }
            if let Some((measured, limit)) = problem.values {
                finding.measured(measured, limit);
            }
        }
    }

    pub fn station(&self, alignment: &Alignment, distance: f64) -> String {
        self.format.station(alignment.stationing.station(distance))
    }

    /// "from 1+200.000 to 1+350.000"
    pub fn stretch(&self, alignment: &Alignment, from: f64, to: f64) -> String {
        format!(
            "from {} to {}",
            self.station(alignment, from),
            self.format.station(alignment.stationing.station_before(to))
        )
    }

    /// `Alignment "Main line"`
    pub fn subject(&self, id: Id) -> String {
        match self.network.alignment(id) {
            Some(alignment) if !alignment.name.trim().is_empty() => format!("Alignment \"{}\"", alignment.label()),
            _ => format!("Alignment #{id}"),
        }
    }

    /// Each designed plan once, with the first alignment that runs on it. Polylines have corners by nature.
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
        part: fn(&'a Alignment) -> Option<&'a T>,
        chain: fn(&T) -> &Chain<C>,
    ) -> Vec<(&'a Alignment, &'a T)> {
        let mut seen = FxHashSet::default();
        let parts = self.network.alignments.iter().filter_map(|alignment| Some((alignment, part(alignment)?)));
        parts.filter(|(_, own)| seen.insert(chain(own).id) && chain(own).origin != Origin::Free).collect()
    }
}

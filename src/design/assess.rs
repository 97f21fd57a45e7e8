//! Holds each line of a file against a standard.

use std::collections::BTreeMap;
use std::mem::discriminant;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::breach::{self, Breach, Offence, Run};
use super::judge::{Bound, Judge};
use super::limit::{Level, Limit};
use super::outcome::{Design, Element, Extreme, LineDesign, Permit, Value};
use super::precision::Precision;
use super::quantity::Quantity;
use super::speeds::TypedSpeeds;
use super::standard::{Mode, Rulebook};
use super::stretch::{Beside, SHORTEST, Stretch};
use super::track::Track;
use super::words::Wording;
use super::{corner, long_grade, scope, tight_curve, vertical};
use crate::model::{Alignment, Chain, Form, Id, Layer, Network, Segment};
use crate::sort::SortByNumber;

/// What a file is held to.
pub struct Terms {
    /// With only the limits that hold.
    pub rulebook: Arc<Rulebook>,
    pub speeds: TypedSpeeds,
    /// The one alignment to judge, or None for all.
    pub alignment: Option<Id>,
    /// In radians, and for gradients. A smaller turn at a joint is no corner, however exact the file is.
    pub angle_tolerance: f64,
}

/// What alignments share is breached once, on the first that has it.
pub fn assess(network: &Network, terms: &Terms) -> (Design, Vec<Breach>) {
    let rulebook = &*terms.rulebook;
    let is_asked = |alignment: &&Alignment| terms.alignment.is_none_or(|id| id == alignment.id);
    let lines: Vec<&Alignment> = network.alignments.iter().filter(is_asked).collect();
    let mut alignments = Vec::new();
    let mut breaches = Vec::new();
    let mut seen = FxHashSet::default();
    for alignment in lines.iter().filter(|alignment| alignment.length() > 0.0) {
        let (line, found) = assess_line(network, alignment, terms);
        let is_new = |breach: &Breach| {
            let layouts = [Layer::Plan, breach.quantity.layer()].map(|layer| alignment.preferred.id(layer));
            seen.insert((breach.quantity, layouts, [breach.from, breach.value, breach.limit].map(f64::to_bits)))
        };
        breaches.extend(found.into_iter().filter(is_new));
        alignments.push(line);
    }
    let is_judged = |quantity: &Quantity| {
        let has_limit_along = rulebook.limits.iter().any(|limit| limit.quantity == *quantity && !limit.is_pointwise());
        let mut values =
            alignments.iter().flat_map(LineDesign::all_elements).filter_map(|element| element.value(*quantity));
        values.any(|value| value.limit.is_some() || has_limit_along)
            || breaches.iter().any(|breach| breach.quantity == *quantity)
    };
    let needs_speed = rulebook.limits.iter().any(Limit::depends_on_speed) || rulebook.speed_limit().is_some();
    let mut design = Design {
        standard: Some(rulebook.name.clone()).filter(|name| !name.is_empty()),
        not_limited: scope::not_limited(rulebook),
        not_assessed: Vec::new(),
        assumed: Vec::new(),
        judged: Quantity::ALL.into_iter().filter(is_judged).collect(),
        gauges: lines.iter().filter_map(|line| Some((line.id, scope::gauge(line, rulebook)?))).collect(),
        lacks_speed: needs_speed && alignments.iter().any(|line| !line.is_plan_only && line.lacks_speed()),
        alignments,
        rulebook: terms.rulebook.clone(),
        rests_on_faults: false,
    };
    let level = design.speed_level();
    for line in &mut design.alignments {
        line.running_time = line.time(level);
    }
    design.not_assessed = scope::not_assessed(&lines, &design);
    design.assumed = scope::assumed(&lines, &design, &terms.speeds);
    (design, breaches)
}

fn assess_line(network: &Network, alignment: &Alignment, terms: &Terms) -> (LineDesign, Vec<Breach>) {
    let rulebook = &*terms.rulebook;
    let curves = &alignment.preferred;
    let borrows_plan = |child: &Alignment| child.lender().is_some() && child.preferred.cant.is_some();
    let is_plan_only = terms.alignment.is_none()
        && curves.profile.is_none()
        && curves.cant.is_none()
        && network.children(alignment).any(borrows_plan);
    let speeds = terms.speeds.along(alignment, rulebook.speed_unit);
    let mut line = LineDesign { id: alignment.id, speeds, is_plan_only, ..LineDesign::default() };
    let precision = Precision::of(network, alignment);
    let stretches = line.survey(alignment, &precision, terms);
    line.tabulate(alignment, &stretches, rulebook);
    let mut breaches = line.breaches(alignment, &stretches, rulebook);
    for limit in rulebook.limits.iter().filter(|limit| !limit.is_pointwise()) {
        let mut found = long_grade::breaches(alignment, &precision, rulebook, limit);
        found.extend(tight_curve::breaches(alignment, &precision, rulebook, limit));
        found.iter().for_each(|breach| line.mark(breach));
        breaches.extend(found);
    }
    (line, breaches)
}

/// A corner breaks several limits at once, and a sharp crest shortens the sight. Each gets one finding, the gravest.
fn drop_consequences(runs: &mut Vec<Run>) {
    let mut crests: FxHashMap<usize, Level> = FxHashMap::default();
    for run in runs.iter().filter(|run| run.worst.stretch.quantity == Quantity::CrestRadius) {
        for stretch in &run.stretches {
            let level = crests.entry(stretch.element).or_insert(run.worst.bound.level);
            *level = run.worst.bound.level.max(*level);
        }
    }
    let place = |stretch: &Stretch| (discriminant(&stretch.beside), stretch.element);
    let mut corners: FxHashMap<_, Offence> = FxHashMap::default();
    for offence in runs.iter().map(|run| run.worst).filter(|offence| offence.stretch.is_corner()) {
        let gravest = corners.entry(place(offence.stretch)).or_insert(offence);
        if offence.bound.level > gravest.bound.level {
            *gravest = offence;
        }
    }
    runs.retain(|Run { worst, .. }| match worst.stretch.quantity {
        Quantity::SightDistance => crests.get(&worst.stretch.element).is_none_or(|level| *level < worst.bound.level),
        quantity if worst.stretch.is_corner() => corners[&place(worst.stretch)].stretch.quantity == quantity,
        _ => true,
    });
}

/// An element while its table is being filled.
struct Row {
    element: Element,
    is_surveyed: bool,
}

fn elements<C>(chain: Option<&Chain<C>>, layer: Layer, length: f64, permits: [Permit; 2]) -> Vec<Row> {
    let row = |segment: &Segment<C>| Row {
        element: Element {
            record: segment.id,
            layer,
            form: segment.form,
            from: segment.start.max(0.0),
            to: segment.end().min(length),
            values: Vec::new(),
            permits,
        },
        is_surveyed: false,
    };
    chain.into_iter().flat_map(|chain| &chain.segments).map(row).collect()
}

impl Element {
    fn lower_permits(&mut self, judge: Judge, stretch: &Stretch) {
        // Nothing can be driven round an angle point, however mildly a standard words its limits.
        let is_angle_point = matches!(stretch.beside, Beside::Corner(corner) if corner.radius == 0.0);
        for (permit, level) in self.permits.iter_mut().zip([Level::Desirable, Level::Limit]) {
            let level = if is_angle_point { Level::Desirable } else { level };
            if let Some(speed) = judge.highest_speed(stretch, level, permit.speed) {
                *permit = Permit { speed, governed_by: Some(stretch.quantity) };
            }
        }
    }

    fn record_value(&mut self, stretch: &Stretch, value: Value) {
        if value.value.is_infinite() {
            // That is no figure to show, so the radius at the corner or the cant at the step carries the verdict.
            let shown = if matches!(stretch.beside, Beside::Corner(_)) { Quantity::Radius } else { Quantity::Cant };
            for known in self.values.iter_mut().filter(|known| known.quantity == shown) {
                known.broken = known.broken.max(value.broken);
            }
            return;
        }
        match self.values.iter_mut().find(|known| known.quantity == value.quantity) {
            Some(known) if value.is_worse_than(known) => *known = value,
            Some(_) => {}
            None => self.values.push(value),
        }
    }
}

impl LineDesign {
    fn survey(&mut self, alignment: &Alignment, precision: &Precision, terms: &Terms) -> Vec<Stretch> {
        let rulebook = &*terms.rulebook;
        let curves = &alignment.preferred;
        let has_rails = !self.is_plan_only
            && (rulebook.mode == Mode::Rail
                || curves.cant.is_some()
                || rulebook.limits.iter().any(|limit| limit.quantity.layer() == Layer::Cant));
        let mut stretches = Vec::new();
        if let Some(track) = Track::new(curves, Some(rulebook)).filter(|track| !scope::is_polyline(track.plan)) {
            track.survey(&self.speeds, &mut |stretch| stretches.push(stretch));
            let corners = corner::in_plan(track.plan, &precision.plan, terms.angle_tolerance);
            stretches.extend(corners.into_iter().flat_map(|corner| track.corner_stretches(corner)));
            stretches.retain(|stretch| has_rails || stretch.quantity.layer() == Layer::Plan);
        }
        if let Some(profile) = &curves.profile {
            let length = alignment.length();
            self.outlooks = rulebook.sight.map(|sight| sight.outlooks(profile, (0.0, length))).unwrap_or_default();
            // A polyline's corners stand for curves whose radii it does not tell.
            if scope::is_polyline(profile) {
                let found = vertical::survey(profile, length, &[], rulebook.sight, &self.outlooks);
                stretches.extend(found.into_iter().filter(|stretch| stretch.quantity != Quantity::GradientJump));
            } else {
                let breaks = corner::in_profile(profile, &precision.profile, terms.angle_tolerance);
                stretches.extend(vertical::survey(profile, length, &breaks, rulebook.sight, &self.outlooks));
            }
        }
        for stretch in &mut stretches {
            stretch.slack = precision.slack(stretch);
        }
        stretches
    }

    /// Shows a breach of a limit that looks along the line in the table, on the elements that cause it.
    fn mark(&mut self, breach: &Breach) {
        let is_within = |element: &&mut Element| element.from < breach.to && element.to > breach.from;
        for value in self.elements.iter_mut().flatten().filter(is_within).flat_map(|element| &mut element.values) {
            let is_cause = value.quantity == breach.quantity && value.value >= breach.limit.min(breach.value);
            if is_cause && value.broken < Some(breach.level) {
                value.broken = Some(breach.level);
                value.limit = Some(breach.limit);
            }
        }
    }

    /// Fills the table of elements, the worst values and the permitted speeds.
    fn tabulate(&mut self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) {
        let judge = Judge(rulebook);
        let curves = &alignment.preferred;
        let speed_limit = rulebook.speed_limit().map(|limit| limit.value * rulebook.speed_unit.size());
        let highest = rulebook.top_speed().into_iter().chain(speed_limit).fold(f64::INFINITY, f64::min);
        // The top speed says nothing of the geometry, unless a limit that depends on the speed has tested that.
        let open = [Level::Desirable, Level::Limit].map(|level| {
            let is_tested = self.is_speed_limited(alignment, rulebook, level);
            Permit { speed: if is_tested { highest } else { f64::INFINITY }, governed_by: None }
        });
        self.is_speed_judged = self.is_speed_limited(alignment, rulebook, Level::Desirable);
        let mut plan = elements(curves.plan.as_deref(), Layer::Plan, alignment.length(), open);
        let mut profile = elements(curves.profile.as_deref(), Layer::Profile, alignment.length(), open);
        for stretch in stretches {
            let elements = if stretch.quantity.layer() == Layer::Profile { &mut profile } else { &mut plan };
            let row = &mut elements[stretch.element];
            row.is_surveyed = true;
            row.element.lower_permits(judge, stretch);
            let speed = judge.speed_for(stretch, self.speed_over(stretch.from, stretch.to));
            let Some(value) = worst_of(judge, stretch, speed) else { continue };
            row.element.record_value(stretch, value);
            // The extremes are those of the curves and ramps that are there. A corner has its finding instead.
            if !stretch.is_corner() || stretch.quantity == Quantity::GradientJump {
                self.record_extreme(value);
            }
        }
        // A straight has nothing to read on a road, and is an element all the same.
        let has_straights = curves.plan.as_deref().is_some_and(|plan| !scope::is_polyline(plan));
        let is_straight = |element: &Element| element.form == Form::Line && element.to - element.from >= SHORTEST;
        self.elements = [plan, profile].map(|rows| {
            let shown = rows.into_iter().filter(|row| row.is_surveyed || has_straights && is_straight(&row.element));
            let mut elements: Vec<Element> = shown.map(|row| row.element).collect();
            elements.sort_by_number(|element| element.from);
            elements
        });
        self.desirable_speed = self.lowest_speed(Level::Desirable);
        self.permitted_speed = self.lowest_speed(Level::Limit);
    }

    /// Whether a limit of that level, or a graver one, depends on the speed and applies to a layout that the line has.
    fn is_speed_limited(&self, alignment: &Alignment, rulebook: &Rulebook, level: Level) -> bool {
        let curves = &alignment.preferred;
        let has_radii = curves.plan.as_deref().is_some_and(|plan| !scope::is_polyline(plan));
        let applies = |limit: &Limit| match limit.quantity.layer() {
            Layer::Plan => has_radii,
            Layer::Cant => has_radii && !self.is_plan_only,
            Layer::Profile => curves.profile.as_deref().is_some_and(|profile| !scope::is_polyline(profile)),
        };
        rulebook.limits.iter().any(|limit| limit.level >= level && limit.bounds_speed() && applies(limit))
    }

    fn lowest_speed(&self, level: Level) -> Option<f64> {
        self.permit(level).map(|permit| permit.speed).filter(|speed| speed.is_finite())
    }

    fn record_extreme(&mut self, value: Value) {
        let known = self.worst.get(&value.quantity).map(|extreme| Value { value: extreme.value, ..value });
        if known.is_none_or(|known| value.is_worse_than(&known)) {
            self.worst.insert(value.quantity, Extreme { value: value.value, distance: value.distance });
        }
    }

    fn breaches(&self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) -> Vec<Breach> {
        let mut runs: BTreeMap<Quantity, Vec<Run>> = BTreeMap::new();
        for stretch in stretches {
            let speed = self.speed_over(stretch.from, stretch.to);
            breach::gather(Judge(rulebook), stretch, speed, runs.entry(stretch.quantity).or_default());
        }
        let mut runs: Vec<Run> = runs.into_values().flatten().collect();
        drop_consequences(&mut runs);
        let wording = Wording { rulebook, has_cant: alignment.preferred.cant.is_some() };
        runs.into_iter().map(|run| run.into_breach(self.id, &wording)).collect()
    }

    fn time(&self, level: Level) -> Option<f64> {
        let time = |(from, to): (f64, f64)| {
            let permitted =
                self.permit_at(from.midpoint(to), level).map(|permit| permit.speed).filter(|speed| speed.is_finite());
            let speed = permitted.into_iter().chain(self.speed_over(from, to)).reduce(f64::min);
            // What lies between two elements is a rounding.
            speed.map(|speed| (to - from) / speed).or((to - from < 1.0).then_some(0.0))
        };
        let total: Option<f64> = self.steps().windows(2).map(|ends| time((ends[0], ends[1]))).sum();
        total.filter(|seconds| seconds.is_normal() && !self.is_plan_only)
    }
}

fn worst_of(judge: Judge, stretch: &Stretch, speed: Option<f64>) -> Option<Value> {
    let quantity = stretch.quantity;
    let values =
        stretch.readings.iter().filter_map(|reading| Some((judge.value(quantity, *reading, speed)?, reading.distance)));
    let (value, distance) = values.reduce(|a, b| if quantity.is_worse(b.0, a.0) { b } else { a })?;
    let broken = |bound: &Bound| (bound.usage(value) > 1.0).then_some(bound.level);
    let gravity = |bound: &Bound| (broken(bound), if quantity.is_least() { bound.value } else { -bound.value });
    let bound = judge.bounds(stretch, speed).reduce(|a, b| if gravity(&b) > gravity(&a) { b } else { a });
    let (limit, broken) = (bound.map(|bound| bound.value), bound.as_ref().and_then(broken));
    // A radius of a thousand kilometres is a straight.
    (value < 1e6 || stretch.is_corner()).then_some(Value { quantity, value, distance, limit, broken })
}

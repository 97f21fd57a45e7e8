//! Fills in the results of one alignment: a row for each element of the plan and the profile with its worst values and
//! its permitted speeds, and from those the worst values, the speeds and the running time of the whole alignment.
//!
//! The input is a list of *stretches*, each of which holds one quantity on a part of one element. Speeds are found for
//! both *levels* of limit: the permitted speed (`Level::Limit`) gives no error, and the desirable speed
//! (`Level::Desirable`) gives no warning either.

use enum_map::EnumMap;

use super::breach::Breach;
use super::critical::Site;
use super::judge::{AppliedLimit, Judge};
use super::limit::{Level, Limit};
use super::outcome::{Element, Extreme, LineDesign, PermittedSpeed, Value};
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::scope::is_polyline;
use super::stretch::{LARGEST_JOINT_GAP, LimitContext, SHORTEST_ELEMENT, Stretch};
use crate::model::{Alignment, Chain, Form, Layer, Segment};

/// Metres. A larger value is the radius at the straight end of a transition, and is not worth showing.
const LARGEST_RADIUS: f64 = 1e6;

/// An element while the table is being filled.
struct Row {
    element: Element,
    /// Some quantity was measured on it.
    is_measured: bool,
}

impl LineDesign {
    /// Fills in the elements, the worst values and the permitted speeds.
    pub(super) fn tabulate(&mut self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) {
        let judge = Judge::new(rulebook);
        let curves = &alignment.preferred;
        self.has_speed_dependent_limit = self.is_speed_limited(alignment, rulebook, Level::Desirable);
        let ceilings = EnumMap::from_fn(|level| self.speed_ceiling(alignment, rulebook, level));
        let mut plan = empty_rows(curves.plan.as_deref(), Layer::Plan, alignment.length(), ceilings);
        let mut profile = empty_rows(curves.profile.as_deref(), Layer::Profile, alignment.length(), ceilings);

        for stretch in stretches {
            // The cant has no rows of its own: its quantities are listed on the elements of the plan.
            let rows = if stretch.quantity.layer() == Layer::Profile { &mut profile } else { &mut plan };
            let row = &mut rows[stretch.element];
            row.is_measured = true;
            row.element.lower_permitted_speeds(judge, stretch);
            let design_speed = self.speed_over(stretch.from, stretch.to);
            let site = Site::of(alignment, &row.element, stretch);
            self.critical.add_speeds(judge, stretch, site, design_speed, ceilings);
            let speed = judge.speed_for(stretch, design_speed);
            let Some(value) = worst_value_on(judge, stretch, speed) else { continue };
            row.element.record_value(stretch, value);
            self.critical.add_value(stretch, site, value);
            // A corner's radius of zero would hide the smallest radius of the real curves. It has a finding instead.
            if !stretch.is_corner() || stretch.quantity == Quantity::GradientJump {
                self.record_extreme(value);
            }
        }

        // On a road no quantity is measured along a straight, but it still gets a row.
        let has_real_straights = curves.plan.as_deref().is_some_and(|plan| !is_polyline(plan));
        let is_shown = |row: &Row| row.is_measured || has_real_straights && row.element.is_straight();
        let shown_elements = |rows: Vec<Row>| {
            let mut elements: Vec<Element> = rows.into_iter().filter(is_shown).map(|row| row.element).collect();
            elements.sort_by(|a, b| a.from.total_cmp(&b.from));
            elements
        };
        self.plan_elements = shown_elements(plan);
        self.profile_elements = shown_elements(profile);
        self.desirable_speed = self.lowest_finite_speed(Level::Desirable);
        self.permitted_speed = self.lowest_finite_speed(Level::Limit);
    }

    /// The speed that each element permits before its geometry lowers that: the highest that the standard covers or
    /// allows. If no limit tests the geometry against the speed, it is infinite, because showing the standard's highest
    /// speed would claim that the geometry permits it.
    pub(crate) fn speed_ceiling(&self, alignment: &Alignment, rulebook: &Rulebook, level: Level) -> PermittedSpeed {
        let speed_limit = rulebook.speed_limit().map(|limit| limit.value * rulebook.speed_unit.size());
        let highest = rulebook.top_speed().into_iter().chain(speed_limit).fold(f64::INFINITY, f64::min);
        let speed = if self.is_speed_limited(alignment, rulebook, level) { highest } else { f64::INFINITY };
        PermittedSpeed { speed, governed_by: None, obstacle: None }
    }

    /// Whether a limit of that level or a higher one depends on the speed, and applies to a layout of this alignment.
    fn is_speed_limited(&self, alignment: &Alignment, rulebook: &Rulebook, level: Level) -> bool {
        let curves = &alignment.preferred;
        let has_radii = curves.plan.as_deref().is_some_and(|plan| !is_polyline(plan));
        let applies = |limit: &Limit| match limit.quantity.layer() {
            Layer::Plan => has_radii,
            Layer::Cant => has_radii && !self.is_plan_only,
            Layer::Profile => curves.profile.as_deref().is_some_and(|profile| !is_polyline(profile)),
        };
        rulebook.limits.iter().any(|limit| limit.level >= level && limit.bounds_speed() && applies(limit))
    }

    fn lowest_finite_speed(&self, level: Level) -> Option<f64> {
        self.lowest_permitted(level).map(|permitted| permitted.speed).filter(|speed| speed.is_finite())
    }

    /// Keeps the value if it is the worst of its quantity on the alignment so far, whatever the limits are.
    fn record_extreme(&mut self, value: Value) {
        let known = self.worst.get(&value.quantity).map(|extreme| Value { value: extreme.value, ..value });
        if known.is_none_or(|known| value.is_worse_than(&known)) {
            self.worst.insert(value.quantity, Extreme { value: value.value, distance: value.distance });
        }
    }

    /// Marks the elements that contribute to a breach which was not found point by point, such as a mean gradient.
    pub(super) fn mark(&mut self, breach: &Breach) {
        self.critical.add_breach(breach);
        let overlaps = |element: &&mut Element| element.from < breach.span.to && element.to > breach.span.from;
        let elements = self.plan_elements.iter_mut().chain(&mut self.profile_elements);
        for value in elements.filter(overlaps).flat_map(|element| &mut element.values) {
            let contributes = value.quantity == breach.quantity && value.value >= breach.limit.min(breach.value);
            if contributes && value.broken < Some(breach.level) {
                value.broken = Some(breach.level);
                value.limit = Some(breach.limit);
            }
        }
    }

    /// In seconds, at the speed that this level permits or the design speed, whichever is lower. None if some part
    /// has neither.
    pub(super) fn running_time_at(&self, level: Level) -> Option<f64> {
        let time = |from: f64, to: f64| {
            let permitted = self.permitted_at(from.midpoint(to), level).map(|permitted| permitted.speed);
            let speeds = permitted.filter(|speed| speed.is_finite()).into_iter().chain(self.speed_over(from, to));
            match speeds.reduce(f64::min) {
                Some(speed) => Some((to - from) / speed),
                // A short gap between two elements comes from rounding.
                None => (to - from < LARGEST_JOINT_GAP).then_some(0.0),
            }
        };
        let total: Option<f64> = self.speed_changes().windows(2).map(|ends| time(ends[0], ends[1])).sum();
        total.filter(|seconds| seconds.is_normal() && !self.is_plan_only)
    }
}

/// A row for each segment of a layout, cut to the alignment's `length`.
fn empty_rows<C>(
    chain: Option<&Chain<C>>,
    layer: Layer,
    length: f64,
    permitted: EnumMap<Level, PermittedSpeed>,
) -> Vec<Row> {
    let element = |segment: &Segment<C>| Element {
        record: segment.id,
        layer,
        form: segment.form,
        from: segment.start.max(0.0),
        to: segment.end().min(length),
        values: Vec::new(),
        own_radius: None,
        permitted,
    };
    let segments = chain.into_iter().flat_map(|chain| &chain.segments);
    segments.map(|segment| Row { element: element(segment), is_measured: false }).collect()
}

impl Element {
    fn is_straight(&self) -> bool {
        self.form == Form::Line && self.to - self.from >= SHORTEST_ELEMENT
    }

    /// Lowers the speed of each level to the highest at which the stretch passes.
    fn lower_permitted_speeds(&mut self, judge: Judge, stretch: &Stretch) {
        for (level, permitted) in &mut self.permitted {
            if let Some(speed) = judge.highest_speed(stretch, stretch.bounding_level(level), permitted.speed) {
                let obstacle = permitted.obstacle.or(stretch.obstacle()).filter(|_| speed == 0.0);
                *permitted = PermittedSpeed { speed, governed_by: Some(stretch.quantity), obstacle };
            }
        }
    }

    /// Keeps the value if it is the worst of its quantity on this element so far.
    fn record_value(&mut self, stretch: &Stretch, value: Value) {
        if value.value.is_infinite() {
            // An infinite value cannot be shown, so the radius at an angle point or the cant at a step is marked instead.
            let is_angle_point = matches!(stretch.context, LimitContext::AnglePoint(_));
            let shown = if is_angle_point { Quantity::Radius } else { Quantity::Cant };
            for known in self.values.iter_mut().filter(|known| known.quantity == shown) {
                known.broken = known.broken.max(value.broken);
            }
            return;
        }
        let is_own_radius = value.quantity.is_radius() && !stretch.is_corner();
        if is_own_radius && self.own_radius.is_none_or(|known| value.is_worse_than(&known)) {
            self.own_radius = Some(value);
        }
        match self.values.iter_mut().find(|known| known.quantity == value.quantity) {
            Some(known) if value.is_worse_than(known) => *known = value,
            Some(_) => {}
            None => self.values.push(value),
        }
    }
}

/// The worst value on a stretch. Its limit is the one of the highest level that it fails, or else the strictest.
fn worst_value_on(judge: Judge, stretch: &Stretch, speed: Option<f64>) -> Option<Value> {
    let quantity = stretch.quantity;
    let values = stretch.samples.iter().filter_map(|&sample| {
        Some(Extreme { value: judge.value(quantity, sample, speed)?, distance: sample.distance })
    });
    let Extreme { value, distance } =
        values.reduce(|worst, next| if quantity.is_worse(next.value, worst.value) { next } else { worst })?;

    let broken_level = |limit: &AppliedLimit| (limit.utilisation(value) > 1.0).then_some(limit.level);
    let strictness = |limit: &AppliedLimit| if quantity.has_minimum() { limit.value } else { -limit.value };
    let rank = |limit: &AppliedLimit| (broken_level(limit), strictness(limit));
    let governing =
        judge.limits_on(stretch, speed).reduce(|kept, next| if rank(&next) > rank(&kept) { next } else { kept });

    let limit = governing.map(|limit| limit.value);
    let broken = governing.as_ref().and_then(broken_level);
    (value < LARGEST_RADIUS || stretch.is_corner()).then_some(Value { quantity, value, distance, limit, broken })
}

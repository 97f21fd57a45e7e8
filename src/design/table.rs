//! Fills in the figures of an alignment: each element's worst values and permitted speeds, and the running time.

use super::breach::Breach;
use super::judge::{Bound, Judge};
use super::limit::{Level, Limit};
use super::outcome::{Element, Extreme, LineDesign, PermittedSpeed, Value};
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::scope;
use super::stretch::{Beside, SHORTEST, Stretch};
use crate::model::{Alignment, Chain, Form, Layer, Segment};

/// Metres. A larger radius is a straight.
const STRAIGHT: f64 = 1e6;

/// An element while its table is being filled.
struct Row {
    element: Element,
    is_surveyed: bool,
}

fn rows<C>(chain: Option<&Chain<C>>, layer: Layer, length: f64, permits: [PermittedSpeed; 2]) -> Vec<Row> {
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
                *permit = PermittedSpeed { speed, governed_by: Some(stretch.quantity) };
            }
        }
    }

    fn record_value(&mut self, stretch: &Stretch, value: Value) {
        if value.value.is_infinite() {
            // An infinite value cannot be shown, so the radius at the corner or the cant at the step is marked instead.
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
    /// Shows a breach of a limit that looks along the line in the table, on the elements that cause it.
    pub(super) fn mark(&mut self, breach: &Breach) {
        let is_within = |element: &&mut Element| element.from < breach.span.to && element.to > breach.span.from;
        let elements = self.plan_elements.iter_mut().chain(&mut self.profile_elements);
        for value in elements.filter(is_within).flat_map(|element| &mut element.values) {
            let is_cause = value.quantity == breach.quantity && value.value >= breach.limit.min(breach.value);
            if is_cause && value.broken < Some(breach.level) {
                value.broken = Some(breach.level);
                value.limit = Some(breach.limit);
            }
        }
    }

    /// Fills the table of elements, the worst values and the permitted speeds.
    pub(super) fn tabulate(&mut self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) {
        let judge = Judge(rulebook);
        let curves = &alignment.preferred;
        let speed_limit = rulebook.speed_limit().map(|limit| limit.value * rulebook.speed_unit.size());
        let highest = rulebook.top_speed().into_iter().chain(speed_limit).fold(f64::INFINITY, f64::min);
        // The top speed says nothing of the geometry, unless a limit that depends on the speed has tested that.
        let open = [Level::Desirable, Level::Limit].map(|level| {
            let is_tested = self.is_speed_limited(alignment, rulebook, level);
            PermittedSpeed { speed: if is_tested { highest } else { f64::INFINITY }, governed_by: None }
        });
        self.is_speed_judged = self.is_speed_limited(alignment, rulebook, Level::Desirable);
        let mut plan = rows(curves.plan.as_deref(), Layer::Plan, alignment.length(), open);
        let mut profile = rows(curves.profile.as_deref(), Layer::Profile, alignment.length(), open);
        for stretch in stretches {
            let rows = if stretch.quantity.layer() == Layer::Profile { &mut profile } else { &mut plan };
            let row = &mut rows[stretch.element];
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
        // On a road no quantity is measured along a straight, but it still gets a row.
        let has_straights = curves.plan.as_deref().is_some_and(|plan| !scope::is_polyline(plan));
        let is_straight = |element: &Element| element.form == Form::Line && element.to - element.from >= SHORTEST;
        let shown_elements = |rows: Vec<Row>| {
            let shown = rows.into_iter().filter(|row| row.is_surveyed || has_straights && is_straight(&row.element));
            let mut elements: Vec<Element> = shown.map(|row| row.element).collect();
            elements.sort_by(|a, b| a.from.total_cmp(&b.from));
            elements
        };
        self.plan_elements = shown_elements(plan);
        self.profile_elements = shown_elements(profile);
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

    /// In seconds, at the speed that this level permits or the design speed, whichever is lower. None if some part
    /// has neither.
    pub(super) fn running_time_at(&self, level: Level) -> Option<f64> {
        let time = |from: f64, to: f64| {
            let permitted = self.permit_at(from.midpoint(to), level).map(|permit| permit.speed);
            let speeds = permitted.filter(|speed| speed.is_finite()).into_iter().chain(self.speed_over(from, to));
            match speeds.reduce(f64::min) {
                Some(speed) => Some((to - from) / speed),
                // A short gap between two elements comes from rounding.
                None => (to - from < 1.0).then_some(0.0),
            }
        };
        let total: Option<f64> = self.steps().windows(2).map(|ends| time(ends[0], ends[1])).sum();
        total.filter(|seconds| seconds.is_normal() && !self.is_plan_only)
    }
}

/// The worst value on a stretch, with the gravest limit that it breaks or else the tightest.
fn worst_of(judge: Judge, stretch: &Stretch, speed: Option<f64>) -> Option<Value> {
    let quantity = stretch.quantity;
    let Extreme { value, distance } = stretch
        .readings
        .iter()
        .filter_map(|&reading| {
            Some(Extreme { value: judge.value(quantity, reading, speed)?, distance: reading.distance })
        })
        .reduce(|a, b| if quantity.is_worse(b.value, a.value) { b } else { a })?;
    let broken_level = |bound: &Bound| (bound.usage(value) > 1.0).then_some(bound.level);
    let tightness = |bound: &Bound| if quantity.is_least() { bound.value } else { -bound.value };
    let gravity = |bound: &Bound| (broken_level(bound), tightness(bound));
    let bound = judge.bounds(stretch, speed).reduce(|a, b| if gravity(&b) > gravity(&a) { b } else { a });
    let limit = bound.map(|bound| bound.value);
    let broken = bound.as_ref().and_then(broken_level);
    (value < STRAIGHT || stretch.is_corner()).then_some(Value { quantity, value, distance, limit, broken })
}

//! Holds each line of a file against a standard.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::breach::{self, Breach};
use super::judge::{Bound, Judge};
use super::limit::{Level, Limit};
use super::outcome::{Design, Element, Extreme, LineDesign, Permit, Value};
use super::quantity::Quantity;
use super::speeds::TypedSpeeds;
use super::standard::{Mode, Rulebook};
use super::stretch::{SHORTEST, Stretch};
use super::track::Track;
use super::words::Wording;
use super::{scope, vertical};
use crate::model::{Alignment, Chain, Form, Id, Layer, Network};
use crate::sort::SortByNumber;

/// What a file is held to.
pub struct Terms {
    /// With only the limits that hold.
    pub rulebook: Arc<Rulebook>,
    pub speeds: TypedSpeeds,
    /// The one alignment to judge, or None for all.
    pub alignment: Option<Id>,
}

/// What alignments share is breached once, on the first that has it.
pub fn assess(network: &Network, terms: &Terms) -> (Design, Vec<Breach>) {
    let rulebook = &*terms.rulebook;
    let lines: Vec<&Alignment> =
        network.alignments.iter().filter(|own| terms.alignment.is_none_or(|id| id == own.id)).collect();
    let (mut alignments, mut breaches, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for alignment in lines.iter().filter(|own| own.length() > 0.0) {
        let curves = &alignment.preferred;
        let is_lent = |child: &Alignment| child.lender().is_some() && child.preferred.cant.is_some();
        let is_plan_only = terms.alignment.is_none()
            && curves.profile.is_none()
            && curves.cant.is_none()
            && network.children(alignment).any(is_lent);
        let speeds = terms.speeds.along(alignment, rulebook.speed_unit);
        let mut line = LineDesign { id: alignment.id, speeds, is_plan_only, ..LineDesign::default() };
        let stretches = line.survey(alignment, rulebook);
        line.tabulate(alignment, &stretches, rulebook);
        let is_new = |own: &Breach| {
            let parts = [Layer::Plan, own.quantity.layer()].map(|layer| curves.id(layer));
            seen.insert((own.quantity, parts, [own.from, own.value, own.limit].map(f64::to_bits)))
        };
        breaches.extend(line.breaches(alignment, &stretches, rulebook).into_iter().filter(is_new));
        alignments.push(line);
    }
    let is_judged = |quantity: &Quantity| {
        let mut elements = alignments.iter().flat_map(LineDesign::all_elements);
        elements.any(|own| own.value(*quantity).is_some_and(|own| own.limit.is_some()))
    };
    let mut design = Design {
        standard: Some(rulebook.name.clone()).filter(|own| !own.is_empty()),
        not_limited: scope::not_limited(rulebook),
        not_assessed: Vec::new(),
        assumed: Vec::new(),
        judged: Quantity::ALL.into_iter().filter(is_judged).collect(),
        lacks_speed: rulebook.limits.iter().any(Limit::depends_on_speed)
            && alignments.iter().any(|own| !own.is_plan_only && own.lacks_speed()),
        alignments,
        rulebook: terms.rulebook.clone(),
        rests_on_faults: false,
    };
    let level = design.speed_level();
    design.alignments.iter_mut().for_each(|own| own.running_time = own.time(level));
    (design.not_assessed, design.assumed) =
        (scope::not_assessed(&lines, &design), scope::assumed(&lines, &design, &terms.speeds));
    (design, breaches)
}

fn elements<C>(chain: Option<&Chain<C>>, layer: Layer, length: f64, permit: Permit) -> Vec<Element> {
    let segments = chain.into_iter().flat_map(|own| &own.segments);
    let elements = segments.map(|own| {
        let (from, to) = (own.start.max(0.0), own.end().min(length));
        Element { record: own.id, layer, form: own.form, from, to, values: Vec::new(), permits: [permit; 2] }
    });
    elements.collect()
}

impl LineDesign {
    fn survey(&mut self, alignment: &Alignment, rulebook: &Rulebook) -> Vec<Stretch> {
        let (curves, mut stretches) = (&alignment.preferred, Vec::new());
        let has_rails = !self.is_plan_only
            && (rulebook.mode == Mode::Rail
                || curves.cant.is_some()
                || rulebook.limits.iter().any(|own| own.quantity.layer() == Layer::Cant));
        if let Some(track) = Track::new(curves, Some(rulebook)).filter(|own| !scope::is_polyline(own.plan)) {
            let is_wanted = |own: &Stretch| has_rails || own.quantity.layer() == Layer::Plan;
            track.survey(&self.speeds, &mut |own| stretches.extend(Some(own).filter(is_wanted)));
        }
        if let Some(profile) = &curves.profile {
            let range = (0.0, alignment.length());
            self.outlooks = rulebook.sight.map(|own| own.outlooks(profile, range)).unwrap_or_default();
            // A polyline's corners are its curves.
            let is_wanted = |own: &Stretch| own.quantity != Quantity::GradientJump || !scope::is_polyline(profile);
            let take = &mut |own| stretches.extend(Some(own).filter(is_wanted));
            vertical::survey(profile, range, rulebook.sight, &self.outlooks, take);
        }
        stretches
    }

    fn tabulate(&mut self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) {
        let (judge, curves, length) = (Judge(rulebook), &alignment.preferred, alignment.length());
        let open = Permit { speed: rulebook.top_speed().unwrap_or(f64::INFINITY), governed_by: None };
        let mut all = [
            elements(curves.plan.as_deref(), Layer::Plan, length, open),
            elements(curves.profile.as_deref(), Layer::Profile, length, open),
        ];
        let mut is_surveyed = all.each_ref().map(|own| vec![false; own.len()]);
        for stretch in stretches {
            let (quantity, side) = (stretch.quantity, usize::from(stretch.quantity.layer() == Layer::Profile));
            let element = &mut all[side][stretch.element];
            is_surveyed[side][stretch.element] = true;
            for level in [Level::Desirable, Level::Limit] {
                let permit = &mut element.permits[level as usize];
                if let Some(speed) = judge.highest_speed(stretch, level, permit.speed) {
                    *permit = Permit { speed, governed_by: Some(quantity) };
                }
            }
            let Some(value) = worst_of(judge, stretch, self.speed_over(stretch.from, stretch.to)) else { continue };
            match element.values.iter_mut().find(|own| own.quantity == quantity) {
                Some(known) if value.is_worse_than(known) => *known = value,
                Some(_) => {}
                None => element.values.push(value),
            }
            let known = self.worst.get(&quantity).map(|own| Value { value: own.value, ..value });
            if known.is_none_or(|known| value.is_worse_than(&known)) {
                self.worst.insert(quantity, Extreme { value: value.value, distance: value.distance });
            }
        }
        // A straight has nothing to read on a road, and is an element all the same.
        let is_drawn = curves.plan.as_deref().is_some_and(|own| !scope::is_polyline(own));
        for (elements, is_surveyed) in all.iter_mut().zip(is_surveyed) {
            let mut is_surveyed = is_surveyed.into_iter();
            elements.retain(|own| {
                is_surveyed.next() == Some(true) || is_drawn && own.form == Form::Line && own.to - own.from >= SHORTEST
            });
            elements.sort_by_number(|own| own.from);
        }
        self.elements = all;
        [self.desirable_speed, self.permitted_speed] =
            [Level::Desirable, Level::Limit].map(|level| Some(self.permit(level)?.speed).filter(|own| own.is_finite()));
    }

    fn breaches(&self, alignment: &Alignment, stretches: &[Stretch], rulebook: &Rulebook) -> Vec<Breach> {
        let mut runs = Quantity::ALL.map(|_| Vec::new());
        for own in stretches {
            breach::gather(Judge(rulebook), own, self.speed_over(own.from, own.to), &mut runs[own.quantity as usize]);
        }
        // A crest that is too sharp says itself what it does to the sight.
        let crests: FxHashSet<usize> =
            runs[Quantity::CrestRadius as usize].iter().flat_map(|run| &run.stretches).map(|own| own.element).collect();
        runs[Quantity::SightDistance as usize].retain(|run| !crests.contains(&run.worst.stretch.element));
        let wording = Wording { rulebook, has_cant: alignment.preferred.cant.is_some() };
        runs.into_iter().flatten().map(|run| run.into_breach(self.id, &wording)).collect()
    }

    fn time(&self, level: Level) -> Option<f64> {
        let time = |(from, to): (f64, f64)| {
            let permitted = self.permit_at(from.midpoint(to), level).map(|own| own.speed).filter(|own| own.is_finite());
            let speed = permitted.into_iter().chain(self.speed_over(from, to)).reduce(f64::min);
            // What lies between two elements is a rounding.
            speed.map(|own| (to - from) / own).or((to - from < 1.0).then_some(0.0))
        };
        let total: Option<f64> = self.steps().windows(2).map(|own| time((own[0], own[1]))).sum();
        total.filter(|own| own.is_normal() && !self.is_plan_only)
    }
}

fn worst_of(judge: Judge, stretch: &Stretch, speed: Option<f64>) -> Option<Value> {
    let quantity = stretch.quantity;
    let values = stretch.readings.iter().filter_map(|own| Some((judge.value(quantity, *own, speed)?, own.distance)));
    let (value, distance) = values.reduce(|a, b| if quantity.is_worse(b.0, a.0) { b } else { a })?;
    let broken = |own: &Bound| (own.usage(value) > 1.0).then_some(own.level);
    let gravity = |own: &Bound| (broken(own), if quantity.is_least() { own.value } else { -own.value });
    let bound = judge.bounds(stretch, speed).reduce(|a, b| if gravity(&b) > gravity(&a) { b } else { a });
    let (limit, broken) = (bound.map(|own| own.value), bound.as_ref().and_then(broken));
    // A radius of a thousand kilometres is a straight.
    (value < 1e6).then_some(Value { quantity, value, distance, limit, broken })
}

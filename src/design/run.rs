//! Joins neighbouring samples that fail a limit into *runs*, so that each curve, ramp or grade is reported once.
//!
//! The samples come in *stretches*, each of which holds one quantity on a part of one element, or at one joint.

use std::collections::BTreeMap;
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::judge::{AppliedLimit, Judge};
use super::limit::Level;
use super::quantity::Quantity;
use super::speeds::speed_over;
use super::stretch::{LimitContext, SHORTEST_ELEMENT, SpeedFunction, Stretch};
use crate::model::{Span, Speed};

/// Metres. Exceedances that are closer than this belong to one run.
const LARGEST_GAP: f64 = 5.0 * SHORTEST_ELEMENT;
/// Utilisations that differ by less than this are equal.
const TIE: f64 = 1e-9;

/// A sample that is above a maximum, or below a minimum.
#[derive(Clone, Copy)]
pub struct Exceedance<'a> {
    pub stretch: &'a Stretch,
    pub sample: SpeedFunction,
    pub speed: Option<f64>,
    /// There is no design speed, but the sample fails at every speed.
    pub is_speed_assumed: bool,
    pub value: f64,
    /// Of the limits that it fails, the one with the highest rank.
    pub limit: AppliedLimit<'a>,
}

/// Exceedances of one quantity that follow each other and have the same sign.
pub struct Run<'a> {
    pub span: Span,
    /// See [`Exceedance::sign`].
    sign: Option<f64>,
    pub worst: Exceedance<'a>,
    pub stretches: Vec<&'a Stretch>,
}

/// Orders exceedances: an error ranks above a warning, and then the one that is further beyond its limit.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct BreachRank {
    level: Level,
    /// The share of the limit that the value uses. Above 1, it fails.
    utilisation: f64,
}

impl Exceedance<'_> {
    fn rank(&self) -> BreachRank {
        BreachRank { level: self.limit.level, utilisation: self.limit.utilisation(self.value) }
    }

    /// 1 or -1, which separates a left curve from the right one after it, and a rise from a fall. None for a single
    /// value, such as that at a joint, which is never joined to another.
    fn sign(&self) -> Option<f64> {
        match self.stretch.context {
            _ if self.stretch.samples.len() == 1 => None,
            LimitContext::Curve { hand } => Some(hand),
            _ => Some(self.sample.signed(self.speed.unwrap_or(0.0)).signum()),
        }
    }
}

impl<'a> Run<'a> {
    fn is_continued_by(&self, exceedance: &Exceedance, span: Span) -> bool {
        self.sign.is_some() && self.sign == exceedance.sign() && span.from - self.span.to < LARGEST_GAP
    }

    fn extend(&mut self, judge: Judge, exceedance: Exceedance<'a>, span: Span) {
        let Exceedance { stretch, speed, value, .. } = exceedance;
        // An arc and the end of its transition are equally bad. The arc, whose value is constant, is the one to name.
        let is_constant =
            stretch.samples.iter().all(|&other| judge.value(stretch.quantity, other, speed) == Some(value));
        let mut rank = exceedance.rank();
        rank.utilisation += if is_constant { TIE } else { -TIE };
        if rank > self.worst.rank() {
            self.worst = exceedance;
        }
        self.span.to = span.to;
        if self.stretches.last().is_none_or(|last| !std::ptr::eq(*last, stretch)) {
            self.stretches.push(stretch);
        }
    }
}

/// The runs on one alignment, by quantity and then by distance.
pub fn find<'a>(judge: Judge<'a>, stretches: &'a [Stretch], speeds: &[Speed]) -> Vec<Run<'a>> {
    let mut by_quantity: BTreeMap<Quantity, Vec<Run>> = BTreeMap::new();
    for stretch in stretches {
        let design_speed = speed_over(speeds, stretch.from, stretch.to);
        add_stretch(judge, stretch, design_speed, by_quantity.entry(stretch.quantity).or_default());
    }
    let mut runs: Vec<Run> = by_quantity.into_values().flatten().collect();
    drop_sight_distances_over_failing_crests(&mut runs);
    keep_one_run_for_each_corner(&mut runs);
    runs
}

/// Adds the exceedances of a stretch to `runs`, which hold those of the same quantity before it.
fn add_stretch<'a>(judge: Judge<'a>, stretch: &'a Stretch, design_speed: Option<f64>, runs: &mut Vec<Run<'a>>) {
    let speed = judge.speed_for(stretch, design_speed);
    let is_speed_assumed = speed != design_speed;
    let limits: Vec<AppliedLimit> = judge.limits_on(stretch, speed).collect();
    let value_of = |sample: SpeedFunction| judge.value(stretch.quantity, sample, speed);
    let highest_utilisation = |sample: SpeedFunction| {
        limits.iter().filter_map(|limit| Some(limit.utilisation(value_of(sample)?))).fold(f64::MIN, f64::max)
    };
    for (index, &sample) in stretch.samples.iter().enumerate() {
        let Some(value) = value_of(sample) else { continue };
        let worst = limits
            .iter()
            .map(|&limit| Exceedance { stretch, sample, speed, is_speed_assumed, value, limit })
            .filter(|exceedance| exceedance.rank().utilisation > 1.0)
            .reduce(|worst, next| if next.rank() > worst.rank() { next } else { worst });
        let Some(exceedance) = worst else { continue };

        // How far the exceedance reaches towards a neighbouring sample, by linear interpolation.
        let end_towards = |&neighbour: &SpeedFunction| {
            let has_other_sign = Exceedance { sample: neighbour, ..exceedance }.sign() != exceedance.sign();
            let here = highest_utilisation(sample);
            let there = if has_other_sign { -highest_utilisation(neighbour) } else { highest_utilisation(neighbour) };
            let share = if there >= 1.0 { 1.0 } else { (here - 1.0) / (here - there) };
            sample.distance + (neighbour.distance - sample.distance) * share
        };
        let from = stretch.samples[..index].last().map_or(stretch.from, end_towards);
        let to = stretch.samples.get(index + 1).map_or(stretch.to, end_towards);
        let span = Span::new(from, to);

        match runs.last_mut().filter(|run| run.is_continued_by(&exceedance, span)) {
            Some(run) => run.extend(judge, exceedance, span),
            None => runs.push(Run { span, sign: exceedance.sign(), worst: exceedance, stretches: vec![stretch] }),
        }
    }
}

/// A crest that is too sharp also shortens the sight distance. Only the crest is reported, unless the sight distance
/// fails at a higher level.
fn drop_sight_distances_over_failing_crests(runs: &mut Vec<Run>) {
    let mut level_by_element: FxHashMap<usize, Level> = FxHashMap::default();
    for run in runs.iter().filter(|run| run.worst.stretch.quantity == Quantity::CrestRadius) {
        for stretch in &run.stretches {
            let level = level_by_element.entry(stretch.element).or_insert(run.worst.limit.level);
            *level = run.worst.limit.level.max(*level);
        }
    }
    runs.retain(|Run { worst, .. }| {
        let crest_level = level_by_element.get(&worst.stretch.element);
        worst.stretch.quantity != Quantity::SightDistance || crest_level.is_none_or(|level| *level < worst.limit.level)
    });
}

/// A corner fails several limits at once. The first of those with the highest level is reported.
fn keep_one_run_for_each_corner(runs: &mut Vec<Run>) {
    // The kind of corner is part of the key, because plan and profile number their elements separately.
    let corner_of = |stretch: &Stretch| (discriminant(&stretch.context), stretch.element);
    let mut reported: FxHashMap<_, Exceedance> = FxHashMap::default();
    for exceedance in runs.iter().map(|run| run.worst).filter(|exceedance| exceedance.stretch.is_corner()) {
        let kept = reported.entry(corner_of(exceedance.stretch)).or_insert(exceedance);
        if exceedance.limit.level > kept.limit.level {
            *kept = exceedance;
        }
    }
    runs.retain(|run| {
        let stretch = run.worst.stretch;
        !stretch.is_corner() || reported[&corner_of(stretch)].stretch.quantity == stretch.quantity
    });
}

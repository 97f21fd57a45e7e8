//! Joins the readings that break a limit into runs, so that each curve, ramp or grade is reported once.

use std::collections::BTreeMap;
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::judge::{Bound, Judge};
use super::limit::Level;
use super::quantity::Quantity;
use super::speeds::speed_over;
use super::stretch::{Beside, Reading, SHORTEST, Stretch};
use crate::model::{Span, Speed};

/// Metres. Offences that are closer than this belong to one run.
const LARGEST_GAP: f64 = 5.0 * SHORTEST;

/// A reading that breaks a limit.
#[derive(Clone, Copy)]
pub struct Offence<'a> {
    pub stretch: &'a Stretch,
    pub reading: Reading,
    pub speed: Option<f64>,
    /// There is no design speed, and it fails at every speed.
    pub is_speed_assumed: bool,
    pub value: f64,
    /// The gravest limit that it breaks.
    pub bound: Bound<'a>,
}

/// Offences of one quantity that follow each other on one side.
pub struct Run<'a> {
    pub span: Span,
    side: Option<f64>,
    pub worst: Offence<'a>,
    pub stretches: Vec<&'a Stretch>,
}

/// Orders offences: first by the level of the limit, then by how far it is passed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Gravity {
    level: Level,
    usage: f64,
}

impl Offence<'_> {
    fn gravity(&self) -> Gravity {
        Gravity { level: self.bound.level, usage: self.bound.usage(self.value) }
    }

    /// 1 or -1, which keeps a left curve apart from the right one after it. None at a joint, which joins no other.
    fn side(&self) -> Option<f64> {
        match self.stretch.beside {
            _ if self.stretch.readings.len() == 1 => None,
            Beside::Curve { hand } => Some(hand),
            _ => Some(self.reading.signed(self.speed.unwrap_or(0.0)).signum()),
        }
    }
}

/// The runs on one alignment, by quantity and then by distance.
pub fn find<'a>(judge: Judge<'a>, stretches: &'a [Stretch], speeds: &[Speed]) -> Vec<Run<'a>> {
    let mut by_quantity: BTreeMap<Quantity, Vec<Run>> = BTreeMap::new();
    for stretch in stretches {
        let design_speed = speed_over(speeds, stretch.from, stretch.to);
        gather(judge, stretch, design_speed, by_quantity.entry(stretch.quantity).or_default());
    }
    let mut runs: Vec<Run> = by_quantity.into_values().flatten().collect();
    drop_consequences(&mut runs);
    runs
}

/// Adds the offences of a stretch to `runs`, which hold those of the same quantity before it.
fn gather<'a>(judge: Judge<'a>, stretch: &'a Stretch, design_speed: Option<f64>, runs: &mut Vec<Run<'a>>) {
    let speed = judge.speed_for(stretch, design_speed);
    let is_speed_assumed = speed != design_speed;
    let bounds: Vec<Bound> = judge.bounds(stretch, speed).collect();
    let value = |reading: Reading| judge.value(stretch.quantity, reading, speed);
    let usage = |reading: Reading| {
        bounds.iter().filter_map(|bound| Some(bound.usage(value(reading)?))).fold(f64::MIN, f64::max)
    };
    for (index, &reading) in stretch.readings.iter().enumerate() {
        let gravest = bounds
            .iter()
            .filter_map(|&bound| {
                Some(Offence { stretch, reading, speed, is_speed_assumed, value: value(reading)?, bound })
            })
            .filter(|offence| offence.gravity().usage > 1.0)
            .reduce(|a, b| if b.gravity() > a.gravity() { b } else { a });
        let Some(offence) = gravest else { continue };

        // The distance at which the limit is crossed on the way to a neighbouring reading, by linear interpolation.
        let crossing = |&neighbour: &Reading| {
            let is_opposite = Offence { reading: neighbour, ..offence }.side() != offence.side();
            let beyond = if is_opposite { -usage(neighbour) } else { usage(neighbour) };
            let share = if beyond >= 1.0 { 1.0 } else { (usage(reading) - 1.0) / (usage(reading) - beyond) };
            reading.distance + (neighbour.distance - reading.distance) * share
        };
        let from = stretch.readings[..index].last().map_or(stretch.from, crossing);
        let to = stretch.readings.get(index + 1).map_or(stretch.to, crossing);

        let side = offence.side();
        match runs.last_mut().filter(|run| side.is_some() && run.side == side && from - run.span.to < LARGEST_GAP) {
            Some(run) => {
                // An arc and the end of its transition are equally bad, and the arc is the one to name.
                let is_steady = stretch.readings.iter().all(|other| value(*other) == Some(offence.value));
                let mut gravity = offence.gravity();
                gravity.usage += if is_steady { 1e-9 } else { -1e-9 };
                if gravity > run.worst.gravity() {
                    run.worst = offence;
                }
                run.span.to = to;
                if run.stretches.last().is_none_or(|last| !std::ptr::eq(*last, stretch)) {
                    run.stretches.push(stretch);
                }
            }
            None => runs.push(Run { span: Span::new(from, to), side, worst: offence, stretches: vec![stretch] }),
        }
    }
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

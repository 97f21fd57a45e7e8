//! Gathers what breaks a limit into one breach for each curve, ramp or grade.

use super::judge::{Bound, Judge};
use super::limit::Level;
use super::quantity::Quantity;
use super::stretch::{Beside, Reading, SHORTEST, Stretch};
use super::words::Wording;
use crate::model::Id;

/// One curve, ramp or grade that breaks a limit.
pub struct Breach {
    pub quantity: Quantity,
    pub alignment: Id,
    pub record: Id,
    pub level: Level,
    pub from: f64,
    pub to: f64,
    pub value: f64,
    pub limit: f64,
    /// What is wrong and by how much, without the place.
    pub headline: String,
    pub message: String,
}

/// A reading that breaks a limit.
#[derive(Clone, Copy)]
pub struct Offence<'a> {
    pub stretch: &'a Stretch,
    pub reading: Reading,
    pub speed: Option<f64>,
    /// There is no design speed, and it fails at every speed.
    pub is_speed_assumed: bool,
    pub value: f64,
    /// The gravest that it breaks.
    pub bound: Bound<'a>,
}

/// Offences that follow each other on one side.
pub struct Run<'a> {
    pub from: f64,
    pub to: f64,
    side: f64,
    pub worst: Offence<'a>,
    pub stretches: Vec<&'a Stretch>,
}

impl Offence<'_> {
    fn gravity(&self) -> (Level, f64) {
        (self.bound.level, self.bound.usage(self.value))
    }

    /// A left curve and the right one after it are two. So are two joints, however close.
    fn side(&self) -> f64 {
        match (self.stretch.beside, self.stretch.readings.len()) {
            (_, 1) => f64::NAN,
            (Beside::Curve { hand }, _) => hand,
            _ => self.reading.signed(self.speed.unwrap_or(0.0)).signum(),
        }
    }
}

/// Extends `runs`, which hold the same quantity up to this stretch.
pub fn gather<'a>(judge: Judge<'a>, stretch: &'a Stretch, design_speed: Option<f64>, runs: &mut Vec<Run<'a>>) {
    let speed = judge.speed_for(stretch, design_speed);
    let is_speed_assumed = speed != design_speed;
    let bounds: Vec<Bound> = judge.bounds(stretch, speed).collect();
    let value = |reading: Reading| judge.value(stretch.quantity, reading, speed);
    let usage =
        |reading: Reading| bounds.iter().filter_map(|own| Some(own.usage(value(reading)?))).fold(f64::MIN, f64::max);
    for (index, &reading) in stretch.readings.iter().enumerate() {
        let offences = bounds.iter().filter_map(|&bound| {
            Some(Offence { stretch, reading, speed, is_speed_assumed, value: value(reading)?, bound })
        });
        let offences = offences.filter(|own| own.gravity().1 > 1.0);
        let Some(offence) = offences.reduce(|a, b| if b.gravity() > a.gravity() { b } else { a }) else { continue };
        let reach = |index: Option<usize>, end: f64| {
            let Some(&other) = index.and_then(|index| stretch.readings.get(index)) else { return end };
            let is_opposite = Offence { reading: other, ..offence }.side() != offence.side();
            let beyond = if is_opposite { -usage(other) } else { usage(other) };
            let share = if beyond >= 1.0 { 1.0 } else { (usage(reading) - 1.0) / (usage(reading) - beyond) };
            reading.distance + (other.distance - reading.distance) * share
        };
        let (from, to) = (reach(index.checked_sub(1), stretch.from), reach(Some(index + 1), stretch.to));
        match runs.last_mut().filter(|run| run.side == offence.side() && from - run.to < 5.0 * SHORTEST) {
            Some(run) => {
                run.to = to;
                let ((level, usage), (known_level, known_usage)) = (offence.gravity(), run.worst.gravity());
                // Of equals the later counts if it is steady, so that the arc is named and not its transition.
                let is_steady = stretch.readings.iter().all(|own| value(*own) == Some(offence.value));
                if (level, usage + if is_steady { 1e-9 } else { -1e-9 }) > (known_level, known_usage) {
                    run.worst = offence;
                }
                if run.stretches.last().is_none_or(|last| !std::ptr::eq(*last, stretch)) {
                    run.stretches.push(stretch);
                }
            }
            None => runs.push(Run { from, to, side: offence.side(), worst: offence, stretches: vec![stretch] }),
        }
    }
}

impl Run<'_> {
    pub fn into_breach(self, alignment: Id, wording: &Wording) -> Breach {
        let Offence { stretch, value, bound, .. } = self.worst;
        Breach {
            quantity: stretch.quantity,
            alignment,
            record: stretch.record,
            level: bound.level,
            from: self.from,
            to: self.to,
            value,
            limit: bound.value,
            headline: wording.headline(&self.worst),
            message: wording.message(&self),
        }
    }
}

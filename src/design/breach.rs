//! A broken limit as data: all that is needed to place it and to put it into words.

use super::judge::Judge;
use super::limit::{Level, Limit};
use super::quantity::Quantity;
use super::run::{Offence, Run};
use super::stretch::{Beside, Reading};
use crate::model::{Alignment, Id, Span};

/// One curve, ramp or grade that breaks a limit. Values are in metres and seconds.
#[derive(Clone)]
pub struct Breach {
    pub quantity: Quantity,
    pub alignment: Id,
    pub record: Id,
    /// It may be milder than the level that the standard states.
    pub level: Level,
    pub span: Span,
    pub value: f64,
    /// What is allowed at this place and speed.
    pub limit: f64,
    /// The limit as the standard states it, with its clause and unit.
    pub(super) stated: Limit,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// A limit that is judged at each point alone.
    AtPoint(WorstPoint),
    /// The mean gradient over this length is too steep.
    MeanGradient { length: f64 },
    /// The steepest gradient is kept up for more than this length.
    LongGrade { longest: f64 },
    /// The cant is too high for this radius, with a ramp that is steeper than `ramp_above` mm/m.
    CantForRadius { radius: f64, ramp_above: f64 },
}

/// The circumstances at the worst point of a breach, from which a cure is worked out.
#[derive(Clone, Copy)]
pub struct WorstPoint {
    pub reading: Reading,
    pub beside: Beside,
    pub speed: Option<f64>,
    /// There is no design speed, and it fails at every speed.
    pub is_speed_assumed: bool,
    /// The highest speed at which the whole breach passes, if a lower speed helps.
    pub passing_speed: Option<f64>,
    /// The whole length of the curves or ramps that take part.
    pub element_length: f64,
    pub is_at_joint: bool,
    /// False if the file gives the alignment no cant, so that zero is taken.
    pub has_cant: bool,
}

impl Breach {
    pub(super) fn of_run(run: &Run, judge: Judge, alignment: &Alignment) -> Self {
        let Offence { stretch, reading, speed, is_speed_assumed, value, bound } = run.worst;
        let passing_speeds = run.stretches.iter().filter_map(|part| judge.highest_speed(part, bound.level, speed?));
        let ends = run.stretches.first().zip(run.stretches.last());
        let point = WorstPoint {
            reading,
            beside: stretch.beside,
            speed,
            is_speed_assumed,
            passing_speed: passing_speeds.reduce(f64::min).filter(|_| bound.limit.depends_on_speed()),
            element_length: ends.map_or(0.0, |(first, last)| last.to - first.from),
            is_at_joint: stretch.to <= stretch.from,
            has_cant: alignment.preferred.cant.is_some(),
        };
        Self {
            quantity: stretch.quantity,
            alignment: alignment.id,
            record: stretch.record,
            level: bound.level,
            span: run.span,
            value,
            limit: bound.value,
            stated: bound.limit.clone(),
            kind: Kind::AtPoint(point),
        }
    }
}

//! A *breach* is one curve, ramp, grade or joint that does not meet a limit of the standard. It holds only data: enough
//! to locate the finding, and to write its sentences later with a remedy. Values are in metres and seconds.

use super::judge::Judge;
use super::limit::{Level, Limit};
use super::quantity::Quantity;
use super::run::{Exceedance, Run};
use super::stretch::{LimitContext, SpeedFunction, Stretch};
use crate::model::{Alignment, Id, Span};

#[derive(Clone)]
pub struct Breach {
    pub quantity: Quantity,
    pub alignment: Id,
    /// The segment of the file on which the worst value lies.
    pub record: Id,
    /// Whether it is an error or a warning. An exception may have made it lower than the level in `stated`.
    pub level: Level,
    /// The distances between which the limit is not met.
    pub span: Span,
    /// The worst value. It is infinite for the deficiency at an angle point, and for the slope of a step in the cant.
    pub value: f64,
    /// What is allowed at the worst point, at its speed.
    pub limit: f64,
    /// The limit as the standard states it, with its clause and unit.
    pub(super) stated: Limit,
    pub(super) kind: Kind,
}

/// The kinds of limit, each with the figures that only its sentences need.
#[derive(Clone, Copy)]
pub enum Kind {
    /// The usual kind, which compares the value at each point with the limit.
    AtPoint(WorstPoint),
    /// The mean gradient over this length is too steep.
    MeanGradient { length: f64 },
    /// The steepest gradient that is allowed continues for more than this length.
    LongGrade { longest: f64 },
    /// The cant is too high for this radius, in a curve with a ramp that is steeper than `ramp_above` mm/m.
    CantForRadius { radius: f64, ramp_above: f64 },
}

/// The circumstances at the worst point of a breach, from which the remedy is calculated.
#[derive(Clone, Copy)]
pub struct WorstPoint {
    /// The value there, split into the part that grows with the speed and the part that does not.
    pub sample: SpeedFunction,
    /// Says, among other things, whether the point is an angle point, a grade break or a step in the cant.
    pub context: LimitContext,
    /// The speed at which it was checked.
    pub speed: Option<f64>,
    /// There is no design speed, but the point fails at every speed, so `speed` is the lowest in the standard.
    pub is_speed_assumed: bool,
    /// The highest speed at which the whole breach would pass. None if the limit has nothing to do with the speed.
    pub passing_speed: Option<f64>,
    /// The whole length of the curves or ramps that the breach lies on, including their parts that pass.
    pub element_length: f64,
    /// It lies between two elements, and has no length.
    pub is_at_joint: bool,
    /// False if the file gives the alignment no cant, so that zero cant was assumed.
    pub has_cant: bool,
}

impl Breach {
    /// The size of the angle point, grade break or step in the cant at which the limit fails, if it fails at one. The
    /// value is then zero or infinite, however small or large the break is.
    pub fn size_of_break(&self) -> Option<f64> {
        let Kind::AtPoint(point) = self.kind else { return None };
        match point.context {
            LimitContext::AnglePoint(corner) if corner.radius == 0.0 => Some(corner.turn.abs()),
            LimitContext::GradeBreak { corner, .. } if self.quantity != Quantity::GradientJump => {
                Some(corner.turn.abs())
            }
            LimitContext::CantStep { height } => Some(height.abs()),
            _ => None,
        }
    }

    /// Sums up a run, which is a series of neighbouring samples that all fail, by the worst of them.
    pub(super) fn of_run(run: &Run, judge: Judge, alignment: &Alignment) -> Self {
        let Exceedance { stretch, sample, speed, is_speed_assumed, value, limit } = run.worst;
        let highest_speed_on = |part: &&Stretch| judge.highest_speed(part, limit.level, speed?);
        let passing_speed = run.stretches.iter().filter_map(highest_speed_on).reduce(f64::min);
        let ends = run.stretches.first().zip(run.stretches.last());
        let point = WorstPoint {
            sample,
            context: stretch.context,
            speed,
            is_speed_assumed,
            passing_speed: passing_speed.filter(|_| limit.stated.depends_on_speed()),
            element_length: ends.map_or(0.0, |(first, last)| last.to - first.from),
            is_at_joint: stretch.to <= stretch.from,
            has_cant: alignment.preferred.cant.is_some(),
        };
        Self {
            quantity: stretch.quantity,
            alignment: alignment.id,
            record: stretch.record,
            level: limit.level,
            span: run.span,
            value,
            limit: limit.value,
            stated: limit.stated.clone(),
            kind: Kind::AtPoint(point),
        }
    }
}

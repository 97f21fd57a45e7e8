//! Holds a reading against a standard's limits, at any speed.

use super::limit::{Level, Limit};
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::speeds::{FASTEST, SpeedUnit};
use super::stretch::{Beside, Reading, Slack, Stretch};
use super::unit::Unit;

/// The share by which a value may pass its limit, since files round: a radius of 299.99 m is one of 300 m.
pub const ROUNDING: f64 = 1e-4;
/// The same where the limit is zero, in metres or as a gradient.
const NOTHING: f64 = 1e-5;
/// Tables round their K, so a crest that meets it may leave this share less than the sight distance beside it.
const TABLE_ROUNDING: f64 = 0.025;

/// Metres a second: slower than any design speed.
const CRAWL: f64 = 0.25;

/// Applies the limits of one rulebook.
#[derive(Clone, Copy)]
pub struct Judge<'a>(pub &'a Rulebook);

/// A limit as it holds at one place and speed.
#[derive(Clone, Copy)]
pub struct Bound<'a> {
    pub limit: &'a Limit,
    pub value: f64,
    pub level: Level,
    slack: Slack,
}

impl Bound<'_> {
    fn is_broken_on(&self, stretch: &Stretch, speed: f64) -> bool {
        !stretch.readings.iter().all(|reading| self.usage(reading.value(stretch.quantity, speed)) <= 1.0)
    }

    /// The share of the limit that a value uses up, allowing for rounding. Above 1 the limit is broken.
    pub fn usage(&self, value: f64) -> f64 {
        let share = ROUNDING + self.slack.share;
        if self.limit.quantity.is_least() {
            (self.value * (1.0 - share) - self.slack.amount) / value
        } else {
            value / (self.value * (1.0 + share) + self.slack.amount).max(NOTHING)
        }
    }
}

impl<'a> Judge<'a> {
    /// The speed that a quantity is worked out for. An excess of cant is worst for the slow trains.
    pub fn working_speed(self, quantity: Quantity, design_speed: Option<f64>) -> Option<f64> {
        match self.0.slow_trains().filter(|_| quantity == Quantity::Excess) {
            Some(slow) => Some(slow.min(design_speed.unwrap_or(slow))),
            None => design_speed,
        }
    }

    /// The value of a reading. None if it needs a speed, and there is none.
    pub fn value(self, quantity: Quantity, reading: Reading, speed: Option<f64>) -> Option<f64> {
        let speed = self.working_speed(quantity, speed).or((!quantity.needs_speed()).then_some(0.0))?;
        // Adding zero turns -0 into 0.
        Some(reading.value(quantity, speed) + 0.0).filter(|value| !value.is_nan())
    }

    /// The value of a limit at a speed, in metres and seconds.
    fn allowed(self, limit: &Limit, speed: Option<f64>) -> Option<f64> {
        let speed = speed.or((!limit.needs_speed()).then_some(0.0))?;
        let stated = speed / self.0.speed_unit.size();
        let number = limit.number_at(stated)?;
        Some(match limit.unit {
            Unit::Second => number * speed,
            // The least radius is V² / (127 (e + f)), with 15 in the place of 127 for mph and feet.
            Unit::Friction => {
                let divisor = if self.0.speed_unit == SpeedUnit::Miles { 15.0 } else { 127.0 };
                let grip = number + self.0.superelevation.unwrap_or(0.0) / 100.0;
                self.0.length_unit().to_base(stated * stated / (divisor * grip))
            }
            unit => unit.to_base(number),
        })
    }

    /// The tightest limit of a quantity that is of that level, or a graver one.
    pub fn tightest(self, quantity: Quantity, level: Level, speed: Option<f64>) -> Option<f64> {
        let values = self
            .0
            .limits_of(quantity)
            .filter(|limit| limit.level >= level)
            .filter_map(|limit| self.allowed(limit, speed));
        values.reduce(if quantity.is_least() { f64::max } else { f64::min })
    }

    /// The limits that hold on a stretch at a speed.
    pub fn bounds(self, stretch: &Stretch, speed: Option<f64>) -> impl Iterator<Item = Bound<'a>> {
        let is_excused = self.needs_no_curve(stretch, speed);
        let limits = self.0.limits_of(stretch.quantity).filter(move |_| !is_excused);
        limits.filter_map(move |limit| self.bound(limit, stretch, speed))
    }

    /// A standard that limits the jump of gradient allows a break of grade up to that limit without a curve.
    fn needs_no_curve(self, stretch: &Stretch, speed: Option<f64>) -> bool {
        let Beside::Break { corner, .. } = stretch.beside else { return false };
        let allows = |limit: &Limit| {
            self.allowed(limit, speed).is_none_or(|most| corner.turn.abs() <= most * (1.0 + ROUNDING) + corner.rounding)
        };
        stretch.quantity != Quantity::GradientJump && self.0.limits_of(Quantity::GradientJump).any(allows)
    }

    /// One limit on one stretch, with the reliefs that apply there.
    fn bound(self, limit: &'a Limit, stretch: &Stretch, speed: Option<f64>) -> Option<Bound<'a>> {
        let meets = |quantity: Quantity, value: f64| {
            let least = self.tightest(quantity, Level::Desirable, speed);
            least.is_some_and(|least| value >= least * (1.0 - ROUNDING - stretch.slack.share))
        };
        let mut bound = Bound { limit, value: self.allowed(limit, speed)?, level: limit.level, slack: stretch.slack };
        match (stretch.beside, limit.exception.zip(speed)) {
            // A crest that is too sharp but still leaves the sight distance is only a warning.
            (Beside::Sight(reach) | Beside::Break { sight: Some(reach), .. }, _)
                if meets(Quantity::SightDistance, reach) =>
            {
                bound.level = Level::Desirable;
            }
            (Beside::Crest(radius), _) if meets(Quantity::CrestRadius, radius) => {
                let reach = stretch.readings[0].constant;
                if reach >= bound.value * (1.0 - TABLE_ROUNDING - stretch.slack.share) {
                    bound.value = bound.value.min(reach);
                }
            }
            (Beside::Deficiencies(sides), Some((exception, speed))) => {
                let most = limit.unit.to_base(exception.deficiency_at_most) * (1.0 + ROUNDING) + stretch.slack.amount;
                let is_slow = speed <= exception.up_to * self.0.speed_unit.size() * (1.0 + 1e-9);
                if is_slow && sides.iter().all(|side| side.signed(speed) <= most) {
                    bound.value = limit.unit.to_base(exception.value);
                }
            }
            _ => {}
        }
        Some(bound)
    }

    /// The speed to judge a stretch at. A corner that fails at every speed needs no design speed: it is held to the
    /// limit for the lowest speed in the standard's tables.
    pub fn speed_for(self, stretch: &Stretch, design_speed: Option<f64>) -> Option<f64> {
        if design_speed.is_some() || !stretch.is_corner() {
            return design_speed;
        }
        let steps = self.0.limits.iter().flat_map(|limit| &limit.by_speed);
        let tabulated = steps.filter_map(|step| step.up_to).map(|speed| speed * self.0.speed_unit.size());
        let fails = |speed: f64| self.bounds(stretch, Some(speed)).any(|bound| bound.is_broken_on(stretch, speed));
        let always_fails = [CRAWL, FASTEST].into_iter().chain(tabulated.clone()).all(fails);
        always_fails.then(|| tabulated.reduce(f64::min).unwrap_or(CRAWL))
    }

    /// Whether it keeps every limit of that level, or a graver one, that depends on the speed.
    fn passes(self, stretch: &Stretch, level: Level, speed: f64) -> bool {
        let counts = |bound: &Bound| bound.level >= level && bound.limit.depends_on_speed();
        !self.bounds(stretch, Some(speed)).filter(counts).any(|bound| bound.is_broken_on(stretch, speed))
    }

    /// The speed up to which it passes, if that is below `most`. An excess is no reason to go slower.
    pub fn highest_speed(self, stretch: &Stretch, level: Level, most: f64) -> Option<f64> {
        let mut high = most.min(FASTEST);
        if stretch.quantity == Quantity::Excess || self.passes(stretch, level, high) {
            return None;
        }
        let mut low: f64 = 0.0;
        for _ in 0..32 {
            let middle = low.midpoint(high);
            if self.passes(stretch, level, middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // The bisection ends just short of a step in a table, and the step's own speed is meant.
        let unit = self.0.speed_unit;
        let whole = unit.whole(low) * unit.size();
        Some(if low - whole < 1e-5 { whole } else { low })
    }
}

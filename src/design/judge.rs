//! Compares measured values with the limits of a standard, at any speed.
//!
//! The values come as *stretches*: one quantity over a part of an alignment, as a function of speed. A limit has a
//! *level*: exceeding a `Desirable` one gives a warning, and exceeding a `Limit` an error. The second is the higher
//! level. Values and speeds are in metres and seconds, unless a name says that they are in the standard's units.

use super::limit::{Exception, Level, Limit};
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::speeds::{FASTEST, SpeedUnit};
use super::stretch::{Allowance, LimitContext, SpeedFunction, Stretch};
use super::unit::Unit;

/// The share by which any value may exceed its limit, since files round: a radius of 299.99 m is one of 300 m.
pub const RELATIVE_TOLERANCE: f64 = 1e-4;
/// In metres, or as a gradient: by how much a value may exceed a limit of zero, where a share would allow nothing.
const TOLERANCE_AT_ZERO: f64 = 1e-5;
/// Standards round the K values in their tables. So a crest that meets its K may provide this share less than the
/// sight distance in the same row.
const TABLE_ROUNDING: f64 = 0.025;
/// Metres a second: slower than any design speed.
const SLOWEST: f64 = 0.25;
/// Metres a second. The search for a permitted speed is more exact than this.
const SPEED_TOLERANCE: f64 = 1e-5;
const BISECTIONS: u32 = 32;

/// Applies the limits of one standard.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    rulebook: &'a Rulebook,
}

/// A limit as it applies to one stretch at one speed. An exception may have relaxed its value or its level.
#[derive(Clone, Copy)]
pub struct AppliedLimit<'a> {
    /// The limit as the standard states it.
    pub stated: &'a Limit,
    pub value: f64,
    pub level: Level,
    allowance: Allowance,
}

impl AppliedLimit<'_> {
    /// The share of the limit that a value uses, allowing for rounding. Above 1, the value fails, whether the limit is
    /// a maximum or a minimum.
    pub fn utilisation(&self, value: f64) -> f64 {
        let share = RELATIVE_TOLERANCE + self.allowance.share;
        if self.stated.quantity.has_minimum() {
            (self.value * (1.0 - share) - self.allowance.amount) / value
        } else {
            value / (self.value * (1.0 + share) + self.allowance.amount).max(TOLERANCE_AT_ZERO)
        }
    }

    fn is_met_on(&self, stretch: &Stretch, speed: f64) -> bool {
        stretch.samples.iter().all(|sample| self.utilisation(sample.value(stretch.quantity, speed)) <= 1.0)
    }
}

impl<'a> Judge<'a> {
    pub fn new(rulebook: &'a Rulebook) -> Self {
        Self { rulebook }
    }

    /// The speed at which a quantity is calculated. That is the design speed, except that cant excess is worst for the
    /// slow trains.
    pub fn speed_of_calculation(self, quantity: Quantity, design_speed: Option<f64>) -> Option<f64> {
        match self.rulebook.slow_trains().filter(|_| quantity == Quantity::Excess) {
            Some(slow) => Some(slow.min(design_speed.unwrap_or(slow))),
            None => design_speed,
        }
    }

    /// The value of a sample. None if it depends on the speed, and there is no speed.
    pub fn value(self, quantity: Quantity, sample: SpeedFunction, design_speed: Option<f64>) -> Option<f64> {
        let speed = match self.speed_of_calculation(quantity, design_speed) {
            None if quantity.needs_speed() => return None,
            speed => speed.unwrap_or(0.0),
        };
        // Adding zero turns -0 into 0.
        Some(sample.value(quantity, speed) + 0.0).filter(|value| !value.is_nan())
    }

    /// The value of a limit at a speed. None if it needs a speed and there is none, or if it has no value at that speed.
    fn allowed(self, limit: &Limit, speed: Option<f64>) -> Option<f64> {
        let speed = match speed {
            None if limit.needs_speed() => return None,
            speed => speed.unwrap_or(0.0),
        };
        let speed_in_unit = speed / self.rulebook.speed_unit.size();
        let number = limit.number_at(speed_in_unit)?;
        Some(match limit.unit {
            Unit::Second => number * speed,
            Unit::Friction => self.minimum_radius(speed_in_unit, number),
            unit => unit.to_base(number),
        })
    }

    /// AASHTO's formula V² / (127 (e + f)), with 15 in place of 127 for mph and feet.
    fn minimum_radius(self, speed_in_unit: f64, side_friction: f64) -> f64 {
        let divisor = if self.rulebook.speed_unit == SpeedUnit::Miles { 15.0 } else { 127.0 };
        let superelevation = self.rulebook.superelevation.unwrap_or(0.0) / 100.0;
        let radius = speed_in_unit * speed_in_unit / (divisor * (side_friction + superelevation));
        self.rulebook.length_unit().to_base(radius)
    }

    /// The strictest value among a quantity's limits of that level or a higher one.
    pub fn strictest(self, quantity: Quantity, level: Level, speed: Option<f64>) -> Option<f64> {
        let limits = self.rulebook.limits_of(quantity).filter(|limit| limit.level >= level);
        let values = limits.filter_map(|limit| self.allowed(limit, speed));
        values.reduce(if quantity.has_minimum() { f64::max } else { f64::min })
    }

    /// The limits that apply to a stretch at a speed.
    pub fn limits_on(self, stretch: &Stretch, speed: Option<f64>) -> impl Iterator<Item = AppliedLimit<'a>> {
        let is_exempt = self.needs_no_vertical_curve(stretch, speed);
        let limits = self.rulebook.limits_of(stretch.quantity).filter(move |_| !is_exempt);
        limits.filter_map(move |limit| self.apply(limit, stretch, speed))
    }

    /// A standard that limits the abrupt change of gradient allows a grade break up to that limit without a curve. The
    /// minimum radii of crests and sags do not apply to such a break.
    fn needs_no_vertical_curve(self, stretch: &Stretch, speed: Option<f64>) -> bool {
        let LimitContext::GradeBreak { corner, .. } = stretch.context else { return false };
        let is_within = |largest: f64| corner.turn.abs() <= largest * (1.0 + RELATIVE_TOLERANCE) + corner.rounding;
        let allows_break = |limit: &Limit| self.allowed(limit, speed).is_none_or(is_within);
        stretch.quantity != Quantity::GradientJump && self.rulebook.limits_of(Quantity::GradientJump).any(allows_break)
    }

    /// Applies one limit to one stretch, with the exception that holds there, if any.
    fn apply(self, stated: &'a Limit, stretch: &Stretch, speed: Option<f64>) -> Option<AppliedLimit<'a>> {
        let allowance = stretch.allowance;
        let meets_minimum = |quantity: Quantity, value: f64| {
            let minimum = self.strictest(quantity, Level::Desirable, speed);
            minimum.is_some_and(|minimum| value >= minimum * (1.0 - RELATIVE_TOLERANCE - allowance.share))
        };
        let mut applied = AppliedLimit { stated, value: self.allowed(stated, speed)?, level: stated.level, allowance };
        match stretch.context {
            // A crest that is too sharp but still provides the sight distance is only a warning.
            LimitContext::Crest { sight_distance }
            | LimitContext::GradeBreak { sight_distance: Some(sight_distance), .. }
                if meets_minimum(Quantity::SightDistance, sight_distance) =>
            {
                applied.level = Level::Desirable;
            }
            // Over a crest that meets its K, a sight distance that is slightly short passes.
            LimitContext::SightOverCrest { radius } if meets_minimum(Quantity::CrestRadius, radius) => {
                let sight_distance = stretch.samples[0].constant;
                if sight_distance >= applied.value * (1.0 - TABLE_ROUNDING - allowance.share) {
                    applied.value = applied.value.min(sight_distance);
                }
            }
            // At low speed, a standard may allow a larger change between two small deficiencies.
            LimitContext::DeficiencyJump { before, after } => {
                if let Some((exception, speed)) = stated.exception.zip(speed) {
                    let largest = stated.unit.to_base(exception.deficiency_at_most);
                    let largest = largest * (1.0 + RELATIVE_TOLERANCE) + allowance.amount;
                    let are_small = before.signed(speed) <= largest && after.signed(speed) <= largest;
                    if are_small && self.is_slow_enough(exception, speed) {
                        applied.value = stated.unit.to_base(exception.value);
                    }
                }
            }
            _ => {}
        }
        Some(applied)
    }

    fn is_slow_enough(self, exception: Exception, speed: f64) -> bool {
        !self.rulebook.speed_unit.exceeds(speed, exception.up_to)
    }

    /// The speed at which to check a stretch, which is normally the design speed. A corner that fails at every speed
    /// needs no design speed: it is checked at the lowest speed in the standard's tables.
    pub fn speed_for(self, stretch: &Stretch, design_speed: Option<f64>) -> Option<f64> {
        if design_speed.is_some() || !stretch.is_corner() {
            return design_speed;
        }
        let table_rows = self.rulebook.limits.iter().flat_map(|limit| &limit.by_speed);
        let tabulated = table_rows.filter_map(|row| row.up_to).map(|speed| speed * self.rulebook.speed_unit.size());
        let fails_at = |speed: f64| self.limits_on(stretch, Some(speed)).any(|limit| !limit.is_met_on(stretch, speed));
        let always_fails = [SLOWEST, FASTEST].into_iter().chain(tabulated.clone()).all(fails_at);
        always_fails.then(|| tabulated.reduce(f64::min).unwrap_or(SLOWEST))
    }

    /// Whether a stretch meets every speed-dependent limit of that level or a higher one.
    fn passes_at(self, stretch: &Stretch, level: Level, speed: f64) -> bool {
        let counts = |limit: &AppliedLimit| limit.level >= level && limit.stated.depends_on_speed();
        self.limits_on(stretch, Some(speed)).filter(counts).all(|limit| limit.is_met_on(stretch, speed))
    }

    /// Whether a stretch breaks a limit of that level or a higher one that is the same at every speed.
    pub(super) fn breaks_fixed_limit(self, stretch: &Stretch, level: Level) -> bool {
        let counts = |limit: &AppliedLimit| limit.level >= level && !limit.stated.depends_on_speed();
        self.limits_on(stretch, Some(SLOWEST)).filter(counts).any(|limit| !limit.is_met_on(stretch, SLOWEST))
    }

    /// The highest speed at which a stretch passes. None if it also passes at `ceiling`, and always for cant excess,
    /// which a lower speed does not reduce.
    pub fn highest_speed(self, stretch: &Stretch, level: Level, ceiling: f64) -> Option<f64> {
        let mut failing = ceiling.min(FASTEST);
        if stretch.quantity == Quantity::Excess || self.passes_at(stretch, level, failing) {
            return None;
        }
        let mut passing: f64 = 0.0;
        for _ in 0..BISECTIONS {
            let middle = passing.midpoint(failing);
            if self.passes_at(stretch, level, middle) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        // Where a row of a table sets the speed, the search ends very near that row's speed, and the row's is meant.
        let unit = self.rulebook.speed_unit;
        let whole = unit.whole(passing) * unit.size();
        Some(if passing - whole < SPEED_TOLERANCE { whole } else { passing })
    }
}

//! One limit of a standard, as its file states it.

use std::collections::BTreeMap;

use enum_map::Enum;
use serde::Deserialize;

use super::quantity::Quantity;
use super::unit::Unit;
use crate::format::trimmed;

/// In the standard's unit. Speeds this close are the same.
const SAME_SPEED: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// A value that fails it gets a warning.
    Desirable,
    /// A value that fails it gets an error.
    Limit,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "a limit, in braces")]
pub struct Limit {
    pub quantity: Quantity,
    pub level: Level,
    pub unit: Unit,
    #[serde(default)]
    pub value: Option<f64>,
    #[serde(default)]
    pub by_speed: Vec<Step>,
    #[serde(default)]
    pub clause: String,
    /// For each option named, the choices under which it holds.
    #[serde(default)]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, string[]>"))]
    pub when: BTreeMap<String, Vec<String>>,
    #[serde(default)]
    pub exception: Option<Exception>,
    /// Of a gradient: the limit holds for the mean over this length, in metres or feet.
    #[serde(default)]
    pub mean_over: Option<f64>,
    /// Of a gradient: the value may be reached for no more than this length, in metres or feet.
    #[serde(default)]
    pub for_at_most: Option<f64>,
    /// Of a cant: a formula in the place of a value.
    #[serde(default)]
    pub by_radius: Option<RadiusFormula>,
}

/// A cant of at most (R - `minus`) / `divided_by`, in the limit's unit. Radii are in metres or feet.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "a formula, in braces")]
pub struct RadiusFormula {
    pub minus: f64,
    pub divided_by: f64,
    /// It holds below this radius.
    pub below: f64,
    /// It holds where a ramp of the curve is steeper than this, in mm/m.
    pub ramp_above: f64,
}

/// The highest speed that a standard allows on a kind of line. To exceed it is an error.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "a speed limit, in braces")]
pub struct SpeedLimit {
    pub value: f64,
    #[serde(default)]
    pub clause: String,
    /// For each option named, the choices under which it holds.
    #[serde(default)]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, string[]>"))]
    pub when: BTreeMap<String, Vec<String>>,
}

/// One row of a table by speed. It holds above the step before it, up to and including its own speed.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "a range of speed, in braces")]
pub struct Step {
    #[serde(default)]
    pub up_to: Option<f64>,
    /// Without one, nothing is limited in this range.
    #[serde(default)]
    pub value: Option<f64>,
}

/// A larger abrupt change of deficiency that is allowed at low speed and between two small deficiencies.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an exception, in braces")]
pub struct Exception {
    pub up_to: f64,
    pub deficiency_at_most: f64,
    pub value: f64,
}

impl Limit {
    /// Whether the limit itself changes with the speed.
    pub fn needs_speed(&self) -> bool {
        !self.by_speed.is_empty() || self.unit.needs_speed()
    }

    /// Whether it can be judged at each point alone, without looking along the line.
    pub fn is_pointwise(&self) -> bool {
        self.mean_over.is_none() && self.for_at_most.is_none() && self.by_radius.is_none()
    }

    /// Whether the limit, or the quantity that it limits, changes with the speed.
    pub fn depends_on_speed(&self) -> bool {
        self.needs_speed() || self.quantity.needs_speed()
    }

    /// Whether it can lower the permitted speed. An excess of cant is no reason to go slower.
    pub fn bounds_speed(&self) -> bool {
        self.depends_on_speed() && self.quantity != Quantity::Excess
    }

    /// The limit in its own unit, at a speed in the standard's unit. Above its table, the last value holds.
    pub fn number_at(&self, speed: f64) -> Option<f64> {
        let step = self.by_speed.iter().find(|step| step.up_to.is_none_or(|most| speed <= most + SAME_SPEED));
        self.value.or(step.or(self.by_speed.last()).and_then(|step| step.value))
    }

    /// What is wrong with it, as the end of a sentence.
    pub fn problem(&self) -> Option<String> {
        let units: Vec<_> = self.quantity.units().iter().map(|unit| unit.symbol()).collect();
        let speeds: Vec<f64> = self.by_speed.iter().map(|step| step.up_to.unwrap_or(f64::INFINITY)).collect();
        let exception = self.exception.iter().flat_map(|exception| [exception.value, exception.deficiency_at_most]);
        let mut numbers =
            self.value.into_iter().chain(self.by_speed.iter().filter_map(|step| step.value)).chain(exception);
        Some(if !self.quantity.units().contains(&self.unit) {
            format!("has the unit \"{}\", but must have one of: {}", self.unit.symbol(), units.join(", "))
        } else if let Some(problem) = self.condition_problem() {
            problem.to_owned()
        } else if self.by_radius.is_some() {
            return None;
        } else if self.value.is_some() != self.by_speed.is_empty() {
            "needs either \"value\" or \"bySpeed\"".to_owned()
        } else if self.value.is_none() && self.by_speed.iter().all(|step| step.value.is_none()) {
            "has no value at any speed".to_owned()
        } else if speeds.first().is_some_and(|speed| *speed <= 0.0) || !speeds.is_sorted_by(|a, b| a < b) {
            "needs speeds above 0 that increase from range to range. Only the last range may omit \"upTo\"".to_owned()
        } else if self.exception.is_some() && self.quantity != Quantity::DeficiencyJump {
            "has an \"exception\", which only a deficiencyJump may have".to_owned()
        } else {
            let implausible = numbers.find(|number| !self.is_plausible(*number))?;
            format!(
                "is {} {}, which is not a realistic limit. Check its unit",
                trimmed(implausible, 6),
                self.unit.symbol()
            )
        })
    }

    fn condition_problem(&self) -> Option<&'static str> {
        let lengths: Vec<f64> = self.mean_over.into_iter().chain(self.for_at_most).collect();
        if !lengths.is_empty() && (self.quantity != Quantity::Gradient || self.value.is_none() || lengths.len() > 1) {
            return Some(
                "may have \"meanOver\" or \"forAtMost\" only if it is a gradient with a \"value\", and never both",
            );
        }
        if lengths.iter().any(|length| !(20.0..=1e6).contains(length)) {
            return Some("needs a length between 20 and 1000000, in metres or feet");
        }
        let formula = self.by_radius?;
        if self.quantity != Quantity::Cant
            || self.value.is_some()
            || !self.by_speed.is_empty()
            || self.exception.is_some()
        {
            return Some("may have \"byRadius\" only if it is a cant without another value");
        }
        let highest = (formula.below - formula.minus) / formula.divided_by;
        let is_realistic =
            formula.divided_by > 0.0 && formula.ramp_above >= 0.0 && highest > 0.0 && self.is_plausible(highest);
        (!is_realistic).then_some("has a \"byRadius\" that gives no realistic limit. Check its units")
    }

    /// False for a number that is probably in the wrong unit, such as metres typed for millimetres.
    fn is_plausible(&self, number: f64) -> bool {
        let usual = match (self.unit, self.quantity) {
            (Unit::Friction, _) => 0.01..=1.0,
            (Unit::Second, _) => 0.05..=60.0,
            (_, Quantity::GradientJump) => 0.0..=0.5,
            (_, Quantity::Gradient) => 5e-4..=0.6,
            (_, Quantity::CantGradient) => 5e-5..=0.05,
            (_, quantity) if quantity.has_minimum() => 1.0..=1e5,
            _ => 1e-3..=0.5,
        };
        let may_be_zero = !self.quantity.has_minimum() && self.unit != Unit::OneIn;
        usual.contains(&self.unit.to_base(number)) || number == 0.0 && may_be_zero
    }
}

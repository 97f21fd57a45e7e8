//! The content of a standard's file. docs/design.md describes the format.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::limit::{Level, Limit, SpeedLimit};
use super::quantity::Quantity;
use super::speeds::SpeedUnit;
use super::unit::Unit;
use crate::format::{Format, trimmed};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "a standard, in braces")]
pub struct Rulebook {
    pub version: u32,
    pub name: String,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub edition: String,
    /// A sentence on where the limits come from.
    #[serde(default)]
    pub source: String,
    pub mode: Mode,
    pub speed_unit: SpeedUnit,
    #[serde(default)]
    pub highest_speed: Option<f64>,
    #[serde(default)]
    pub speed_limits: Vec<SpeedLimit>,
    /// In millimetres: the track gauge that its limits are for.
    #[serde(default)]
    pub gauge: Option<f64>,
    /// The speed of the slow trains, at which the excess of cant is judged.
    #[serde(default)]
    pub slow_speed: Option<f64>,
    /// In per cent, for a radius that is limited by friction.
    #[serde(default)]
    pub superelevation: Option<f64>,
    /// By default it follows from the file's rail head distance.
    #[serde(default)]
    pub equilibrium: Option<Equilibrium>,
    #[serde(default)]
    pub sight: Option<Sight>,
    #[serde(default)]
    pub options: Vec<Choice>,
    pub limits: Vec<Limit>,
    #[serde(default)]
    pub not_assessed: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    #[default]
    Rail,
    Road,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "\"factor\" and \"per\", in braces")]
pub struct Equilibrium {
    pub factor: f64,
    pub per: Sharpness,
}

/// What the factor of the equilibrium cant multiplies, in addition to the square of the speed.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Sharpness {
    /// One over the radius in metres, for millimetres at km/h.
    Radius,
    /// The degree of curve on a chord of 100 ft, for inches at mph.
    Degree,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "\"eye\", \"object\" and \"unit\", in braces")]
pub struct Sight {
    pub eye: f64,
    pub object: f64,
    pub unit: Unit,
}

/// An option of the standard, such as the type of line. Limits may depend on it, and the user chooses its value.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "an option, in braces")]
pub struct Choice {
    pub name: String,
    #[serde(default)]
    pub title: String,
    pub choices: Vec<String>,
    pub value: String,
}

impl Rulebook {
    /// A rulebook without limits, for when the user types a speed or a limit but names no standard.
    pub fn blank(format: Format) -> Self {
        let speed_unit = if format.is_imperial() { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        Self { speed_unit, ..Self::default() }
    }

    /// What to call it in a sentence: its title up to the first comma, or its name if that is empty or too long.
    pub fn short_title(&self) -> &str {
        const LONGEST: usize = 30;
        let title = self.title.split(", ").next().unwrap_or_default().trim();
        if (1..=LONGEST).contains(&title.chars().count()) { title } else { self.name.trim() }
    }

    /// Replaces its limits of the deficiency by one that the user has typed.
    pub fn limit_deficiency(&mut self, metres: f64) {
        let quantity = Quantity::Deficiency;
        let unit = self.unit(quantity);
        self.limits.retain(|limit| limit.quantity != quantity);
        self.limits.push(Limit {
            quantity,
            level: Level::Limit,
            unit,
            value: Some(unit.number(metres)),
            by_speed: Vec::new(),
            clause: "value entered by the user".to_owned(),
            when: Default::default(),
            exception: None,
            mean_over: None,
            for_at_most: None,
            by_radius: None,
        });
    }

    /// Drops the limits that do not hold under its options as they are set.
    pub fn settle(&mut self) {
        let is_set = |(name, choices): (&String, &Vec<String>)| {
            self.options.iter().any(|option| option.name == *name && choices.contains(&option.value))
        };
        let holds = |when: &BTreeMap<String, Vec<String>>| when.iter().all(is_set);
        self.limits.retain(|limit| holds(&limit.when));
        self.speed_limits.retain(|limit| holds(&limit.when));
    }

    /// The limits of a quantity that are judged at each point alone.
    pub fn limits_of(&self, quantity: Quantity) -> impl Iterator<Item = &Limit> {
        self.limits.iter().filter(move |limit| limit.quantity == quantity && limit.is_pointwise())
    }

    /// The speed of the slow trains, in metres a second.
    pub fn slow_trains(&self) -> Option<f64> {
        self.slow_speed.map(|speed| speed * self.speed_unit.size())
    }

    /// The lowest of its speed limits.
    pub fn speed_limit(&self) -> Option<&SpeedLimit> {
        self.speed_limits.iter().min_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The unit that a quantity is shown in: that of its limit, or the usual one.
    pub fn unit(&self, quantity: Quantity) -> Unit {
        let stated = self.limits_of(quantity).map(|limit| limit.unit).find(|unit| !unit.needs_speed());
        let is_imperial = self.speed_unit == SpeedUnit::Miles;
        stated.unwrap_or_else(|| match quantity {
            Quantity::Gradient | Quantity::GradientJump if is_imperial || self.mode == Mode::Road => Unit::PerCent,
            Quantity::Gradient | Quantity::GradientJump => Unit::PerMille,
            // These quantities list their usual metric unit first, and then the one for feet.
            _ if is_imperial => quantity.units()[1],
            _ => quantity.units()[0],
        })
    }

    /// The unit of lengths along the line.
    pub fn length_unit(&self) -> Unit {
        if self.speed_unit == SpeedUnit::Miles { Unit::Foot } else { Unit::Metre }
    }

    /// The highest speed that all its tables cover, in metres a second.
    pub fn top_speed(&self) -> Option<f64> {
        let ends = self.limits.iter().filter_map(|limit| limit.by_speed.last()?.up_to);
        ends.chain(self.highest_speed).reduce(f64::min).map(|speed| speed * self.speed_unit.size())
    }

    /// Its options as they are set, such as "Line: main".
    pub fn settings(&self) -> Vec<String> {
        let title = |option: &Choice| if option.title.is_empty() { option.name.clone() } else { option.title.clone() };
        let mut all: Vec<String> =
            self.options.iter().map(|option| format!("{}: {}", title(option), option.value)).collect();
        all.extend(self.superelevation.map(|percent| format!("Maximum superelevation: {} %", trimmed(percent, 2))));
        all.extend(
            self.slow_speed
                .map(|speed| format!("Speed of slow trains: {} {}", trimmed(speed, 1), self.speed_unit.symbol())),
        );
        all
    }
}

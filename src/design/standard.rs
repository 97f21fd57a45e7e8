//! A standard, as its file states it. docs/design.md describes the format.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::limit::{Level, Limit, SpeedLimit};
use super::quantity::Quantity;
use super::speeds::SpeedUnit;
use super::unit::Unit;
use crate::error::Error;
use crate::format::{Format, printable, trimmed};

const BUILT_IN: [(&str, &str); 6] = [
    ("tsi-inf", include_str!("standards/tsi-inf.json")),
    ("ebo", include_str!("standards/ebo.json")),
    ("fra", include_str!("standards/fra.json")),
    ("aashto-us", include_str!("standards/aashto-us.json")),
    ("aashto-metric", include_str!("standards/aashto-metric.json")),
    ("dmrb", include_str!("standards/dmrb.json")),
];

/// The limits that a design is held to.
#[derive(Clone, Debug, PartialEq)]
pub struct Standard(pub(crate) Rulebook);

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
    /// Where the limits were read.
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
    /// That of the slow trains, for the excess.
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

/// What the factor of the equilibrium cant multiplies, beside the square of the speed.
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

/// A fact that the file lacks, and that limits depend on.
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

impl Standard {
    /// The names of those that are built in.
    pub fn names() -> Vec<&'static str> {
        BUILT_IN.iter().map(|(name, _)| *name).collect()
    }

    /// The file of one that is built in, to be copied and edited.
    pub fn json(name: &str) -> Result<&'static str, Error> {
        let found = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, json)| *json).ok_or_else(|| {
            let (name, names) = (printable(name), Self::names().join(", "));
            Error::new(format!("There is no standard \"{name}\". Name one of {names}, or a file that ends in .json."))
        })
    }

    /// One that is built in.
    pub fn named(name: &str) -> Result<Self, Error> {
        Self::from_json(Self::json(name)?.as_bytes())
    }

    /// Reads a standard's file. The error names the place of what is wrong.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        super::read::read(bytes).map(Self)
    }

    /// Sets its options, as in `line=branch,slowSpeed=80`. `superelevation` is one too, in per cent.
    pub fn with_options(self, options: &str) -> Result<Self, Error> {
        options.split(',').filter(|text| !text.trim().is_empty()).try_fold(self, |standard, option| {
            let (name, value) = option.split_once('=').unwrap_or((option, ""));
            standard.with_option(name, value)
        })
    }

    fn with_option(mut self, name: &str, value: &str) -> Result<Self, Error> {
        let (rulebook, name, value) = (&mut self.0, name.trim(), value.trim());
        let number = || {
            let number = value.trim_end_matches('%').trim().parse();
            number.map_err(|_| Error::new(printable(&format!("The option {name} takes a number, not \"{value}\"."))))
        };
        match rulebook.options.iter_mut().find(|option| option.name == name) {
            Some(option) => option.value = value.to_owned(),
            None if name == "superelevation" && rulebook.superelevation.is_some() => {
                rulebook.superelevation = Some(number()?)
            }
            None if name == "slowSpeed" && rulebook.mode == Mode::Rail => rulebook.slow_speed = Some(number()?),
            None => {
                let mut names: Vec<&str> = rulebook.options.iter().map(|option| option.name.as_str()).collect();
                names.extend(rulebook.superelevation.map(|_| "superelevation"));
                names.extend((rulebook.mode == Mode::Rail).then_some("slowSpeed"));
                let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                return Err(Error::new(printable(&format!(
                    "{} has no option \"{name}\". It has {known}.",
                    rulebook.name
                ))));
            }
        }
        super::read::validate(rulebook)?;
        Ok(self)
    }

    /// Such as `tsi-inf`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What it is called in full.
    pub fn title(&self) -> &str {
        if self.0.title.is_empty() { &self.0.name } else { &self.0.title }
    }

    /// The document and the edition that it stands for. It may be empty.
    pub fn edition(&self) -> &str {
        &self.0.edition
    }

    /// Where its limits were read. It may be empty.
    pub fn source(&self) -> &str {
        &self.0.source
    }
}

impl Rulebook {
    /// One without limits, for a speed or a limit that is typed.
    pub fn blank(format: Format) -> Self {
        let speed_unit = if format.is_imperial() { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        Self { speed_unit, ..Self::default() }
    }

    /// In the place of its own limits of the deficiency.
    pub fn limit_deficiency(&mut self, metres: f64) {
        let (quantity, unit) = (Quantity::Deficiency, self.unit(Quantity::Deficiency));
        self.limits.retain(|limit| limit.quantity != quantity);
        self.limits.push(Limit {
            quantity,
            level: Level::Limit,
            unit,
            value: Some(unit.number(metres)),
            by_speed: Vec::new(),
            clause: "the typed limit".to_owned(),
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
            _ => quantity.units()[usize::from(is_imperial)],
        })
    }

    /// The unit of lengths along the line.
    pub fn length_unit(&self) -> Unit {
        if self.speed_unit == SpeedUnit::Miles { Unit::Foot } else { Unit::Metre }
    }

    /// In metres a second: where it ends, or the first of its tables does.
    pub fn top_speed(&self) -> Option<f64> {
        let ends = self.limits.iter().filter_map(|limit| limit.by_speed.last()?.up_to);
        ends.chain(self.highest_speed).reduce(f64::min).map(|speed| speed * self.speed_unit.size())
    }

    /// Its options as they are set, such as "Line: main".
    pub fn settings(&self) -> Vec<String> {
        let title = |option: &Choice| if option.title.is_empty() { option.name.clone() } else { option.title.clone() };
        let mut all: Vec<String> =
            self.options.iter().map(|option| format!("{}: {}", title(option), option.value)).collect();
        all.extend(self.superelevation.map(|percent| format!("Superelevation: {} %", trimmed(percent, 2))));
        all.extend(
            self.slow_speed.map(|speed| format!("Slow trains: {} {}", trimmed(speed, 1), self.speed_unit.symbol())),
        );
        all
    }
}

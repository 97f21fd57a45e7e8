//! The units in which rule books state their limits.

use serde::{Deserialize, Serialize};

use crate::format::trimmed;
use crate::model::{FOOT, INCH};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub enum Unit {
    #[serde(rename = "m")]
    Metre,
    #[serde(rename = "ft")]
    Foot,
    #[serde(rename = "mm")]
    Millimetre,
    #[serde(rename = "in")]
    Inch,
    #[serde(rename = "mm/s")]
    MillimetrePerSecond,
    #[serde(rename = "in/s")]
    InchPerSecond,
    #[serde(rename = "mm/m")]
    MillimetrePerMetre,
    #[serde(rename = "‰")]
    PerMille,
    #[serde(rename = "%")]
    PerCent,
    #[serde(rename = "1:n")]
    OneIn,
    /// A vertical curve's K.
    #[serde(rename = "m/%")]
    MetrePerCent,
    #[serde(rename = "ft/%")]
    FootPerCent,
    /// A length, as the time that it takes at the design speed.
    #[serde(rename = "s")]
    Second,
    /// A radius, as the side friction that it may call on.
    #[serde(rename = "friction")]
    Friction,
}

struct Facts {
    symbol: &'static str,
    /// In metres and seconds.
    size: f64,
    /// How many decimals are usually written.
    decimals: usize,
}

impl Unit {
    fn facts(self) -> Facts {
        let (symbol, size, decimals) = match self {
            Self::Metre => ("m", 1.0, 0),
            Self::Foot => ("ft", FOOT, 0),
            Self::Millimetre => ("mm", 1e-3, 0),
            Self::Inch => ("in", INCH, 2),
            Self::MillimetrePerSecond => ("mm/s", 1e-3, 1),
            Self::InchPerSecond => ("in/s", INCH, 2),
            Self::MillimetrePerMetre => ("mm/m", 1e-3, 2),
            Self::PerMille => ("‰", 1e-3, 1),
            Self::PerCent => ("%", 1e-2, 2),
            Self::OneIn => ("1:n", 1.0, 0),
            Self::MetrePerCent => ("m/%", 100.0, 1),
            Self::FootPerCent => ("ft/%", 100.0 * FOOT, 1),
            Self::Second => ("s", 1.0, 1),
            Self::Friction => ("friction", 1.0, 2),
        };
        Facts { symbol, size, decimals }
    }

    pub fn symbol(self) -> &'static str {
        self.facts().symbol
    }

    /// Whether a limit in it is worked out from the speed.
    pub fn needs_speed(self) -> bool {
        matches!(self, Self::Second | Self::Friction)
    }

    /// Converts a number in this unit to metres and seconds.
    pub fn to_base(self, number: f64) -> f64 {
        if self == Self::OneIn { 1.0 / number } else { number * self.facts().size }
    }

    /// Converts a value in metres and seconds to this unit.
    pub fn number(self, value: f64) -> f64 {
        if self == Self::OneIn { 1.0 / value } else { value / self.facts().size }
    }

    /// Such as "153 mm", "1:400" or "K 52".
    pub fn write(self, value: f64) -> String {
        self.write_finer(value, 0)
    }

    fn write_finer(self, value: f64, more_decimals: usize) -> String {
        let number = trimmed(self.number(value), self.facts().decimals + more_decimals);
        match self {
            Self::OneIn if value < 1e-6 => "level".to_owned(),
            Self::OneIn => format!("1:{number}"),
            Self::MetrePerCent | Self::FootPerCent => format!("K {number}"),
            _ => format!("{number} {}", self.symbol()),
        }
    }

    /// Writes two values with as many decimals as it takes to tell them apart.
    pub fn write_apart(self, values: [f64; 2]) -> [String; 2] {
        let written = |more: usize| values.map(|value| self.write_finer(value, more));
        written((0..3).find(|&more| written(more)[0] != written(more)[1]).unwrap_or(3))
    }

    /// Rounded so that it is no less than `value`, if that is positive.
    pub fn write_at_least(self, value: f64) -> String {
        let step = self.facts().size / 10f64.powi(self.facts().decimals as i32);
        self.write((value / step - 1e-6).ceil() * step)
    }
}

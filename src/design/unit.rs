//! The units in which standards state their limits.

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
    /// A radius, as the side friction that a vehicle needs on it.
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

    /// Whether it states a vertical curve by its length per 1 % of change in gradient.
    pub fn is_k_value(self) -> bool {
        matches!(self, Self::MetrePerCent | Self::FootPerCent)
    }

    /// Such as "153 mm", "1:400" or "K 52".
    pub fn write(self, value: f64) -> String {
        self.with_symbol(self.write_number(value))
    }

    /// Such as "153", "1:400" or "K 52", for where a heading names the unit.
    pub fn write_number(self, value: f64) -> String {
        self.write_number_with(value, self.facts().decimals)
    }

    /// Appends the symbol to a written number, unless its notation shows the unit, as in "1:400".
    pub fn with_symbol(self, number: String) -> String {
        if self == Self::OneIn || self.is_k_value() { number } else { format!("{number} {}", self.symbol()) }
    }

    fn write_number_with(self, value: f64, decimals: usize) -> String {
        /// A flatter slope is not written as 1:n.
        const FLATTEST: f64 = 1e-6;
        let number = trimmed(self.number(value), decimals);
        match self {
            Self::OneIn if value < FLATTEST => "level".to_owned(),
            Self::OneIn => format!("1:{number}"),
            _ if self.is_k_value() => format!("K {number}"),
            _ => number,
        }
    }

    /// Writes two numbers with up to three more decimals than usual, if they would otherwise look equal.
    pub fn write_numbers_distinctly(self, values: [f64; 2]) -> [String; 2] {
        let usual = self.facts().decimals;
        let most = usual + 3;
        let written = |decimals: usize| values.map(|value| self.write_number_with(value, decimals));
        (usual..most).map(written).find(|[first, second]| first != second).unwrap_or_else(|| written(most))
    }

    /// As [`Self::write_numbers_distinctly`], with the symbol.
    pub fn write_distinctly(self, values: [f64; 2]) -> [String; 2] {
        self.write_numbers_distinctly(values).map(|number| self.with_symbol(number))
    }

    /// For a remedy, which would still fail if a positive `value` were rounded down.
    pub fn write_rounded_up(self, value: f64) -> String {
        self.write(self.rounded_up(value))
    }

    /// To the decimals that are usually written.
    pub fn rounded_up(self, value: f64) -> f64 {
        let step = self.facts().size / 10f64.powi(self.facts().decimals as i32);
        (value / step - 1e-6).ceil() * step
    }
}

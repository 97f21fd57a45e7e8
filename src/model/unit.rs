//! Units, each by its size in metres or in metres a second.

use serde::Serialize;

pub const FOOT: f64 = 0.3048;
pub const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
pub const INCH: f64 = 0.0254;
pub const KILOMETRE_AN_HOUR: f64 = 1.0 / 3.6;
pub const MILE_AN_HOUR: f64 = 0.44704;

/// The unit that a file's lengths are written in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LengthUnit {
    /// Such as `metre`, `millimetre`, `foot` or `US survey foot`.
    pub name: String,
    /// Its length in metres.
    pub metres: f64,
}

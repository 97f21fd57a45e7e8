//! A file's length unit.

use serde::Serialize;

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

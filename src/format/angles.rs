//! Angles in the units of the trade.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::fixed;

/// How bearings and deflections are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Angles {
    /// 12.5083°
    #[default]
    Degrees,
    /// 12°30′30.0″
    Dms,
    /// 13.8981 gon
    Gon,
}

impl Angles {
    /// A full turn, counted in the last digit that is written.
    fn turn(self) -> f64 {
        match self {
            Self::Degrees => 360e4,
            Self::Dms => 360.0 * 36e3,
            Self::Gon => 400e4,
        }
    }

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Degrees => "°",
            Self::Dms => "",
            Self::Gon => " gon",
        }
    }

    fn digits(self, count: f64) -> String {
        let tenths = count as u64;
        match self {
            Self::Dms => {
                format!("{}°{:02}′{:02}.{}″", tenths / 36_000, tenths / 600 % 60, tenths / 10 % 60, tenths % 10)
            }
            _ => fixed(count / 1e4, 4),
        }
    }

    /// Clockwise from +y, without the symbol. `direction` is counter-clockwise from +x.
    pub(crate) fn bearing(self, direction: f64) -> String {
        self.digits(((FRAC_PI_2 - direction) / TAU * self.turn()).round().rem_euclid(self.turn()))
    }

    /// Without the sign and the symbol.
    pub(crate) fn size(self, angle: f64) -> String {
        self.digits((angle.abs() / TAU * self.turn()).round())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bearing_is_rounded_before_it_is_split_or_wrapped() {
        let all = |degrees: f64| {
            [Angles::Degrees, Angles::Dms, Angles::Gon].map(|unit| unit.bearing((90.0 - degrees).to_radians()))
        };
        assert_eq!(all(12.508_333_3), ["12.5083", "12°30′30.0″", "13.8981"]);
        assert_eq!(all(44.999_999_9), ["45.0000", "45°00′00.0″", "50.0000"]);
        assert_eq!(all(-1e-8), ["0.0000", "0°00′00.0″", "0.0000"]);
    }
}

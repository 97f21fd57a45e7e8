//! The kinds of band: the rows of figures and small diagrams under a profile.

use crate::compare::Dimension;

/// The rows under a profile, from the top down. The plan's elements come last, so that they stand next to the cant view.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Band {
    Station,
    Height,
    Gradient,
    Cant,
    /// The permitted speed against the design speed.
    Speed,
    Deficiency,
    /// The rate of change of the cant deficiency.
    Rate,
    Sight,
    /// The difference from a second file in plan. The bands of a comparison appear wherever the files differ.
    Sideways,
    /// The difference in height.
    Rise,
    /// The difference in cant.
    Roll,
    /// The difference in station.
    Count,
    /// The stretches that only one of the files has.
    Extent,
    /// The curvature of the plan's elements.
    Plan,
}

impl Band {
    pub const ALL: [Self; 14] = [
        Self::Station,
        Self::Height,
        Self::Gradient,
        Self::Cant,
        Self::Speed,
        Self::Deficiency,
        Self::Rate,
        Self::Sight,
        Self::Sideways,
        Self::Rise,
        Self::Roll,
        Self::Count,
        Self::Extent,
        Self::Plan,
    ];

    /// The dimension in which it compares two files, if it is a band of a comparison.
    pub fn dimension(self) -> Option<Dimension> {
        match self {
            Self::Sideways => Some(Dimension::Plan),
            Self::Rise => Some(Dimension::Height),
            Self::Roll => Some(Dimension::Cant),
            Self::Count => Some(Dimension::Station),
            Self::Extent => Some(Dimension::Extent),
            _ => None,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Station => "Station",
            Self::Height => "Height",
            Self::Gradient => "Gradient",
            Self::Cant => "Cant",
            Self::Speed => "Speed",
            Self::Deficiency => "Deficiency",
            Self::Rate => "Its rate",
            Self::Sight => "Sight",
            Self::Sideways => "Δ side",
            Self::Rise => "Δ height",
            Self::Roll => "Δ cant",
            Self::Count => "Δ station",
            Self::Extent => "Extent",
            Self::Plan => "Plan",
        }
    }

    /// Whether it shows results of the design check.
    pub fn is_of_design(self) -> bool {
        matches!(self, Self::Speed | Self::Deficiency | Self::Rate | Self::Sight)
    }

    /// In pixels.
    pub fn height(self) -> f64 {
        match self {
            Self::Speed | Self::Sight => 50.0,
            Self::Plan | Self::Deficiency => 40.0,
            Self::Rate | Self::Sideways | Self::Rise | Self::Roll | Self::Count => 32.0,
            _ => 20.0,
        }
    }
}

//! The kinds of band: the rows of figures and small diagrams under a profile.

use crate::compare::Dimension;
use crate::format::Format;

/// The rows under a profile, from the top down. The plan's elements come last, so that they stand next to the cant view.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Band {
    Station,
    Height,
    /// The height of the ground.
    Ground,
    /// The depth of cut and fill.
    Depth,
    Gradient,
    Cant,
    /// The permitted speed against the design speed.
    Speed,
    Deficiency,
    /// The rate of change of the cant deficiency.
    Rate,
    Sight,
    /// The difference from a second file in plan. The bands of a comparison appear wherever the files differ.
    OffsetDifference,
    HeightDifference,
    CantDifference,
    StationDifference,
    /// The stretches that only one of the files has.
    Extent,
    /// The curvature of the plan's elements.
    Plan,
}

impl Band {
    pub const ALL: [Self; 16] = [
        Self::Station,
        Self::Height,
        Self::Ground,
        Self::Depth,
        Self::Gradient,
        Self::Cant,
        Self::Speed,
        Self::Deficiency,
        Self::Rate,
        Self::Sight,
        Self::OffsetDifference,
        Self::HeightDifference,
        Self::CantDifference,
        Self::StationDifference,
        Self::Extent,
        Self::Plan,
    ];

    /// The dimension in which it compares two files, if it is a band of a comparison.
    pub fn dimension(self) -> Option<Dimension> {
        match self {
            Self::OffsetDifference => Some(Dimension::Plan),
            Self::HeightDifference => Some(Dimension::Height),
            Self::CantDifference => Some(Dimension::Cant),
            Self::StationDifference => Some(Dimension::Station),
            Self::Extent => Some(Dimension::Extent),
            _ => None,
        }
    }

    /// In lines that fit the narrow margin beside the band.
    pub fn title(self, format: Format) -> &'static [&'static str] {
        let is_american = format.is_imperial();
        match self {
            Self::Station => &["Station"],
            Self::Height if is_american => &["Elevation"],
            Self::Height => &["Height"],
            Self::Ground => &["Ground"],
            Self::Depth => &["Cut, fill"],
            Self::Gradient if is_american => &["Grade"],
            Self::Gradient => &["Gradient"],
            Self::Cant if is_american => &["Superelev."],
            Self::Cant => &["Cant"],
            Self::Speed => &["Speed"],
            Self::Deficiency => &["Cant", "deficiency"],
            Self::Rate => &["Deficiency", "rate"],
            Self::Sight => &["Sight", "distance"],
            Self::OffsetDifference => &["Δ offset"],
            Self::HeightDifference if is_american => &["Δ elev."],
            Self::HeightDifference => &["Δ height"],
            Self::CantDifference if is_american => &["Δ superel."],
            Self::CantDifference => &["Δ cant"],
            Self::StationDifference => &["Δ station"],
            Self::Extent => &["Extent"],
            Self::Plan => &["Plan"],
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
            Self::Plan | Self::Deficiency | Self::Rate => 40.0,
            Self::OffsetDifference | Self::HeightDifference | Self::CantDifference | Self::StationDifference => 32.0,
            Self::Depth => 28.0,
            _ => 20.0,
        }
    }
}

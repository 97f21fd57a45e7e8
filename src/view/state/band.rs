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
    /// That of the deficiency.
    Rate,
    Sight,
    /// This and the next four are of a comparison, and are there wherever it has something to show.
    Sideways,
    Rise,
    Roll,
    Count,
    Extent,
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

    /// What it shows the difference in.
    pub fn dimension(self) -> Option<Dimension> {
        let all = [Dimension::Plan, Dimension::Height, Dimension::Cant, Dimension::Station, Dimension::Extent];
        all.get((self as usize).checked_sub(Self::Sideways as usize)?).copied()
    }

    pub fn title(self) -> &'static str {
        [
            "Station",
            "Height",
            "Gradient",
            "Cant",
            "Speed",
            "Deficiency",
            "Its rate",
            "Sight",
            "Δ side",
            "Δ height",
            "Δ cant",
            "Δ station",
            "Extent",
            "Plan",
        ][self as usize]
    }

    pub fn is_of_design(self) -> bool {
        matches!(self, Self::Speed | Self::Deficiency | Self::Rate | Self::Sight)
    }

    pub fn height(self) -> f64 {
        match self {
            Self::Speed | Self::Sight => 50.0,
            Self::Plan | Self::Deficiency => 40.0,
            Self::Rate | Self::Sideways | Self::Rise | Self::Roll | Self::Count => 32.0,
            _ => 20.0,
        }
    }
}

//! What two alignments can differ in, and by how much.

use serde::Serialize;

use crate::model::Span;

/// The largest difference of one quantity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Largest {
    /// Its size.
    pub max: f64,
    /// Where it is.
    pub distance: f64,
}

/// What two alignments differ in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Dimension {
    /// Sideways.
    Plan,
    /// Of the profile.
    Height,
    /// The applied cant.
    Cant,
    /// The labels.
    Station,
    /// Only one of them has that stretch, or has heights on it.
    Extent,
}

/// A stretch on which a pair differs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Range {
    /// What differs.
    pub quantity: Dimension,
    /// What only the second has lies before 0, or beyond the first's length.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
    /// The size of the largest difference on it; of an extent, its length.
    pub max: f64,
    /// Where that is.
    pub distance: f64,
    /// The second lies to the left, is higher or has more, or has the stretch.
    #[serde(skip)]
    pub(crate) is_positive: bool,
    /// For an extent: both lines have a plan there, but only one has heights.
    #[serde(skip)]
    pub(crate) is_of_profile: bool,
}

impl Dimension {
    /// Those that have a value along the line.
    pub(crate) const MEASURED: [Self; 4] = [Self::Plan, Self::Height, Self::Cant, Self::Station];

    /// Its place in a list of differences.
    pub(crate) fn rank(self) -> u8 {
        match self {
            Self::Plan => 0,
            Self::Height => 1,
            Self::Cant => 2,
            Self::Station => 3,
            Self::Extent => 4,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::Height => "height",
            Self::Cant => "cant",
            Self::Station => "station",
            Self::Extent => "extent",
        }
    }
}

impl Largest {
    /// Of two that are equal, this one.
    pub(crate) fn larger(self, other: Self) -> Self {
        if other.max > self.max { other } else { self }
    }
}

impl Range {
    pub(crate) fn largest(&self) -> Largest {
        Largest { max: self.max, distance: self.distance }
    }

    pub(crate) fn span(&self) -> Span {
        Span::new(self.from, self.to)
    }

    pub(crate) fn contains(&self, distance: f64) -> bool {
        (self.from..=self.to).contains(&distance)
    }
}

//! The *causes*: differences between two lines that can be named as a whole, such as a shift or a reversed direction.

use super::dimension::{Largest, Range};
use crate::model::{FOOT, SURVEY_FOOT};
use glam::DVec2;

/// The US survey foot over the international one.
pub const TWO_FEET: f64 = SURVEY_FOOT / FOOT;

/// One of the two files.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    First,
    Second,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    /// The side whose value passes the test, if the other's does not.
    pub fn only<T>([first, second]: [T; 2], test: impl Fn(T) -> bool) -> Option<Self> {
        match (test(first), test(second)) {
            (true, false) => Some(Self::First),
            (false, true) => Some(Self::Second),
            _ => None,
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }

    pub fn ordinal(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Second => "second",
        }
    }
}

/// What the second line is, in terms of the first. Lengths are in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Reversed,
    Shifted(DVec2),
    /// Counter-clockwise in radians, with the distance between the two starts.
    Rotated {
        angle: f64,
        start_moved: f64,
    },
    /// Its lengths are multiplied by this ratio of two units.
    Scaled(f64),
    /// This is added to every height.
    Raised(f64),
    /// This is added to every station.
    Restationed(f64),
    /// By that much along the line.
    EquationMoved(f64),
    /// The ahead station less the back station, in each file.
    EquationJump([f64; 2]),
    OnlyEquation {
        side: Side,
        jump: f64,
    },
    /// By that much along the line.
    CantDisplaced(f64),
    /// The cant is multiplied by this, which is negative for the other rail.
    CantScaled(f64),
    CantScaledInPlaces(f64),
    OnlyCant {
        side: Side,
        highest: f64,
    },
    OnlyProfile(Side),
    /// The most that the middle of the track differs, where the applied cant does not.
    Pivot(f64),
    /// In metres a second, in each file.
    Speed([f64; 2]),
    OnlySpeed(Side),
    RailHeadDistance([f64; 2]),
    /// The files state other distances between the rails, which both stand for the same gauge.
    SameGauge([f64; 2]),
    /// The largest difference of a road's superelevation, as a ratio.
    Crossfall(f64),
    OnlyCrossfall(Side),
}

/// A cause, and the distances on the first line between which it holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub cause: Cause,
    pub from: f64,
    pub to: f64,
    /// The largest difference that this cause makes. None if it makes the same difference everywhere.
    pub largest: Option<Largest>,
    /// The stretches that it explains, if the lines agree between them or differ there for another reason.
    pub ranges: Vec<Range>,
}

impl Cause {
    pub fn between(self, from: f64, to: f64) -> Explanation {
        Explanation { cause: self, from, to, largest: None, ranges: Vec::new() }
    }

    /// `ranges` come by rising distance. None if there are none.
    pub fn on(self, ranges: Vec<Range>) -> Option<Explanation> {
        let (from, to) = (ranges.first()?.from, ranges.last()?.to);
        let largest = ranges.iter().map(Range::largest).reduce(Largest::larger);
        Some(Explanation { cause: self, from, to, largest, ranges })
    }

    /// Whether the files may still count as the same.
    pub fn is_note(self) -> bool {
        matches!(self, Self::Pivot(_) | Self::OnlySpeed(_) | Self::SameGauge(_) | Self::OnlyCrossfall(_))
    }
}

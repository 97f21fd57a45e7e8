//! One quantity over one smooth part of a line. It is stored as a function of speed, so that trying another speed
//! needs no new pass along the line.

use super::quantity::Quantity;
use crate::model::Id;

/// Metres. Less than this between two joints is an exporter's rounding.
pub const SHORTEST: f64 = 0.1;

/// A quantity at one distance: `constant`, plus `rising` times the square of the speed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    pub distance: f64,
    pub constant: f64,
    pub rising: f64,
}

impl Reading {
    pub fn fixed(distance: f64, constant: f64) -> Self {
        Self { distance, constant, rising: 0.0 }
    }

    /// The value with its sign. For a rate this is the change per metre, not yet per second.
    pub fn signed(self, speed: f64) -> f64 {
        self.constant + self.rising * speed * speed
    }

    /// The value that is held against a limit.
    pub fn value(self, quantity: Quantity, speed: f64) -> f64 {
        match quantity {
            Quantity::Deficiency => self.signed(speed),
            Quantity::Excess => -self.signed(speed),
            Quantity::CantRate | Quantity::DeficiencyRate => speed * self.signed(speed).abs(),
            _ => self.signed(speed).abs(),
        }
    }
}

/// A change of direction or of gradient between two elements.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    /// The index of the element that follows it.
    pub element: usize,
    /// Radians to the left in plan, and the rise of the gradient in a profile.
    pub turn: f64,
    /// Zero, unless a very short curve makes the turn.
    pub radius: f64,
    /// How much of the turn the file's rounding may have caused.
    pub rounding: f64,
}

/// What a limit may depend on beside the readings of a stretch.
#[derive(Clone, Copy, Debug)]
pub enum Beside {
    Nothing,
    /// Of a deficiency or an excess: 1 in a left curve, and -1 in a right one.
    Curve {
        hand: f64,
    },
    /// Of a jump: the deficiencies before and after it.
    Deficiencies([Reading; 2]),
    /// Of a crest: the sight distance that it leaves.
    Sight(f64),
    /// Of a sight distance: the radius of the crest that ends it.
    Crest(f64),
    /// At an angle point in plan.
    Corner(Corner),
    /// At a step in the cant, with its height.
    CantStep(f64),
    /// At a break of grade, with the sight distance that it leaves if it is a crest.
    Break {
        corner: Corner,
        sight: Option<f64>,
    },
}

/// By how much a value may pass its limit because of the file's rounding.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slack {
    /// As a share of the limit.
    pub share: f64,
    /// In the unit of the value.
    pub amount: f64,
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub quantity: Quantity,
    pub from: f64,
    pub to: f64,
    /// The index of the element that it counts towards, in plan or in profile.
    pub element: usize,
    pub record: Id,
    /// By rising distance.
    pub readings: Vec<Reading>,
    pub beside: Beside,
    pub slack: Slack,
}

impl Stretch {
    /// Whether it stands for an angle point, a break of grade or a step in the cant.
    pub fn is_corner(&self) -> bool {
        matches!(self.beside, Beside::Corner(_) | Beside::CantStep(_) | Beside::Break { .. })
    }
}

//! A *stretch* holds one quantity, such as the cant deficiency, over a part of an alignment on which that quantity is
//! smooth. It is stored as a function of speed, so that trying another speed needs no new pass along the alignment.
//!
//! Values are in metres and seconds, and a distance is measured from the start of the alignment.

use super::limit::Level;
use super::outcome::Obstacle;
use super::quantity::Quantity;
use crate::model::{Id, Layer};

/// Metres. Anything shorter between two joints comes from an exporter's rounding, and is not measured.
pub const SHORTEST_ELEMENT: f64 = 0.1;
/// Metres. Segments that are further apart than this have a hole between them, and not a joint.
pub const LARGEST_JOINT_GAP: f64 = 1.0;

/// A quantity at one distance, as a function of the speed v: `constant + speed_coefficient * v²`.
///
/// For the cant deficiency, `constant` is minus the applied cant, and the second term is the equilibrium cant.
#[derive(Clone, Copy, Debug, Default)]
pub struct SpeedFunction {
    pub distance: f64,
    pub constant: f64,
    pub speed_coefficient: f64,
}

impl SpeedFunction {
    /// A value that is the same at every speed.
    pub fn fixed(distance: f64, constant: f64) -> Self {
        Self { distance, constant, speed_coefficient: 0.0 }
    }

    /// The value with its sign. For a rate this is the change per metre, not yet per second.
    pub fn signed(self, speed: f64) -> f64 {
        self.constant + self.speed_coefficient * speed * speed
    }

    /// The value that is compared with a limit.
    pub fn value(self, quantity: Quantity, speed: f64) -> f64 {
        match quantity {
            Quantity::Deficiency => self.signed(speed),
            Quantity::Excess => -self.signed(speed),
            Quantity::CantRate | Quantity::DeficiencyRate => speed * self.signed(speed).abs(),
            _ => self.signed(speed).abs(),
        }
    }
}

/// A change of direction or of gradient between two elements, without a curve of measurable length.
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

/// Facts about a stretch, other than its values, that can change which limit applies or how a breach is described.
#[derive(Clone, Copy, Debug)]
pub enum LimitContext {
    None,
    /// For a cant deficiency or excess. `hand` is 1 in a left curve, -1 in a right one, and 0 on a straight.
    Curve {
        hand: f64,
    },
    /// For an abrupt change of deficiency: the deficiency on each side of the joint.
    DeficiencyJump {
        before: SpeedFunction,
        after: SpeedFunction,
    },
    /// For a crest radius: the sight distance that the crest provides.
    Crest {
        sight_distance: f64,
    },
    /// For a sight distance: the radius of the crest that hides the object.
    SightOverCrest {
        radius: f64,
    },
    /// At a corner in plan.
    AnglePoint(Corner),
    /// At a joint where the cant changes without a ramp.
    CantStep {
        height: f64,
    },
    /// At a corner in the profile. Only a crest has a sight distance.
    GradeBreak {
        corner: Corner,
        sight_distance: Option<f64>,
    },
}

/// By how much a value may exceed its limit because of the file's rounding.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance {
    /// As a share of the limit.
    pub share: f64,
    /// In the unit of the value.
    pub amount: f64,
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub quantity: Quantity,
    pub from: f64,
    /// It equals `from` at a joint.
    pub to: f64,
    /// The index of the element that it counts towards, in plan or in profile.
    pub element: usize,
    /// The record of the file that a finding points to.
    pub record: Id,
    /// By rising distance. There is at least one.
    pub samples: Vec<SpeedFunction>,
    pub context: LimitContext,
    pub allowance: Allowance,
}

impl Stretch {
    /// Whether it stands for an angle point, a grade break or a step in the cant.
    pub fn is_corner(&self) -> bool {
        self.obstacle().is_some()
    }

    /// The corner that it stands for, if it does.
    pub fn obstacle(&self) -> Option<Obstacle> {
        let layer = match self.context {
            LimitContext::AnglePoint(_) => Layer::Plan,
            LimitContext::GradeBreak { .. } => Layer::Profile,
            LimitContext::CantStep { .. } => Layer::Cant,
            _ => return None,
        };
        Some(Obstacle { layer, distance: self.from })
    }

    /// The lowest level whose limits bound its speed at `level`. No vehicle can follow an angle point, so there even a
    /// desirable limit lowers the permitted speed.
    pub fn bounding_level(&self, level: Level) -> Level {
        if self.has_zero_radius() { Level::Desirable } else { level }
    }

    /// Whether it stands for an angle point that has not even a very short curve.
    pub fn has_zero_radius(&self) -> bool {
        matches!(self.context, LimitContext::AnglePoint(corner) if corner.radius == 0.0)
    }
}

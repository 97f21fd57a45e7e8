//! A curve that runs beside another one, which is called its basis.

use std::sync::Arc;

use glam::DVec2;

use super::{Piece, Pose, wrap};

/// A curve beside a stretch of another. Distance runs along that basis, and the offset changes linearly with it.
#[derive(Clone, Debug)]
pub struct Offset {
    pub basis: Arc<Piece>,
    /// Where on the basis it starts.
    pub from: f64,
    /// To the left, at the start.
    pub lateral: f64,
    /// The change of `lateral` for each metre of distance.
    pub flare: f64,
}

/// Metres. The step for taking a derivative numerically.
const STEP: f64 = 1e-3;

/// How the basis and the curve beside it advance, for each metre of distance.
struct Advance {
    basis_pose: Pose,
    basis_speed: f64,
    /// Of the offset curve, along the basis (x) and to its left (y).
    velocity: DVec2,
}

impl Offset {
    /// The pose, and the length of the curve for each metre of distance.
    pub fn motion(&self, distance: f64) -> (Pose, f64) {
        let Advance { basis_pose, basis_speed, velocity } = self.advance(distance);
        let point = basis_pose.point + basis_pose.tangent().perp() * self.lateral_at(distance);
        let curvature = (basis_pose.curvature * basis_speed + self.swing(distance)) / velocity.length().max(1e-9);
        (Pose { point, direction: basis_pose.direction + velocity.to_angle(), curvature }, velocity.length())
    }

    fn lateral_at(&self, distance: f64) -> f64 {
        self.lateral + self.flare * distance
    }

    /// How fast the angle to the basis changes. That depends on the basis's change of curvature, so it is taken numerically.
    fn swing(&self, distance: f64) -> f64 {
        if self.flare == 0.0 {
            return 0.0;
        }
        let angle = |distance: f64| self.advance(distance).velocity.to_angle();
        wrap(angle(distance + STEP) - angle(distance - STEP)) / (2.0 * STEP)
    }

    fn advance(&self, distance: f64) -> Advance {
        let (basis_pose, basis_speed) = self.basis.motion(self.from + distance);
        let along = basis_speed * (1.0 - basis_pose.curvature * self.lateral_at(distance));
        Advance { basis_pose, basis_speed, velocity: DVec2::new(along, self.flare) }
    }
}

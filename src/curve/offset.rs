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
    pub flare: f64,
}

impl Offset {
    /// The pose, and the length of the curve for each metre of distance.
    pub fn motion(&self, s: f64) -> (Pose, f64) {
        let (pose, speed, v) = self.velocity(s);
        let point = pose.point + pose.tangent().perp() * (self.lateral + self.flare * s);
        // The swing against the basis needs the basis's change of curvature, which is taken numerically.
        let h = 1e-3;
        let heading = |s: f64| self.velocity(s).2.to_angle();
        let swing = if self.flare == 0.0 { 0.0 } else { wrap(heading(s + h) - heading(s - h)) / (2.0 * h) };
        let curvature = (pose.curvature * speed + swing) / v.length().max(1e-9);
        (Pose { point, direction: pose.direction + v.to_angle(), curvature }, v.length())
    }

    /// The basis's pose and speed, and this curve's velocity in the basis's frame.
    fn velocity(&self, s: f64) -> (Pose, f64, DVec2) {
        let (pose, speed) = self.basis.motion(self.from + s);
        let lateral = self.lateral + self.flare * s;
        (pose, speed, DVec2::new(speed * (1.0 - pose.curvature * lateral), self.flare))
    }
}

//! One smooth piece of a plane curve, placed in the plane.

use std::sync::Arc;

use glam::DVec2;

use super::numeric::root;
use super::{Impossible, Law, Offset, Parametric, Path, Spiral};

/// Metres. Beyond any map grid, and still resolved to well under a micrometre.
const MAX_COORDINATE: f64 = 1e9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub point: DVec2,
    /// Counter-clockwise from +x.
    pub direction: f64,
    /// Positive to the left.
    pub curvature: f64,
}

impl Pose {
    pub fn tangent(&self) -> DVec2 {
        DVec2::from_angle(self.direction)
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// Constant curvature; a line if it is zero.
    Arc(f64),
    Spiral(Box<Spiral>),
    Parametric(Arc<Parametric>),
    /// Lies where its basis puts it.
    Offset(Offset),
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub shape: Shape,
    pub length: f64,
    pub start: Pose,
    pub end: Pose,
    /// About the largest curvature on it.
    pub bend: f64,
    /// About the most that the curve advances for each metre of distance: 1, except beside a basis.
    pub stretch: f64,
    /// The unit tangent at the start.
    axis: DVec2,
}

impl Piece {
    pub fn new(point: DVec2, direction: f64, length: f64, shape: Shape) -> Result<Self, Impossible> {
        let start = Pose { point, direction, curvature: 0.0 };
        let mut piece = Self { shape, length, start, end: start, bend: 0.0, stretch: 1.0, axis: start.tangent() };
        piece.start = piece.pose(0.0);
        piece.end = piece.pose(length);
        piece.measure_extremes();
        let is_sane =
            |pose: Pose| pose.point.length() < MAX_COORDINATE && (pose.direction + pose.curvature).is_finite();
        if !(is_sane(piece.start) && is_sane(piece.end) && length * piece.stretch < MAX_COORDINATE) {
            return Err("its coordinates or its length exceed a million kilometres");
        }
        if matches!(piece.shape, Shape::Arc(_)) && piece.bend * length > 2000.0 {
            return Err("it would make more than 300 full turns");
        }
        Ok(piece)
    }

    /// Sets `bend` and `stretch`.
    fn measure_extremes(&mut self) {
        match &self.shape {
            Shape::Arc(curvature) => self.bend = curvature.abs(),
            Shape::Spiral(spiral) => self.bend = spiral.bend,
            Shape::Parametric(curve) => {
                self.bend = curve.bend;
                let (_, speed) = self.motion(0.0);
                self.stretch = speed;
            }
            Shape::Offset(offset) => {
                self.stretch = 0.0;
                for quarter in 0..=4 {
                    let (pose, speed) = offset.motion(self.length * f64::from(quarter) / 4.0);
                    self.bend = self.bend.max(pose.curvature.abs());
                    // The margin allows for a greater speed between the samples.
                    self.stretch = self.stretch.max(speed * 1.1);
                }
            }
        }
    }

    pub fn spiral(point: DVec2, direction: f64, length: f64, law: Law) -> Result<Self, Impossible> {
        if length == 0.0 {
            return Self::new(point, direction, 0.0, Shape::Arc(law.curvature(0.0, 1.0)));
        }
        Self::new(point, direction, length, Shape::Spiral(Box::new(Spiral::new(law, length)?)))
    }

    pub fn parametric(point: DVec2, direction: f64, curve: Parametric) -> Result<Self, Impossible> {
        Self::new(point, direction, curve.length(), Shape::Parametric(Arc::new(curve)))
    }

    /// The same piece, turned about the origin and then shifted.
    pub fn moved(&self, turn: f64, shift: DVec2) -> Result<Self, Impossible> {
        let shape = match &self.shape {
            Shape::Offset(offset) => {
                Shape::Offset(Offset { basis: Arc::new(offset.basis.moved(turn, shift)?), ..offset.clone() })
            }
            shape => shape.clone(),
        };
        Self::new(
            DVec2::from_angle(turn).rotate(self.start.point) + shift,
            self.start.direction + turn,
            self.length,
            shape,
        )
    }

    /// Whether it is a transition given by a formula for y that IFC has no type for.
    pub fn is_graph(&self) -> bool {
        let Shape::Parametric(curve) = &self.shape else { return false };
        matches!(curve.path, Path::Graph { .. } | Path::CubicSpiral { .. })
    }

    pub fn pose(&self, distance: f64) -> Pose {
        let (pose, _) = self.motion(distance);
        pose
    }

    /// The pose at a distance, and how far the curve advances for each metre of distance.
    pub fn motion(&self, distance: f64) -> (Pose, f64) {
        match &self.shape {
            &Shape::Arc(curvature) => {
                let half = curvature * distance / 2.0;
                // By the chord, which stays exact as the radius grows without bound.
                let point = if half == 0.0 {
                    DVec2::X * distance
                } else {
                    DVec2::from_angle(half) * (distance * half.sin() / half)
                };
                (self.place(Pose { point, direction: 2.0 * half, curvature }), 1.0)
            }
            Shape::Spiral(spiral) => (self.place(spiral.pose(distance)), 1.0),
            Shape::Parametric(curve) => {
                let speed = if self.length > 0.0 { curve.length() / self.length } else { 1.0 };
                (self.place(curve.pose_at(curve.parameter(distance * speed))), speed)
            }
            Shape::Offset(offset) => offset.motion(distance),
        }
    }

    /// As `pose(distance).curvature`, without the cost of the position.
    pub fn curvature(&self, distance: f64) -> f64 {
        match &self.shape {
            Shape::Arc(curvature) => *curvature,
            Shape::Spiral(spiral) => spiral.curvature(distance),
            _ => self.pose(distance).curvature,
        }
    }

    /// From the frame of the piece's start into the plane.
    pub(super) fn place(&self, local: Pose) -> Pose {
        let point = self.start.point + self.axis.rotate(local.point);
        Pose { point, direction: self.start.direction + local.direction, curvature: local.curvature }
    }

    /// No point of the piece is nearer to `target` than this.
    pub fn least_distance(&self, target: DVec2) -> f64 {
        target.distance(self.start.point.midpoint(self.end.point)) - self.length * self.stretch / 2.0
    }

    /// Calls `each` with every distance at which the piece is locally nearest to `target`, and with both ends.
    pub fn feet(&self, target: DVec2, each: &mut dyn FnMut(f64)) {
        // This passes upwards through zero at the foot of a perpendicular from the target.
        let ahead = |distance: f64| {
            let pose = self.pose(distance);
            (pose.point - target).dot(pose.tangent())
        };
        let panels = (self.bend * self.length * self.stretch * 8.0).ceil().clamp(1.0, 4096.0) as usize;
        let mut from = 0.0;
        let mut before = ahead(0.0);
        each(0.0);
        for i in 1..=panels {
            let to = self.length * i as f64 / panels as f64;
            let after = ahead(to);
            if before < 0.0 && after >= 0.0 {
                each(root(from, to, &ahead));
            }
            from = to;
            before = after;
        }
        each(self.length);
    }
}

//! Height as a function of horizontal distance.

use std::sync::Arc;

use glam::DVec2;

use super::numeric::newton;
use super::{Blend, Impossible, Law, Parametric, Piece, Pose, Shape};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Grade {
    pub height: f64,
    pub gradient: f64,
}

/// One smooth piece of a profile. `x` counts from its own start.
#[derive(Clone, Debug)]
pub enum Rise {
    /// A constant gradient if `change`, the gradient's change per metre, is zero.
    Parabola { start: Grade, change: f64 },
    /// The sine of the slope angle is linear in x.
    Circle { start: Grade, curvature: f64 },
    /// A curve in the plane of distance and height.
    Plane(Box<Piece>),
    /// `centre` + `a` cos u + `b` sin u, along the ellipse that a tilted circle has for a plan.
    Tilted { plan: Arc<Parametric>, centre: f64, a: f64, b: f64 },
    /// Above a basis, starting at the distance `from` on it. The lift changes from the first of `lifts` to the second
    /// between the distances `span`.
    Lifted { basis: Arc<Rise>, from: f64, blend: Blend, lifts: [f64; 2], span: [f64; 2] },
    /// Above a basis, starting at the distance `from` on it. The lift changes linearly.
    Offset { basis: Arc<Rise>, from: f64, lift: Grade },
}

/// The sine of the slope angle.
fn sine(gradient: f64) -> f64 {
    gradient / (1.0 + gradient * gradient).sqrt()
}

impl Rise {
    pub fn parabola(start: Grade, end_gradient: f64, length: f64) -> Self {
        Self::Parabola { start, change: if length > 0.0 { (end_gradient - start.gradient) / length } else { 0.0 } }
    }

    pub fn circle(start: Grade, end_gradient: f64, length: f64) -> Self {
        let curvature = if length > 0.0 { (sine(end_gradient) - sine(start.gradient)) / length } else { 0.0 };
        Self::Circle { start, curvature }
    }

    /// A clothoid over the horizontal `length`. Its start has `share` of the sum of its two end curvatures: 0 if
    /// it starts straight, 1 if it ends so.
    pub fn clothoid(start: Grade, end_gradient: f64, length: f64, share: f64) -> Result<Self, Impossible> {
        let angle = start.gradient.atan();
        let turn = end_gradient.atan() - angle;
        let with_arc = |arc: f64| {
            let sum = 2.0 * turn / arc;
            let law = Law::Blended { blend: Blend::Linear, k0: sum * share, k1: sum * (1.0 - share), lean: 0.0 };
            Piece::spiral(DVec2::new(0.0, start.height), angle, arc, law)
        };
        // The turn is fixed, so the shape only scales with its arc length.
        Ok(Self::Plane(Box::new(with_arc(length / with_arc(1.0)?.end.point.x)?)))
    }

    /// The piece as a profile, if it runs forward.
    pub fn from_plane(piece: Piece) -> Result<Self, Impossible> {
        let start = Grade { height: piece.start.point.y, gradient: piece.start.direction.tan() };
        if piece.start.tangent().x < 1e-6 || piece.end.tangent().x < 1e-6 || piece.end.point.x < piece.start.point.x {
            return Err("it runs backwards or vertically in the profile");
        }
        Ok(match piece.shape {
            Shape::Arc(0.0) => Self::Parabola { start, change: 0.0 },
            Shape::Arc(curvature) => Self::Circle { start, curvature },
            _ => Self::Plane(Box::new(piece)),
        })
    }

    pub fn raised(&self, by: f64) -> Result<Self, Impossible> {
        let up = |start: Grade| Grade { height: start.height + by, ..start };
        Ok(match *self {
            Self::Parabola { start, change } => Self::Parabola { start: up(start), change },
            Self::Circle { start, curvature } => Self::Circle { start: up(start), curvature },
            Self::Plane(ref piece) => Self::Plane(Box::new(piece.moved(0.0, DVec2::Y * by)?)),
            _ => Self::Offset { basis: Arc::new(self.clone()), from: 0.0, lift: up(Grade::default()) },
        })
    }

    pub fn at(&self, x: f64) -> Grade {
        match *self {
            Self::Parabola { start, change } => Grade {
                height: start.height + x * (start.gradient + change * x / 2.0),
                gradient: start.gradient + change * x,
            },
            Self::Circle { start, curvature } => {
                let start_sin = sine(start.gradient);
                let sin = start_sin + curvature * x;
                let [start_cos, cos] = [start_sin, sin].map(|sin| (1.0 - sin * sin).max(1e-24).sqrt());
                Grade { height: start.height + x * (start_sin + sin) / (start_cos + cos), gradient: sin / cos }
            }
            Self::Plane(ref piece) => {
                let pose = pose_above(piece, x);
                Grade { height: pose.point.y, gradient: pose.direction.tan() }
            }
            Self::Tilted { ref plan, centre, a, b } => {
                let u = plan.parameter(x);
                let (sin, cos) = u.sin_cos();
                let (_, velocity) = plan.motion_at(u);
                let speed = velocity.length().max(1e-12);
                Grade { height: centre + a * cos + b * sin, gradient: plan.sense() * (b * cos - a * sin) / speed }
            }
            Self::Lifted { ref basis, from, blend, lifts: [first, last], span: [start, end] } => {
                const STEP: f64 = 1e-3;
                let lift = |x: f64| first + (last - first) * blend.at((x - start) / (end - start));
                let below = basis.at(from + x);
                Grade {
                    height: below.height + lift(x),
                    gradient: below.gradient + (lift(x + STEP) - lift(x - STEP)) / (2.0 * STEP),
                }
            }
            Self::Offset { ref basis, from, lift } => {
                let below = basis.at(from + x);
                Grade {
                    height: below.height + lift.height + lift.gradient * x,
                    gradient: below.gradient + lift.gradient,
                }
            }
        }
    }
}

/// The pose of a curve in the plane of distance and height, at the horizontal distance `x` from its start.
fn pose_above(piece: &Piece, x: f64) -> Pose {
    let share = x / (piece.end.point.x - piece.start.point.x).max(f64::MIN_POSITIVE);
    let axis = piece.start.tangent();
    // Solving in the curve's own parameter spares a search for arc length inside each step.
    if let Shape::Parametric(curve) = &piece.shape {
        let u = newton(curve.from + (curve.to - curve.from) * share, &|u| {
            let (point, velocity) = curve.motion_at(u);
            (axis.rotate(point).x - x, axis.rotate(velocity).x)
        });
        return piece.place(curve.pose_at(u));
    }
    piece.pose(newton(piece.length * share, &|s| {
        let pose = piece.pose(s);
        (pose.point.x - piece.start.point.x - x, pose.direction.cos())
    }))
}

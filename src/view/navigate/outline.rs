//! Points along plans, from which a camera is chosen that shows them all.

use glam::DVec2;

use crate::model::{Plan, Span};

/// How densely a curve is sampled, by the angle through which it may turn.
const POINTS_PER_RADIAN: f64 = 3.0;
/// The most steps along one segment.
const MOST_STEPS: f64 = 32.0;
/// Metres. It gives a box around a single point or a straight a size to divide by.
const LEAST_SIZE: f64 = 1e-3;

/// Points along lines, which a view is to hold.
#[derive(Default)]
pub struct Outline {
    pub(super) points: Vec<DVec2>,
}

pub struct Bounds {
    pub centre: DVec2,
    /// Its width and height, in metres.
    pub size: DVec2,
}

impl Outline {
    /// The box around the points, as it is seen when the direction `right` points to the right.
    pub fn bounds(&self, right: DVec2) -> Option<Bounds> {
        let origin = *self.points.first()?;
        let turned =
            self.points.iter().map(|point| DVec2::new(right.dot(*point - origin), right.perp_dot(*point - origin)));
        let low = turned.clone().fold(DVec2::ZERO, DVec2::min);
        let high = turned.fold(DVec2::ZERO, DVec2::max);
        Some(Bounds {
            centre: origin + right.rotate(low.midpoint(high)),
            size: (high - low).max(DVec2::splat(LEAST_SIZE)),
        })
    }

    /// The direction from its first point to its last.
    pub fn chord(&self) -> DVec2 {
        self.points
            .first()
            .zip(self.points.last())
            .map_or(DVec2::X, |(first, last)| (*last - *first).normalize_or(DVec2::X))
    }

    /// Adds points of a plan between two distances: more of them where it bends more.
    pub fn add_plan(&mut self, plan: &Plan, placement: glam::DAffine2, Span { from, to }: Span) {
        for segment in plan.within(from, to) {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { continue };
            let start = (from - segment.start).max(0.0);
            let end = (to - segment.start).min(segment.length);
            // `bend` is about the largest curvature on the segment.
            let steps = (piece.bend * (end - start) * POINTS_PER_RADIAN).ceil().clamp(1.0, MOST_STEPS);
            for along in (0..=steps as u32).map(|step| start + (end - start) * f64::from(step) / steps) {
                let point = placement.transform_point2(if along >= piece.length {
                    piece.end.point
                } else {
                    piece.pose(along).point
                });
                self.points.push(point);
            }
        }
    }
}

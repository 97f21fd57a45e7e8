//! Points along plans, from which a camera is chosen that shows them all.

use glam::DVec2;

use crate::model::Plan;

/// Points along lines, which a view is to hold.
#[derive(Default)]
pub struct Outline {
    pub(super) points: Vec<DVec2>,
}

impl Outline {
    /// Its middle, and its width and height, with `right` pointing to the right.
    pub fn extent(&self, right: DVec2) -> Option<(DVec2, DVec2)> {
        let origin = *self.points.first()?;
        let turned =
            self.points.iter().map(|point| DVec2::new(right.dot(*point - origin), right.perp_dot(*point - origin)));
        let (low, high) =
            turned.fold((DVec2::ZERO, DVec2::ZERO), |(low, high), point| (low.min(point), high.max(point)));
        Some((origin + right.rotate(low.midpoint(high)), (high - low).max(DVec2::splat(1e-3))))
    }

    /// The direction from its first point to its last.
    pub fn chord(&self) -> DVec2 {
        self.points
            .first()
            .zip(self.points.last())
            .map_or(DVec2::X, |(first, last)| (*last - *first).normalize_or(DVec2::X))
    }

    /// Adds points of a plan between two distances: more of them where it bends more.
    pub fn add_plan(&mut self, plan: &Plan, placement: glam::DAffine2, (from, to): (f64, f64)) {
        for segment in plan.within(from, to) {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { continue };
            let start = (from - segment.start).max(0.0);
            let end = (to - segment.start).min(segment.length);
            let steps = (piece.bend * (end - start) * 3.0).ceil().clamp(1.0, 32.0);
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

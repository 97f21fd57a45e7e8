//! The ground under an alignment.

use glam::DVec2;

use super::{Chain, Form, Segment};

/// Straight between the heights at both ends of each segment.
pub type Ground = Chain<[f64; 2]>;

impl Segment<[f64; 2]> {
    pub fn level(&self, distance: f64) -> Option<f64> {
        self.curve.map(|[first, last]| first + (last - first) * (distance - self.start) / self.length)
    }
}

impl Ground {
    /// Through points of distance and height. One that is not a number leaves a hole.
    pub fn through(points: &[DVec2]) -> Self {
        let pairs = points.windows(2).filter(|own| own[1].x > own[0].x && (own[0] + own[1]).is_finite());
        Self::new(
            0,
            pairs
                .map(|own| Segment::new(0, Form::Gradient, own[0].x, own[1].x - own[0].x, Some([own[0].y, own[1].y])))
                .collect(),
        )
    }

    pub fn level(&self, distance: f64) -> Option<f64> {
        self.segment_at(distance)?.level(distance)
    }
}

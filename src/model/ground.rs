//! The ground under an alignment.

use glam::DVec2;

use super::{Chain, Form, Segment};

/// The ground profile. Each segment holds its start and end heights, and is straight between them.
pub type Ground = Chain<[f64; 2]>;

impl Segment<[f64; 2]> {
    pub fn level(&self, distance: f64) -> Option<f64> {
        self.curve.map(|[first, last]| first + (last - first) * (distance - self.start) / self.length)
    }
}

impl Ground {
    /// Through points of distance and height. One that is not a number leaves a hole.
    pub fn through(points: &[DVec2]) -> Self {
        let is_drawn = |pair: &&[DVec2]| pair[1].x > pair[0].x && (pair[0] + pair[1]).is_finite();
        let between = |start: DVec2, end: DVec2| {
            Segment::new(0, Form::Gradient, start.x, end.x - start.x, Some([start.y, end.y]))
        };
        Self::new(0, points.windows(2).filter(is_drawn).map(|pair| between(pair[0], pair[1])).collect())
    }

    pub fn level(&self, distance: f64) -> Option<f64> {
        self.segment_at(distance)?.level(distance)
    }
}

//! Collects straight lines into short lists of points: clipped to the view, and no finer than it can show.

use glam::DVec2;
use kurbo::Rect;

use super::shapes::holds;

/// Pixels. A point nearer than this to the one before adds nothing.
pub const GRAIN: f64 = 0.7;
/// Square pixels. A line that starts within 0.2 pixels of the last point continues from it.
const SAME_POINT_SQUARED: f64 = 0.04;

/// Where a line enters and leaves a rectangle, as shares of its length.
#[derive(Clone, Copy)]
pub struct Clipped {
    pub enter: f64,
    pub leave: f64,
}

/// The part of a line that lies in a rectangle, by the method of Liang and Barsky.
pub fn clip(rect: Rect, from: DVec2, to: DVec2) -> Option<Clipped> {
    if holds(rect, from) && holds(rect, to) {
        return Some(Clipped { enter: 0.0, leave: 1.0 });
    }
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    for (start, step, low, high) in
        [(from.x, to.x - from.x, rect.x0, rect.x1), (from.y, to.y - from.y, rect.y0, rect.y1)]
    {
        if step == 0.0 && (low..=high).contains(&start) {
            continue;
        }
        let at_low = (low - start) / step;
        let at_high = (high - start) / step;
        enter = enter.max(at_low.min(at_high));
        leave = leave.min(at_low.max(at_high));
    }
    (enter <= leave && (to - from).is_finite()).then_some(Clipped { enter, leave })
}

/// Collects lines into one stroke, with a break (a lift of the pen) only where they do not meet.
pub struct Tracer {
    pub(super) area: Rect,
    /// A point that is not a number lifts the pen.
    pub points: Vec<DVec2>,
    /// The last point is too near to the one before it to matter, so the next point may replace it.
    can_replace_last: bool,
}

impl Tracer {
    pub fn new(area: Rect) -> Self {
        Self { area, points: Vec::new(), can_replace_last: false }
    }

    /// Returns the shares of the line that are in view.
    pub fn line(&mut self, from: DVec2, to: DVec2) -> Option<Clipped> {
        let Clipped { enter, leave } = clip(self.area, from, to)?;
        let start = from + (to - from) * enter;
        let end = from + (to - from) * leave;
        if self.points.last().is_none_or(|last| last.distance_squared(start) > SAME_POINT_SQUARED) {
            self.points.extend([DVec2::NAN, start]);
        } else if self.can_replace_last {
            self.points.pop();
        }
        self.can_replace_last = self.points.last().is_some_and(|last| last.distance_squared(end) < GRAIN * GRAIN);
        self.points.push(end);
        Some(Clipped { enter, leave })
    }

    pub fn polyline(area: Rect, points: &[DVec2]) -> Vec<DVec2> {
        let mut tracer = Self::new(area);
        for pair in points.windows(2) {
            tracer.line(pair[0], pair[1]);
        }
        tracer.points
    }
}

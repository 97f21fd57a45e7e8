//! Samples a value along a chain of segments, with only as many points as the pixels can show.
//!
//! A `Chain` holds the segments of a plan, a profile or a cant. A `Strip` is a diagram that shows the distances `from`
//! to `to` at `scale` pixels a metre. A segment's *level* is its value at its start, which is known without evaluating
//! its curve.

use glam::DVec2;

use super::Strip;
use super::scale::Interval;
use crate::model::{Chain, Level, Segment};

/// The most that neighbouring samples of one segment lie apart.
const PIXELS_BETWEEN_SAMPLES: f64 = 3.0;
/// Pixels. A narrower hole is closed, and a narrower segment gets one sample.
const LEAST_VISIBLE: f64 = 0.5;
/// Pixels. A narrower segment is joined to the one before, even with [`Joints::Open`].
const NARROWEST_APART: f64 = 2.0;

/// How a line is drawn from one segment to the next.
#[derive(Clone, Copy, PartialEq)]
pub enum Joints {
    /// A step is drawn as a vertical stroke, as in a diagram.
    Joined,
    /// A step is left open, so that it shows as the error that it is.
    Open,
}

struct Kept<'a, C> {
    segment: &'a Segment<C>,
    /// Segments may have been left out before it, so a jump in distance is no hole in the chain.
    follows_skipped: bool,
}

impl Strip {
    /// The segments in view. Of those that share a pixel, only the lowest, the highest and the last are kept.
    fn thinned<'a, C: Level>(&self, chain: &'a Chain<C>) -> Vec<Kept<'a, C>> {
        let pixel = 1.0 / self.scale;
        let mut kept = Vec::new();
        let mut segments = chain.within(self.from, self.to).peekable();
        while let Some(first) = segments.next() {
            kept.push(Kept { segment: first, follows_skipped: false });
            let Some(first_level) = first.curve.as_ref().map(C::level) else { continue };
            let mut levels = Interval::new(first_level, first_level);
            let mut lowest = first;
            let mut highest = first;
            let mut last = first;
            while let Some(segment) = segments.next_if(|next| next.end() < first.start + pixel && next.curve.is_some())
            {
                let level = segment.curve.as_ref().map_or(first_level, C::level);
                if level < levels.low {
                    levels.low = level;
                    lowest = segment;
                }
                if level > levels.high {
                    levels.high = level;
                    highest = segment;
                }
                last = segment;
            }
            let in_order = if lowest.start < highest.start { [lowest, highest, last] } else { [highest, lowest, last] };
            for segment in in_order {
                if kept.last().is_some_and(|before| before.segment.start < segment.start) {
                    kept.push(Kept { segment, follows_skipped: true });
                }
            }
        }
        kept
    }

    /// Points of (distance, value) for the part of a chain that is in view, a few pixels apart. A point that is
    /// not a number breaks the line: at a hole, and with [`Joints::Open`] wherever it might step.
    pub fn sample<C: Level>(
        &self,
        chain: &Chain<C>,
        joints: Joints,
        value: &dyn Fn(&Segment<C>, f64) -> Option<f64>,
    ) -> Vec<DVec2> {
        let mut samples = Envelope { points: Vec::new(), column: 0, first: 0 };
        let mut reached = f64::NAN;
        for Kept { segment, follows_skipped } in self.thinned(chain) {
            let from = segment.start.max(self.from);
            let to = segment.end().min(self.to);
            let pixels = (to - from) * self.scale;
            let follows_hole = !follows_skipped && (from - reached).abs() * self.scale > LEAST_VISIBLE;
            if follows_hole || joints == Joints::Open && pixels > NARROWEST_APART {
                samples.lift();
            }
            reached = to;
            let steps = (pixels / PIXELS_BETWEEN_SAMPLES).ceil().max(1.0);
            // A segment within one pixel needs only its start, since the next segment gives its end.
            let last_step = if pixels < LEAST_VISIBLE { 0 } else { steps as u32 };
            for step in 0..=last_step {
                let distance = from + (to - from) * f64::from(step) / steps;
                match value(segment, distance).filter(|value| value.is_finite()) {
                    Some(value) => samples.add(DVec2::new(distance, value), self.x(distance) as i64),
                    None => samples.lift(),
                }
            }
        }
        samples.points
    }
}

/// Keeps at most four points of each pixel column: its first, its extremes and its last.
struct Envelope {
    points: Vec<DVec2>,
    column: i64,
    /// Where the column's points start.
    first: usize,
}

impl Envelope {
    /// Breaks the line.
    fn lift(&mut self) {
        if self.points.last().is_some_and(|last| last.is_finite()) {
            self.points.push(DVec2::NAN);
        }
        self.first = self.points.len();
    }

    fn add(&mut self, point: DVec2, column: i64) {
        if column != self.column {
            self.column = column;
            self.first = self.points.len();
        }
        if let [_, low, high, last] = &mut self.points[self.first..] {
            let values = Interval::new(low.y, low.y).including(high.y).including(last.y);
            low.y = values.low;
            high.y = values.high;
            *last = point;
        } else {
            self.points.push(point);
        }
    }
}

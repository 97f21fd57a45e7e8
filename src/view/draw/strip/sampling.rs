//! Samples a value along a chain of segments, with only as many points as the pixels can show.

use glam::DVec2;

use super::Strip;
use crate::model::{Chain, Level, Segment};

impl Strip {
    /// The segments in view. Of those that share a pixel, only the lowest, the highest and the last are given. Each
    /// comes with whether others have been left out before it.
    fn telling<'a, C: Level>(&self, chain: &'a Chain<C>) -> Vec<(&'a Segment<C>, bool)> {
        let (mut all, pixel) = (Vec::new(), 1.0 / self.scale);
        let mut segments = chain.within(self.from, self.to).peekable();
        while let Some(first) = segments.next() {
            all.push((first, false));
            let Some(level) = first.curve.as_ref().map(C::level) else { continue };
            let ([mut low, mut high], mut last) = ([(level, first); 2], first);
            while let Some(own) = segments.next_if(|own| own.end() < first.start + pixel && own.curve.is_some()) {
                let level = own.curve.as_ref().map_or(level, C::level);
                (low, high, last) = (
                    if level < low.0 { (level, own) } else { low },
                    if level > high.0 { (level, own) } else { high },
                    own,
                );
            }
            for own in if low.1.start < high.1.start { [low.1, high.1, last] } else { [high.1, low.1, last] } {
                if all.last().is_some_and(|before| before.0.start < own.start) {
                    all.push((own, true));
                }
            }
        }
        all
    }

    /// Points of (distance, value) for the part of a chain that is in view, a few pixels apart. A point that is
    /// not a number breaks the line: at a hole, and if `breaks_at_joints`, wherever it might step.
    pub fn sample<C: Level>(
        &self,
        chain: &Chain<C>,
        breaks_at_joints: bool,
        value: &dyn Fn(&Segment<C>, f64) -> Option<f64>,
    ) -> Vec<DVec2> {
        let mut samples = Envelope { points: Vec::new(), column: 0, first: 0 };
        let mut reached = f64::NAN;
        for (segment, follows) in self.telling(chain) {
            let (from, to) = (segment.start.max(self.from), segment.end().min(self.to));
            let pixels = (to - from) * self.scale;
            if !follows && (from - reached).abs() * self.scale > 0.5 || breaks_at_joints && pixels > 2.0 {
                samples.lift();
            }
            reached = to;
            let steps = (pixels / 3.0).ceil().max(1.0);
            // A segment within one pixel is told by its start and the next one's.
            for step in 0..=if pixels < 0.5 { 0 } else { steps as u32 } {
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
    fn lift(&mut self) {
        if self.points.last().is_some_and(|last| last.is_finite()) {
            self.points.push(DVec2::NAN);
        }
        self.first = self.points.len();
    }

    fn add(&mut self, point: DVec2, column: i64) {
        if column != self.column {
            (self.column, self.first) = (column, self.points.len());
        }
        if let [_, low, high, last] = &mut self.points[self.first..] {
            let [a, b, c] = [low.y, high.y, last.y];
            (low.y, high.y, *last) = (a.min(b).min(c), a.max(b).max(c), point);
        } else {
            self.points.push(point);
        }
    }
}

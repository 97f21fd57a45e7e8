//! Replaces a curve by straight chords, for formats that have no curves.

use glam::DVec3;

/// It bounds the work on a curve that winds.
const MOST_HALVINGS: u32 = 16;

/// A point for each distance along a curve, and the metres by which a chord may miss it where it is probed.
pub struct Chorded<'a> {
    pub curve: &'a dyn Fn(f64) -> DVec3,
    pub flatness: f64,
}

impl Chorded<'_> {
    /// Adds the ends of chords, from after `from` up to `to`.
    pub fn extend(&self, from: f64, to: f64, points: &mut Vec<DVec3>) {
        self.halve(from, to, MOST_HALVINGS, points);
    }

    fn halve(&self, from: f64, to: f64, depth: u32, points: &mut Vec<DVec3>) {
        let start = (self.curve)(from);
        let end = (self.curve)(to);
        let ahead = (end - start).normalize_or_zero();
        let strays = |share: f64| {
            ((self.curve)(from + (to - from) * share) - start).reject_from_normalized(ahead).length() > self.flatness
        };
        if depth > 0 && [0.5, 0.25, 0.75].into_iter().any(strays) {
            self.halve(from, from.midpoint(to), depth - 1, points);
            self.halve(from.midpoint(to), to, depth - 1, points);
        } else {
            points.push(end);
        }
    }
}

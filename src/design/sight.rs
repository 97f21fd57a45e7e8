//! How far an object stays in sight over a profile. Nothing beside the line is known.

use glam::DVec2;

use super::rulebook::Sight;
use crate::model::{Profile, REACH, Segment, Span, Vertical};

/// Metres by which the chords may miss a vertical curve. That changes a sight distance by less than 0.05 %.
const FLATNESS: f64 = 2e-4;
/// Metres between the places that are looked from, before the worst are narrowed down.
const SPACING: f64 = 5.0;
const MOST_PER_CHORD: f64 = 400.0;
/// Metres. A view that reaches further has no value.
const HORIZON: f64 = 5000.0;

/// A corner of the polygon that stands in for the profile.
#[derive(Clone, Copy)]
struct Knot {
    distance: f64,
    /// Not a number at a hole in the profile.
    height: f64,
    /// The index of the segment that bends here.
    segment: usize,
}

/// What is seen from one place, in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outlook {
    pub distance: f64,
    /// Infinite if nothing hides the object.
    pub reach: f64,
    /// The index of the segment that hides it.
    pub segment: usize,
}

/// A profile as a polygon, in the direction of travel.
struct Ground {
    knots: Vec<Knot>,
    eye: f64,
    object: f64,
}

fn is_crest(segment: &Segment<Vertical>) -> bool {
    segment.curve.as_ref().and_then(|curve| curve.radius(segment.length)).is_some_and(|radius| radius < 0.0)
}

fn knots(profile: &Profile, Span { from, to }: Span) -> Vec<Knot> {
    let mut knots: Vec<Knot> = Vec::new();
    for index in profile.order.iter().map(|&index| index as usize) {
        let segment = &profile.segments[index];
        let start = segment.start.max(knots.last().map_or(from, |knot| knot.distance));
        let end = segment.end().min(to);
        let Some(curve) = segment.curve.as_ref().filter(|_| end > start) else { continue };
        let radius = curve.radius(segment.length);
        let chords = radius
            .map_or(1.0, |radius| ((end - start) / (8.0 * radius.abs() * FLATNESS).sqrt()).ceil().clamp(1.0, 2000.0));
        let knot = |step: u32| {
            let distance = start + (end - start) * f64::from(step) / chords;
            Knot { distance, height: curve.rise.at(distance - segment.start).height, segment: index }
        };
        let mut first = knot(0);
        match knots.last().copied() {
            Some(last) if start - last.distance > 1.0 => knots.push(Knot { height: f64::NAN, ..last }),
            Some(last) if start - last.distance < REACH && (first.height - last.height).abs() < REACH => {
                knots.pop();
                // The end of a crest belongs to it, and not to the grade that follows.
                if is_crest(&profile.segments[last.segment]) {
                    first.segment = last.segment;
                }
            }
            _ => {}
        }
        knots.push(first);
        knots.extend((1..=chords as u32).map(knot));
    }
    knots
}

impl Ground {
    /// The object is hidden where it first sinks below the steepest ray that has touched the ground.
    fn look(&self, distance: f64) -> Outlook {
        let open = Outlook { distance, reach: f64::INFINITY, segment: 0 };
        let next = self.knots.partition_point(|knot| knot.distance <= distance);
        let Some(&[behind, ahead]) = self.knots.get(next.wrapping_sub(1)..next + 1) else { return open };
        let share = (distance - behind.distance) / (ahead.distance - behind.distance);
        let level = behind.height + (ahead.height - behind.height) * share + self.eye;
        // Points are relative to the eye, and the ray is given by its slope.
        let mut ray = f64::MIN;
        let mut segment = 0;
        let mut before = DVec2::new(0.0, -self.eye);
        for knot in &self.knots[next..] {
            let point = DVec2::new(knot.distance - distance, knot.height - level);
            if point.y.is_nan() || before.x > HORIZON {
                break;
            }
            let clearance = |point: DVec2| point.y + self.object - ray * point.x;
            if clearance(point) < 0.0 {
                let share = clearance(before) / (clearance(before) - clearance(point));
                return Outlook { distance, reach: before.x + (point.x - before.x) * share, segment };
            }
            if point.y > ray * point.x {
                ray = point.y / point.x;
                segment = knot.segment;
            }
            before = point;
        }
        open
    }

    /// Searches around a sampled place for the one with the shortest sight distance.
    fn narrowed(&self, mut least: Outlook, mut step: f64) -> Outlook {
        for _ in 0..8 {
            step /= 2.0;
            let beside = [least.distance - step, least.distance + step].map(|distance| self.look(distance));
            least =
                beside.into_iter().fold(least, |a, b| if b.reach < a.reach && b.segment == a.segment { b } else { a });
        }
        least
    }

    fn outlooks(&self) -> Vec<Outlook> {
        let mut all: Vec<Outlook> = Vec::new();
        for (from, to) in self.knots.windows(2).map(|pair| (pair[0].distance, pair[1].distance)) {
            let count = ((to - from) / SPACING).ceil().min(MOST_PER_CHORD);
            for distance in (0..count as u32).map(|step| from + (to - from) * f64::from(step) / count) {
                if all.last().is_none_or(|last| distance - last.distance > SPACING / 4.0) {
                    all.push(self.look(distance));
                }
            }
        }
        for run in all.chunk_by_mut(|a, b| a.segment == b.segment && a.reach.is_finite() == b.reach.is_finite()) {
            let spacing = SPACING.max((run[run.len() - 1].distance - run[0].distance) / run.len() as f64);
            let least =
                run.iter_mut().filter(|outlook| outlook.reach.is_finite()).min_by(|a, b| a.reach.total_cmp(&b.reach));
            // Only the reach is replaced, and not the distance, so that the list stays in order.
            if let Some(outlook) = least {
                outlook.reach = self.narrowed(*outlook, 2.0 * spacing).reach;
            }
        }
        all
    }
}

impl Sight {
    fn heights(&self) -> [f64; 2] {
        [self.eye, self.object].map(|height| self.unit.to_base(height))
    }

    /// With the stations and against them, each by rising distance.
    pub fn outlooks(&self, profile: &Profile, span: Span) -> [Vec<Outlook>; 2] {
        let [eye, object] = self.heights();
        let knots = knots(profile, span);
        let mirrored = knots.iter().rev().map(|knot| Knot { distance: -knot.distance, ..*knot }).collect();
        let [ahead, back] = [knots, mirrored].map(|knots| Ground { knots, eye, object }.outlooks());
        [ahead, back.into_iter().rev().map(|outlook| Outlook { distance: -outlook.distance, ..outlook }).collect()]
    }

    /// The sight distance over a break of grade between two endless grades, where the gradient falls by `fall`.
    pub fn over_break(&self, fall: f64) -> f64 {
        let [eye, object] = self.heights();
        (eye.sqrt() + object.sqrt()).powi(2) / fall
    }

    /// The sight distance over a crest between two endless grades.
    pub fn over_crest(&self, radius: f64, length: f64) -> f64 {
        let [eye, object] = self.heights();
        let square = (eye.sqrt() + object.sqrt()).powi(2);
        let on_the_curve = (2.0 * radius * square).sqrt();
        if on_the_curve <= length { on_the_curve } else { length / 2.0 + square * radius / length }
    }
}

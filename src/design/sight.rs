//! Finds how far ahead a driver can see an object over the profile. Obstacles beside the alignment are not known.
//!
//! The profile is replaced by a polygon, and the view is traced over it from eye positions a few metres apart.

use glam::DVec2;

use super::rulebook::Sight;
use super::stretch::LARGEST_JOINT_GAP;
use crate::model::{Profile, REACH, Segment, Span, Vertical};

/// Metres by which the chords may miss a vertical curve. That changes a sight distance by less than 0.05 %.
const FLATNESS: f64 = 2e-4;
/// Metres between the eye positions, before the worst are narrowed down.
const SPACING: f64 = 5.0;
const MOST_EYES_PER_CHORD: f64 = 400.0;
const MOST_CHORDS_PER_CURVE: f64 = 2000.0;
/// How often the step is halved in the search for the worst eye position.
const HALVINGS: u32 = 8;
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

/// What is seen from one eye position, in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SightLine {
    /// Where the eye is.
    pub distance: f64,
    /// The sight distance. It is infinite if nothing hides the object.
    pub length: f64,
    /// The index of the segment that hides it.
    pub segment: usize,
}

/// The sight lines along an alignment, each list by rising distance.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SightLines {
    /// Looking towards the end of the alignment.
    pub ahead: Vec<SightLine>,
    /// Looking towards its start.
    pub back: Vec<SightLine>,
}

impl SightLines {
    pub fn both_ways(&self) -> impl Iterator<Item = &SightLine> {
        self.ahead.iter().chain(&self.back)
    }
}

/// A profile as a polygon, in the direction of travel.
struct Ground {
    knots: Vec<Knot>,
    /// The heights of the eye and the object above the profile.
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
        let chords = radius.map_or(1.0, |radius| {
            ((end - start) / (8.0 * radius.abs() * FLATNESS).sqrt()).ceil().clamp(1.0, MOST_CHORDS_PER_CURVE)
        });
        let knot = |step: u32| {
            let distance = start + (end - start) * f64::from(step) / chords;
            Knot { distance, height: curve.rise.at(distance - segment.start).height, segment: index }
        };
        let mut first = knot(0);
        match knots.last().copied() {
            Some(last) if start - last.distance > LARGEST_JOINT_GAP => knots.push(Knot { height: f64::NAN, ..last }),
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
    fn look(&self, distance: f64) -> SightLine {
        let open = SightLine { distance, length: f64::INFINITY, segment: 0 };
        let next = self.knots.partition_point(|knot| knot.distance <= distance);
        let Some(&[behind, ahead]) = self.knots.get(next.wrapping_sub(1)..next + 1) else { return open };
        let share = (distance - behind.distance) / (ahead.distance - behind.distance);
        let eye_height = behind.height + (ahead.height - behind.height) * share + self.eye;
        // Points are relative to the eye, and the ray is given by its slope.
        let mut ray = f64::MIN;
        let mut segment = 0;
        let mut before = DVec2::new(0.0, -self.eye);
        for knot in &self.knots[next..] {
            let point = DVec2::new(knot.distance - distance, knot.height - eye_height);
            if point.y.is_nan() || before.x > HORIZON {
                break;
            }
            let clearance = |point: DVec2| point.y + self.object - ray * point.x;
            if clearance(point) < 0.0 {
                let share = clearance(before) / (clearance(before) - clearance(point));
                return SightLine { distance, length: before.x + (point.x - before.x) * share, segment };
            }
            if point.y > ray * point.x {
                ray = point.y / point.x;
                segment = knot.segment;
            }
            before = point;
        }
        open
    }

    /// Searches around a sampled eye position for the one with the shortest sight distance.
    fn narrowed(&self, mut shortest: SightLine, mut step: f64) -> SightLine {
        for _ in 0..HALVINGS {
            step /= 2.0;
            let neighbours = [shortest.distance - step, shortest.distance + step].map(|distance| self.look(distance));
            shortest = neighbours
                .into_iter()
                .fold(shortest, |a, b| if b.length < a.length && b.segment == a.segment { b } else { a });
        }
        shortest
    }

    fn sight_lines(&self) -> Vec<SightLine> {
        let mut all: Vec<SightLine> = Vec::new();
        for (from, to) in self.knots.windows(2).map(|pair| (pair[0].distance, pair[1].distance)) {
            let count = ((to - from) / SPACING).ceil().min(MOST_EYES_PER_CHORD);
            for distance in (0..count as u32).map(|step| from + (to - from) * f64::from(step) / count) {
                if all.last().is_none_or(|last| distance - last.distance > SPACING / 4.0) {
                    all.push(self.look(distance));
                }
            }
        }
        for run in all.chunk_by_mut(|a, b| a.segment == b.segment && a.length.is_finite() == b.length.is_finite()) {
            let spacing = SPACING.max((run[run.len() - 1].distance - run[0].distance) / run.len() as f64);
            let shortest = run
                .iter_mut()
                .filter(|sight_line| sight_line.length.is_finite())
                .min_by(|a, b| a.length.total_cmp(&b.length));
            // Only the length is replaced, and not the eye position, so that the list stays in order.
            if let Some(sight_line) = shortest {
                sight_line.length = self.narrowed(*sight_line, 2.0 * spacing).length;
            }
        }
        all
    }
}

impl Sight {
    fn heights(&self) -> [f64; 2] {
        [self.eye, self.object].map(|height| self.unit.to_base(height))
    }

    pub fn sight_lines(&self, profile: &Profile, span: Span) -> SightLines {
        let [eye, object] = self.heights();
        let knots = knots(profile, span);
        let mirrored = knots.iter().rev().map(|knot| Knot { distance: -knot.distance, ..*knot }).collect();
        let [ahead, back] = [knots, mirrored].map(|knots| Ground { knots, eye, object }.sight_lines());
        let unmirrored = |sight_line: SightLine| SightLine { distance: -sight_line.distance, ..sight_line };
        SightLines { ahead, back: back.into_iter().rev().map(unmirrored).collect() }
    }

    /// The sight distance over a grade break between two endless grades, where the gradient falls by `fall`.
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

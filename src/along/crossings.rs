//! Finds where other alignments cross or join one.

use std::f64::consts::PI;
use std::ops::ControlFlow;

use glam::{DAffine2, DVec2};

use super::chords::{Chord, Chords};
use crate::model::{Alignment, Id, Plan};

/// Metres. An end that is this near to the other line joins it.
const JOINING: f64 = 0.05;
/// Radians. Lines that cross at a smaller angle run together, and only their rounding makes them cross.
const LEAST_ANGLE: f64 = 1e-3;
/// The most pairs of chords that are tried for one other line. Only lines that coil on one spot have more.
const MOST_PAIRS: usize = 200_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Crossing {
    pub other: Id,
    /// Along the line itself, and along the other.
    pub distances: [f64; 2],
    /// Between the tangents, up to a right angle.
    pub angle: f64,
    /// One of the two ends here.
    pub is_join: bool,
}

/// An alignment's plan in project coordinates.
#[derive(Clone, Copy)]
struct PlacedPlan<'a> {
    id: Id,
    plan: &'a Plan,
    placement: DAffine2,
}

impl<'a> PlacedPlan<'a> {
    fn new((alignment, plan): (&Alignment, &'a Plan)) -> Self {
        Self { id: alignment.id, plan, placement: alignment.plan_placement() }
    }

    fn tangent(&self, distance: f64) -> Option<DVec2> {
        Some(self.placement.transform_vector2(self.plan.pose(distance)?.tangent()))
    }

    /// For each of its ends that lies on the other plan, the distances along itself and along the other.
    fn ends_on(self, other: Self) -> impl Iterator<Item = [f64; 2]> {
        [0.0, self.plan.length()].into_iter().filter_map(move |end| {
            let point = self.placement.transform_point2(self.plan.pose(end)?.point);
            let (foot, _) = other.plan.nearest(other.placement.inverse().transform_point2(point), JOINING)?;
            Some([end, foot])
        })
    }
}

/// The distances along both plans at which the curves of two chords meet, by Newton's method from their middles.
fn meeting(chords: [&Chord; 2], placements: [DAffine2; 2]) -> Option<[f64; 2]> {
    let along_plans = |on_pieces: [f64; 2]| [0, 1].map(|side| chords[side].piece_start + on_pieces[side]);
    let mut on_pieces = chords.map(|chord| chord.span.middle());
    for _ in 0..12 {
        let motion = |side: usize| {
            let (pose, speed) = chords[side].piece.motion(on_pieces[side]);
            (placements[side].transform_point2(pose.point), placements[side].transform_vector2(pose.tangent() * speed))
        };
        let (point, velocity) = motion(0);
        let (other_point, other_velocity) = motion(1);
        let gap = other_point - point;
        if gap.length() < 1e-6 {
            return Some(along_plans(on_pieces));
        }
        let before = on_pieces;
        for (side, across) in [other_velocity, velocity].into_iter().enumerate() {
            let step = gap.perp_dot(across) / velocity.perp_dot(other_velocity);
            if !step.is_finite() {
                return None;
            }
            let span = chords[side].span;
            on_pieces[side] = (on_pieces[side] + step).clamp(span.from, span.to);
        }
        if on_pieces == before {
            // The lines may cross in the small gap that rounding leaves at a joint.
            return (gap.length() < 1e-3).then(|| along_plans(on_pieces));
        }
    }
    None
}

/// `chords` are those of `line`.
fn between(line: PlacedPlan, chords: &Chords, other: PlacedPlan) -> Vec<Crossing> {
    let mut meetings = Vec::new();
    let mut pairs = 0;
    chords.near(&Chords::new(other.plan, other.placement), &mut |chord, other_chord| {
        meetings.extend(meeting([chord, other_chord], [line.placement, other.placement]));
        pairs += 1;
        if pairs < MOST_PAIRS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    if pairs == 0 {
        return Vec::new();
    }
    let crossing = |distances: [f64; 2]| {
        let angle = line.tangent(distances[0])?.angle_to(other.tangent(distances[1])?).abs();
        Some(Crossing { other: other.id, distances, angle: angle.min(PI - angle), is_join: false })
    };
    let ends = line.ends_on(other).chain(other.ends_on(line).map(|[end, foot]| [foot, end]));
    let mut found: Vec<Crossing> = ends.filter_map(crossing).map(|join| Crossing { is_join: true, ..join }).collect();

    // Near a join the lines may also cross before they have parted, and that is not a second place.
    let joins: Vec<f64> = found.iter().map(|join| join.distances[0]).collect();
    let is_clear = |crossing: &Crossing| {
        let has_parted = |join: &f64| (join - crossing.distances[0]).abs() * crossing.angle > 2.0 * JOINING;
        crossing.angle > LEAST_ANGLE && joins.iter().all(has_parted)
    };
    found.extend(meetings.into_iter().filter_map(crossing).filter(is_clear));
    sort_by_distance(&mut found);
    found.dedup_by(|a, b| [0, 1].iter().all(|&side| (a.distances[side] - b.distances[side]).abs() < 2.0 * JOINING));
    found
}

fn sort_by_distance(crossings: &mut [Crossing]) {
    crossings.sort_by(|a, b| a.distances[0].total_cmp(&b.distances[0]));
}

/// By rising distance.
pub fn crossings<'a>(
    line: (&Alignment, &Plan),
    others: impl Iterator<Item = (&'a Alignment, &'a Plan)>,
) -> Vec<Crossing> {
    let mut others = others.peekable();
    if others.peek().is_none() {
        return Vec::new();
    }
    let line = PlacedPlan::new(line);
    let chords = Chords::new(line.plan, line.placement);
    let mut all: Vec<Crossing> = others.flat_map(|other| between(line, &chords, PlacedPlan::new(other))).collect();
    sort_by_distance(&mut all);
    all
}

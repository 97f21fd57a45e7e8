//! Where other alignments cross or join one.

use std::f64::consts::PI;

use glam::{DAffine2, DVec2};

use super::chords::{Chord, Chords};
use crate::model::{Alignment, Id, Plan};
use crate::sort::SortByNumber;

/// Metres. An end that is this near to the other line joins it.
const JOINING: f64 = 0.05;
/// Radians. Lines that cross at less only waver about each other.
const LEAST_ANGLE: f64 = 1e-3;
/// Of pairs of chords for one other line. Only lines that coil on one spot have more.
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

/// Newton's method on both distances, from the middles of the chords.
fn meeting(chords: [&Chord; 2], placements: [DAffine2; 2]) -> Option<[f64; 2]> {
    let mut at = chords.map(|own| own.range.0.midpoint(own.range.1));
    for _ in 0..12 {
        let [(a, along_a), (b, along_b)] = [0, 1].map(|side| {
            let (pose, speed) = chords[side].piece.motion(at[side]);
            (placements[side].transform_point2(pose.point), placements[side].transform_vector2(pose.tangent() * speed))
        });
        if a.distance(b) < 1e-6 {
            return Some([0, 1].map(|side| chords[side].start + at[side]));
        }
        let before = at;
        for (side, across) in [along_b, along_a].into_iter().enumerate() {
            let step = Some((b - a).perp_dot(across) / along_a.perp_dot(along_b)).filter(|own| own.is_finite())?;
            at[side] = (at[side] + step).clamp(chords[side].range.0, chords[side].range.1);
        }
        if at == before {
            // It may cross in the rounding gap of a joint.
            return (a.distance(b) < 1e-3).then(|| [0, 1].map(|side| chords[side].start + at[side]));
        }
    }
    None
}

fn between(lines: [(&Alignment, &Plan); 2], chords: &Chords) -> Vec<Crossing> {
    let placements = lines.map(|own| own.0.plan_placement());
    let (mut places, mut pairs) = (Vec::new(), 0);
    chords.near(&Chords::new(lines[1].1, placements[1]), &mut |a, b| {
        places.extend(meeting([a, b], placements));
        pairs += 1;
        pairs < MOST_PAIRS
    });
    if pairs == 0 {
        return Vec::new();
    }
    let crossing = |distances: [f64; 2], is_join: bool| {
        let tangent =
            |side: usize| Some(placements[side].transform_vector2(lines[side].1.pose(distances[side])?.tangent()));
        let angle = DVec2::angle_to(tangent(0)?, tangent(1)?).abs();
        Some(Crossing { other: lines[1].0.id, distances, angle: angle.min(PI - angle), is_join })
    };
    let join = |(side, end): (usize, f64)| {
        let point = placements[side].transform_point2(lines[side].1.pose(end)?.point);
        let (foot, _) = lines[1 - side].1.nearest(placements[1 - side].inverse().transform_point2(point), JOINING)?;
        crossing(if side == 0 { [end, foot] } else { [foot, end] }, true)
    };
    let ends = [0, 1].map(|side| [(side, 0.0), (side, lines[side].1.length())]);
    let mut found: Vec<Crossing> = ends.into_iter().flatten().filter_map(join).collect();
    let joins: Vec<f64> = found.iter().map(|own| own.distances[0]).collect();
    let is_apart = |own: &Crossing| joins.iter().all(|at| (at - own.distances[0]).abs() * own.angle > 2.0 * JOINING);
    found.extend(
        places
            .into_iter()
            .filter_map(|own| crossing(own, false))
            .filter(|own| own.angle > LEAST_ANGLE && is_apart(own)),
    );
    found.sort_by_number(|own| own.distances[0]);
    found.dedup_by(|a, b| [0, 1].iter().all(|&side| (a.distances[side] - b.distances[side]).abs() < 2.0 * JOINING));
    found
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
    let chords = Chords::new(line.1, line.0.plan_placement());
    let mut all: Vec<Crossing> = others.flat_map(|other| between([line, other], &chords)).collect();
    all.sort_by_number(|own| own.distances[0]);
    all
}

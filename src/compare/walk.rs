//! Walks along one line, and follows the nearest point on another.

use glam::DVec2;

use super::line::Line;

/// Metres. Two files round one joint differently, and put it up to this far apart.
pub const SAME_JOINT: f64 = 0.1;
/// How often a walk may search the whole of the other line. After that it only follows the branch that it is on.
const MOST_SEARCHES: u32 = 400;
/// Metres. A walk stops at least this often, where the line has few joints.
const STRIDE: f64 = 100.0;

/// A distance on one line, with that of the nearest point on another.
#[derive(Clone, Copy)]
pub struct Knot {
    pub here: f64,
    pub there: f64,
}

/// Gives a knot at each of the `joints` of `line`, and more between those that lie far apart.
pub fn walk(line: &Line, joints: &[f64], other: &Line) -> Vec<Knot> {
    let mut knots: Vec<Knot> = Vec::new();
    let mut searches = 0;
    let mut last_gap = 0.0;
    for here in stops(joints) {
        let Some((point, velocity)) = line.motion(here) else { continue };
        let gap = |there: f64| gap(other, there, point);
        let followed = knots.last().and_then(|last| {
            let (_, heading) = line.motion(last.here)?;
            let (_, other_heading) = other.motion(last.there)?;
            other.foot(point, None, last.there + other_heading.dot(heading).signum() * (here - last.here))
        });
        let is_lost =
            followed.is_none_or(|there| gap(there) > 1.0 + 1.2 * last_gap || !(0.0..=other.length()).contains(&there));
        searches += u32::from(is_lost);
        let mut searched = if knots.is_empty() { common_start(other, point, velocity) } else { None };
        if searched.is_none() && is_lost && searches <= MOST_SEARCHES {
            searched = other.nearest(point);
        }
        let there = match (followed, searched) {
            (Some(followed), Some(searched)) if gap(searched) < gap(followed) - SAME_JOINT => searched,
            (Some(there), _) | (None, Some(there)) => there,
            (None, None) => continue,
        };
        last_gap = gap(there);
        knots.push(Knot { here, there });
    }
    knots
}

/// How far a point lies from a place on a line.
fn gap(line: &Line, distance: f64, point: DVec2) -> f64 {
    line.point(distance.clamp(0.0, line.length())).map_or(f64::INFINITY, |foot| foot.distance(point))
}

/// The end of `other` from which it sets out together with the walk. A line that closes on itself has both ends
/// there, so the nearest point alone would not tell which is meant.
fn common_start(other: &Line, point: DVec2, velocity: DVec2) -> Option<f64> {
    let sets_out = |&end: &f64| {
        let leads_inwards = |(_, ahead): (DVec2, DVec2)| (ahead.dot(velocity) > 0.0) == (end == 0.0);
        gap(other, end, point) < SAME_JOINT && other.motion(end).is_some_and(leads_inwards)
    };
    other.foot(point, None, [0.0, other.length()].into_iter().find(sets_out)?)
}

fn stops(joints: &[f64]) -> impl Iterator<Item = f64> {
    let between = joints.windows(2).flat_map(|ends| {
        let length = ends[1] - ends[0];
        let count = (length / STRIDE).ceil().clamp(1.0, 50.0);
        (0..count as u32).map(move |index| ends[0] + length * f64::from(index) / count)
    });
    between.chain(joints.last().copied())
}

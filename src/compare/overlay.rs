//! Two lines laid over each other: which place of the second lies beside each place of the first.

use super::dimension::Dimension;
use super::line::Line;
use crate::sort::SortByNumber;

/// How often a walk may look at the whole of the other line. After that it follows the nearest branch.
const MOST_SEARCHES: u32 = 400;
/// Metres. A walk looks at least this often, where the line has few joints.
const STRIDE: f64 = 100.0;
/// Metres. Two files round one joint differently, and put it up to this far apart.
const ONE_JOINT: f64 = 0.1;

#[derive(Clone)]
pub struct Overlay {
    pub lines: [Line; 2],
    /// 1, or -1 if the second runs the other way.
    pub sense: f64,
    /// Distances on the first, rising, each with that on the second.
    knots: Vec<Knot>,
}

/// The second line beside one place of the first.
#[derive(Clone, Copy, Default)]
pub struct Beside {
    /// On the second. It may be beyond an end.
    pub distance: f64,
    /// The second less the first, by dimension. Sideways is positive to the left.
    pub differences: [Option<f64>; 4],
    /// Of the height midway between the rails.
    pub pivot: Option<f64>,
    /// Whether each has a height there.
    pub has_heights: [bool; 2],
}

impl Beside {
    pub fn difference(&self, dimension: Dimension) -> Option<f64> {
        let [plan, height, cant, station] = self.differences;
        match dimension {
            Dimension::Plan => plan,
            Dimension::Height => height,
            Dimension::Cant => cant,
            Dimension::Station => station,
            Dimension::Extent => None,
        }
    }
}

/// A distance on one line, with that of the nearest point on another.
#[derive(Clone, Copy)]
struct Knot {
    here: f64,
    there: f64,
}

/// For rising distances on one line, finds the nearest points on another.
fn walk(line: &Line, other: &Line, distances: &[f64]) -> Vec<Knot> {
    let mut knots: Vec<Knot> = Vec::new();
    let mut searches = 0;
    let mut last_gap = 0.0;
    for &distance in distances {
        let Some((point, velocity)) = line.motion(distance) else { continue };
        let followed = knots.last().and_then(|last| {
            let sense = other.motion(last.there)?.1.dot(line.motion(last.here)?.1).signum();
            other.foot(point, None, last.there + sense * (distance - last.here))
        });
        let gap = |there: f64| {
            other.point(there.clamp(0.0, other.length())).map_or(f64::INFINITY, |foot| foot.distance(point))
        };
        let is_lost =
            followed.is_none_or(|there| gap(there) > 1.0 + 1.2 * last_gap || !(0.0..=other.length()).contains(&there));
        searches += u32::from(is_lost);
        // A line that closes on itself starts where it also ends.
        let start = [0.0, other.length()].into_iter().filter(|_| knots.is_empty()).find(|&end| {
            gap(end) < ONE_JOINT
                && other.motion(end).is_some_and(|(_, ahead)| (ahead.dot(velocity) > 0.0) == (end == 0.0))
        });
        let found = start
            .and_then(|end| other.foot(point, None, end))
            .or_else(|| (is_lost && searches <= MOST_SEARCHES).then(|| other.nearest(point))?);
        let nearer = |a: f64, b: f64| if gap(b) < gap(a) - ONE_JOINT { b } else { a };
        let Some(there) = [followed, found].into_iter().flatten().reduce(nearer) else { continue };
        last_gap = gap(there);
        knots.push(Knot { here: distance, there });
    }
    knots
}

/// The joints, with more distances between those that lie far apart.
fn filled(joints: &[f64]) -> Vec<f64> {
    let between = joints.windows(2).flat_map(|ends| {
        let length = ends[1] - ends[0];
        let count = (length / STRIDE).ceil().clamp(1.0, 50.0);
        (0..count as u32).map(move |index| ends[0] + length * f64::from(index) / count)
    });
    between.chain(joints.last().copied()).collect()
}

impl Overlay {
    pub fn new(first: Line, second: Line) -> Self {
        let knots = walk(&first, &second, &filled(&first.joints()));
        let beside = knots.iter().filter(|knot| (-ONE_JOINT..=second.length() + ONE_JOINT).contains(&knot.there));
        let agreement: f64 =
            beside.filter_map(|knot| Some(first.motion(knot.here)?.1.dot(second.motion(knot.there)?.1))).sum();
        Self { sense: if agreement < 0.0 { -1.0 } else { 1.0 }, lines: [first, second], knots }
    }

    /// The stretches of the first on which both lines are smooth, and where the second's ends lie beside the first.
    pub fn stretches(&self) -> (Vec<(f64, f64)>, [Option<f64>; 2]) {
        let [first, second] = &self.lines;
        let joints = second.joints();
        let seconds = walk(second, first, &filled(&joints));
        let ends = [0.0, second.length()]
            .map(|end| seconds.iter().find(|knot| (knot.here - end).abs() < 1e-5).map(|knot| knot.there));
        let is_joint = |distance: f64| joints.binary_search_by(|joint| joint.total_cmp(&distance)).is_ok();
        let mut cuts: Vec<(f64, bool)> = first.joints().into_iter().map(|joint| (joint, false)).collect();
        cuts.extend(
            seconds
                .iter()
                .filter(|knot| is_joint(knot.here) && (0.0..first.length()).contains(&knot.there))
                .map(|knot| (knot.there, true)),
        );
        cuts.sort_by_number(|&(distance, _)| distance);
        // Between two files' places of one step, each would be held against the other side of it.
        let shortest =
            |ends: &[(f64, bool)]| if ends[0].1 == ends[1].1 { 4e-3 } else { ONE_JOINT.min(first.length() / 4.0) };
        (
            cuts.windows(2)
                .filter(|ends| ends[1].0 - ends[0].0 > shortest(ends))
                .map(|ends| (ends[0].0, ends[1].0))
                .collect(),
            ends,
        )
    }

    /// The distance of the second's nearest point.
    pub fn across(&self, distance: f64) -> Option<f64> {
        let next = self.knots.partition_point(|knot| knot.here <= distance);
        let &Knot { here: before, there } = self.knots.get(next.saturating_sub(1))?;
        self.lines[1].foot(self.lines[0].point(distance)?, None, there + self.sense * (distance - before))
    }

    pub fn beside(&self, distance: f64) -> Option<Beside> {
        let ([first, second], there) = (&self.lines, self.across(distance)?);
        if !(-1e-3..=second.length() + 1e-3).contains(&there) {
            return Some(Beside { distance: there, ..Beside::default() });
        }
        let ((point, velocity), nearest) = (first.motion(distance)?, second.point(there)?);
        let (tangent, away) = (velocity.normalize_or_zero(), nearest - point);
        let is_square = away.dot(tangent).abs() < 1e-5;
        let square =
            (!is_square).then(|| Some(second.point(second.foot(point, Some(tangent), there)?)? - point)).flatten();
        // Where the second runs across the first, the normal meets it far off or not at all.
        let sideways =
            match square.filter(|square| square.dot(tangent).abs() < 1e-3 && square.length() < 2.0 * away.length()) {
                Some(square) => tangent.perp_dot(square),
                None if away.length() < ONE_JOINT => tangent.perp_dot(away),
                None => away.length().copysign(tangent.perp_dot(away)),
            };
        let (heights, rails) =
            ([first.height(distance), second.height(there)], first.rails(distance).zip(second.rails(there)));
        let station = second.station(there) - first.station(distance);
        Some(Beside {
            distance: there,
            differences: [
                Some(sideways),
                heights[0].zip(heights[1]).map(|(a, b)| b - a),
                rails.map(|(a, b)| self.sense * b.applied() - a.applied()),
                Some(station),
            ],
            pivot: rails.map(|(a, b)| b.mean() - a.mean()),
            has_heights: heights.map(|height| height.is_some()),
        })
    }

    pub fn difference(&self, distance: f64, dimension: Dimension) -> Option<f64> {
        self.beside(distance)?.difference(dimension)
    }
}

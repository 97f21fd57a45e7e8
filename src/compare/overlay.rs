//! Two lines laid over each other: which place of the second lies beside each place of the first.

use super::line::Line;
use super::outcome::Dimension;
use crate::sort::SortByNumber;

/// How often a walk may look at the whole of the other line. After that it follows the nearest branch.
const MOST_SEARCHES: u32 = 400;
/// Metres. A walk looks at least this often, where the line has few joints.
const STRIDE: f64 = 100.0;
/// Metres. Two files round one joint differently, and put it up to this far apart.
const ONE_JOINT: f64 = 0.1;

pub struct Overlay {
    pub lines: [Line; 2],
    /// 1, or -1 if the second runs the other way.
    pub sense: f64,
    /// Distances on the first, rising, each with that on the second.
    knots: Vec<(f64, f64)>,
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

/// For rising distances on one line, those of the nearest points on another.
fn walk(own: &Line, other: &Line, distances: &[f64]) -> Vec<(f64, f64)> {
    let (mut knots, mut searches, mut away) = (Vec::<(f64, f64)>::new(), 0, 0.0);
    for &distance in distances {
        let Some((point, velocity)) = own.motion(distance) else { continue };
        let followed = knots.last().and_then(|&(before, there)| {
            let sense = other.motion(there)?.1.dot(own.motion(before)?.1).signum();
            other.foot(point, None, there + sense * (distance - before))
        });
        let apart =
            |there: f64| other.point(there.clamp(0.0, other.length())).map_or(f64::INFINITY, |own| own.distance(point));
        let is_lost =
            followed.is_none_or(|there| apart(there) > 1.0 + 1.2 * away || !(0.0..=other.length()).contains(&there));
        searches += u32::from(is_lost);
        // A line that closes on itself starts where it also ends.
        let start = [0.0, other.length()].into_iter().filter(|_| knots.is_empty()).find(|&end| {
            apart(end) < ONE_JOINT && other.motion(end).is_some_and(|own| (own.1.dot(velocity) > 0.0) == (end == 0.0))
        });
        let found = start
            .and_then(|end| other.foot(point, None, end))
            .or_else(|| (is_lost && searches <= MOST_SEARCHES).then(|| other.nearest(point))?);
        let Some(there) =
            [followed, found].into_iter().flatten().reduce(|a, b| if apart(b) < apart(a) - ONE_JOINT { b } else { a })
        else {
            continue;
        };
        away = apart(there);
        knots.push((distance, there));
    }
    knots
}

/// With more between them, wherever they lie far apart.
fn filled(joints: &[f64]) -> Vec<f64> {
    let between = joints.windows(2).flat_map(|own| {
        let count = ((own[1] - own[0]) / STRIDE).ceil().clamp(1.0, 50.0);
        (0..count as u32).map(move |index| own[0] + (own[1] - own[0]) * f64::from(index) / count)
    });
    between.chain(joints.last().copied()).collect()
}

impl Overlay {
    pub fn new(first: Line, second: Line) -> Self {
        let knots = walk(&first, &second, &filled(&first.joints()));
        let beside = knots.iter().filter(|own| (-ONE_JOINT..=second.length() + ONE_JOINT).contains(&own.1));
        let agreement: f64 = beside.filter_map(|own| Some(first.motion(own.0)?.1.dot(second.motion(own.1)?.1))).sum();
        Self { sense: if agreement < 0.0 { -1.0 } else { 1.0 }, lines: [first, second], knots }
    }

    /// The stretches of the first on which both lines are smooth, and where the second's ends lie beside the first.
    pub fn stretches(&self) -> (Vec<(f64, f64)>, [Option<f64>; 2]) {
        let [first, second] = &self.lines;
        let (joints, seconds) = (second.joints(), walk(second, first, &filled(&second.joints())));
        let ends =
            [0.0, second.length()].map(|end| seconds.iter().find(|own| (own.0 - end).abs() < 1e-5).map(|own| own.1));
        let is_joint = |distance: f64| joints.binary_search_by(|own| own.total_cmp(&distance)).is_ok();
        let mut cuts: Vec<(f64, bool)> = first.joints().into_iter().map(|own| (own, false)).collect();
        cuts.extend(
            seconds
                .iter()
                .filter(|own| is_joint(own.0) && (0.0..first.length()).contains(&own.1))
                .map(|own| (own.1, true)),
        );
        cuts.sort_by_number(|own| own.0);
        // Between two files' places of one step, each would be held against the other side of it.
        let shortest =
            |own: &[(f64, bool)]| if own[0].1 == own[1].1 { 4e-3 } else { ONE_JOINT.min(first.length() / 4.0) };
        (
            cuts.windows(2).filter(|own| own[1].0 - own[0].0 > shortest(own)).map(|own| (own[0].0, own[1].0)).collect(),
            ends,
        )
    }

    /// The distance of the second's nearest point.
    pub fn across(&self, distance: f64) -> Option<f64> {
        let next = self.knots.partition_point(|own| own.0 <= distance);
        let &(before, there) = self.knots.get(next.saturating_sub(1))?;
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
        let sideways = match square.filter(|own| own.dot(tangent).abs() < 1e-3 && own.length() < 2.0 * away.length()) {
            Some(own) => tangent.perp_dot(own),
            None if away.length() < ONE_JOINT => tangent.perp_dot(away),
            None => away.length().copysign(tangent.perp_dot(away)),
        };
        let (heights, rails) =
            ([first.height(distance), second.height(there)], first.rails(distance).zip(second.rails(there)));
        let station = second.alignment.stationing.station(there) - first.alignment.stationing.station(distance);
        Some(Beside {
            distance: there,
            differences: [
                Some(sideways),
                heights[0].zip(heights[1]).map(|(a, b)| b - a),
                rails.map(|(a, b)| self.sense * (b[1] - b[0]) - (a[1] - a[0])),
                Some(station),
            ],
            pivot: rails.map(|(a, b)| (b[0] + b[1] - a[0] - a[1]) / 2.0),
            has_heights: heights.map(|own| own.is_some()),
        })
    }

    pub fn difference(&self, distance: f64, dimension: Dimension) -> Option<f64> {
        *self.beside(distance)?.differences.get(dimension as usize)?
    }
}

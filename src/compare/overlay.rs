//! Relates two lines point by point: for each distance on the first, it finds the nearest point of the second, and the
//! differences between them there. A *joint* is where a line stops being smooth in plan, profile, cant or stations.

use glam::DVec2;

use super::dimension::Dimension;
use super::explanation::Side;
use super::line::Line;
use super::walk::{Knot, SAME_JOINT, walk};
use crate::model::Span;

/// Metres. A stretch between two joints of one line that is shorter is not measured.
const SHORTEST_STRETCH: f64 = 4e-3;
/// Metres. A point that is no further beyond an end of a line still counts as on it.
pub const END_TOLERANCE: f64 = 1e-3;

#[derive(Clone)]
pub struct Overlay {
    pub lines: [Line; 2],
    /// 1, or -1 if the second runs the other way.
    pub sense: f64,
    /// Distances on the first, rising, each with that on the second.
    knots: Vec<Knot>,
}

/// How the second line differs from the first at one distance: its values less those of the first. A difference is
/// None where either line lacks the value, and all are None beyond an end of either line.
#[derive(Clone, Copy, Default)]
pub struct Deviation {
    /// The distance of the nearest point on the second line. It may be beyond an end.
    pub distance_on_second: f64,
    /// Square to the first line, and positive to the left.
    plan: Option<f64>,
    height: Option<f64>,
    /// Of the applied cant.
    cant: Option<f64>,
    station: Option<f64>,
    /// Of the height midway between the rails, which shows the point that the track is rotated about.
    pub pivot: Option<f64>,
    /// Set if one line has a height there and the other has none.
    pub only_height: Option<Side>,
}

impl Deviation {
    pub fn difference(&self, dimension: Dimension) -> Option<f64> {
        match dimension {
            Dimension::Plan => self.plan,
            Dimension::Height => self.height,
            Dimension::Cant => self.cant,
            Dimension::Station => self.station,
            Dimension::Extent => None,
        }
    }
}

/// One of the places on the first line at which the two are compared.
pub struct Sample {
    pub distance: f64,
    /// The length of line that it stands for.
    pub weight: f64,
    pub deviation: Deviation,
}

/// How the joints of both lines divide the first.
pub struct Division {
    /// On each of these, both lines are smooth.
    pub stretches: Vec<Span>,
    /// The distances on the first line beside the second's start and end.
    pub second_start: Option<f64>,
    pub second_end: Option<f64>,
}

/// A joint of either line, as a distance on the first.
struct Cut {
    distance: f64,
    side: Side,
}

impl Overlay {
    pub fn new(first: Line, second: Line) -> Self {
        let knots = walk(&first, &first.joints(), &second);
        let alignment_of_headings = |knot: &Knot| {
            let (_, heading) = first.motion(knot.here)?;
            let (_, other_heading) = second.motion(knot.there)?;
            Some(heading.dot(other_heading))
        };
        let overlapping =
            knots.iter().filter(|knot| (-SAME_JOINT..=second.length() + SAME_JOINT).contains(&knot.there));
        let agreement: f64 = overlapping.filter_map(alignment_of_headings).sum();
        Self { sense: if agreement < 0.0 { -1.0 } else { 1.0 }, lines: [first, second], knots }
    }

    pub fn division(&self) -> Division {
        let [first, second] = &self.lines;
        let joints = second.joints();
        let knots = walk(second, &joints, first);
        let on_first = |end: f64| knots.iter().find(|knot| (knot.here - end).abs() < 1e-5).map(|knot| knot.there);
        let is_joint = |distance: f64| joints.binary_search_by(|joint| joint.total_cmp(&distance)).is_ok();
        let of_second = knots.iter().filter(|knot| is_joint(knot.here) && (0.0..first.length()).contains(&knot.there));
        let mut cuts: Vec<Cut> =
            first.joints().into_iter().map(|distance| Cut { distance, side: Side::First }).collect();
        cuts.extend(of_second.map(|knot| Cut { distance: knot.there, side: Side::Second }));
        cuts.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let stretch = |ends: &[Cut]| {
            // Where the files put one step a little apart, the value before it would be compared with that after it.
            let shortest =
                if ends[0].side == ends[1].side { SHORTEST_STRETCH } else { SAME_JOINT.min(first.length() / 4.0) };
            Some(Span::new(ends[0].distance, ends[1].distance)).filter(|span| span.length() > shortest)
        };
        Division {
            stretches: cuts.windows(2).filter_map(stretch).collect(),
            second_start: on_first(0.0),
            second_end: on_first(second.length()),
        }
    }

    /// The distance of the second's nearest point.
    pub fn across(&self, distance: f64) -> Option<f64> {
        let next = self.knots.partition_point(|knot| knot.here <= distance);
        let &Knot { here: before, there } = self.knots.get(next.saturating_sub(1))?;
        self.lines[1].foot(self.lines[0].point(distance)?, None, there + self.sense * (distance - before))
    }

    pub fn deviation(&self, distance: f64) -> Option<Deviation> {
        let [first, second] = &self.lines;
        let there = self.across(distance)?;
        let reaches = |line: &Line, distance: f64| (-END_TOLERANCE..=line.length() + END_TOLERANCE).contains(&distance);
        if !reaches(first, distance) || !reaches(second, there) {
            return Some(Deviation { distance_on_second: there, ..Deviation::default() });
        }
        let sideways = self.sideways(distance, there)?;
        let heights = [first.height(distance), second.height(there)];
        let height = heights[0].zip(heights[1]).map(|(a, b)| b - a);
        let rails = first.rails(distance).zip(second.rails(there));
        let cant = rails.map(|(a, b)| self.sense * b.applied() - a.applied());
        let station = second.station(there) - first.station(distance);
        Some(Deviation {
            distance_on_second: there,
            plan: Some(sideways),
            height,
            cant,
            station: Some(station),
            pivot: rails.map(|(a, b)| b.mean() - a.mean()),
            only_height: Side::only(heights, |height| height.is_some()),
        })
    }

    /// How far the second line lies to the left, square to the first. `there` is its nearest point.
    fn sideways(&self, distance: f64, there: f64) -> Option<f64> {
        let [first, second] = &self.lines;
        let (point, velocity) = first.motion(distance)?;
        let tangent = velocity.normalize_or_zero();
        let to_nearest = second.point(there)? - point;
        let along_normal = || Some(second.point(second.foot(point, Some(tangent), there)?)? - point);
        let is_square = to_nearest.dot(tangent).abs() < 1e-5;
        let to_square = if is_square { None } else { along_normal() };
        // Where the second runs across the first, the normal meets it far off or not at all.
        let is_usable = |way: &DVec2| way.dot(tangent).abs() < 1e-3 && way.length() < 2.0 * to_nearest.length();
        Some(match to_square.filter(is_usable) {
            Some(to_square) => tangent.perp_dot(to_square),
            None if to_nearest.length() < SAME_JOINT => tangent.perp_dot(to_nearest),
            None => to_nearest.length().copysign(tangent.perp_dot(to_nearest)),
        })
    }

    /// As `difference`, but None where the cant of a line is only taken for level because its file gives none.
    pub fn stated_difference(&self, distance: f64, dimension: Dimension) -> Option<f64> {
        let [first, second] = &self.lines;
        let deviation = self.deviation(distance)?;
        let is_stated = dimension != Dimension::Cant
            || first.states_cant(distance) && second.states_cant(deviation.distance_on_second);
        deviation.difference(dimension).filter(|_| is_stated)
    }

    pub fn difference(&self, distance: f64, dimension: Dimension) -> Option<f64> {
        self.deviation(distance)?.difference(dimension)
    }
}

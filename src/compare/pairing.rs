//! Guesses which place of the second line is which of the first, by distance along them and wherever they lie.

use glam::{DAffine2, DVec2};

use super::line::Line;

const PROBES: u32 = 48;
/// How many curves of the same length and radius are tried as the same curve.
const MOST_CURVES: usize = 4;

/// Evenly spaced distances along a line, with both ends.
pub fn probes(line: &Line) -> impl Iterator<Item = f64> {
    (0..=PROBES).map(|index| line.length() * f64::from(index) / f64::from(PROBES))
}

/// The share of a line that so many of its probes stand for.
pub fn share_of_probes(count: usize) -> f64 {
    count as f64 / f64::from(PROBES + 1)
}

/// Pairs each distance on the first line with one on the second.
#[derive(Clone, Copy)]
pub struct Pairing {
    /// The distance on the first line of the place that is taken to be the same on both.
    pub anchor: f64,
    /// The distance of that place on the second.
    anchor_on_second: f64,
    /// 1, or -1 if the second runs the other way.
    sense: f64,
}

/// Two points, one of each line, that a pairing takes for the same.
#[derive(Clone, Copy)]
pub struct PointPair {
    /// On the first line.
    pub distance: f64,
    pub first: DVec2,
    pub second: DVec2,
}

impl PointPair {
    pub fn displacement(&self) -> DVec2 {
        self.second - self.first
    }

    /// How far apart the points are once the second has been moved.
    pub fn miss(&self, motion: DAffine2) -> f64 {
        motion.transform_point2(self.second).distance(self.first)
    }
}

impl Pairing {
    pub const FROM_START: Self = Self { anchor: 0.0, anchor_on_second: 0.0, sense: 1.0 };

    /// From the start, from the end, from a curve that both have, and backwards.
    pub fn candidates([first, second]: &[Line; 2]) -> Vec<Self> {
        let from_end = Self { anchor: first.length(), anchor_on_second: second.length(), sense: 1.0 };
        let mut all = vec![Self::FROM_START, from_end];
        let pieces = |line| Line::plan(line).into_iter().flat_map(|plan| plan.pieces());
        for (anchor, curve) in pieces(first).filter(|(_, piece)| piece.start.curvature != 0.0).take(MOST_CURVES) {
            let same = pieces(second).find(|(_, other)| {
                (other.length - curve.length).abs() < 1e-3
                    && (other.start.curvature - curve.start.curvature).abs() < 1e-7
            });
            all.extend(same.map(|(anchor_on_second, _)| Self { anchor, anchor_on_second, sense: 1.0 }));
        }
        all.push(Self { anchor: 0.0, anchor_on_second: second.length(), sense: -1.0 });
        all
    }

    pub fn on_second(self, distance: f64) -> f64 {
        self.anchor_on_second + self.sense * (distance - self.anchor)
    }

    /// None where the second line does not reach.
    pub fn at(self, first: &Line, second: &Line, distance: f64) -> Option<PointPair> {
        let there = self.on_second(distance);
        if !(-0.01..=second.length() + 0.01).contains(&there) {
            return None;
        }
        Some(PointPair { distance, first: first.point(distance)?, second: second.point(there)? })
    }

    pub fn at_probes(self, first: &Line, second: &Line) -> Vec<PointPair> {
        probes(first).filter_map(|distance| self.at(first, second, distance)).collect()
    }

    /// Where both lines have an end, or a joint of the plan, the profile or the cant.
    pub fn at_common_joints(self, first: &Line, second: &Line, tolerance: f64) -> Vec<PointPair> {
        let joints_of_second = second.joints();
        let is_common = |distance: &f64| {
            let there = self.on_second(*distance);
            let next = joints_of_second.partition_point(|joint| *joint < there - 2.0 * tolerance);
            joints_of_second.get(next).is_some_and(|joint| *joint <= there + 2.0 * tolerance)
        };
        first.joints().into_iter().filter(is_common).filter_map(|distance| self.at(first, second, distance)).collect()
    }
}

//! The horizontal curve of an alignment.

use std::sync::Arc;

use glam::DVec2;

use super::Chain;
use crate::curve::{Piece, Pose};

#[derive(Clone)]
pub struct Horizontal {
    pub piece: Arc<Piece>,
    /// At its start and its end, as designed. A cubic parabola only comes close to them.
    pub curvatures: [f64; 2],
    /// Only LandXML states where an element ends.
    pub stated_end: Option<StatedEnd>,
}

#[derive(Clone, Copy)]
pub struct StatedEnd {
    pub point: DVec2,
    /// The step in metres to which the points of its plan are written.
    pub step: f64,
}

impl From<Piece> for Horizontal {
    fn from(piece: Piece) -> Self {
        Self { curvatures: [piece.start.curvature, piece.end.curvature], piece: Arc::new(piece), stated_end: None }
    }
}

pub type Plan = Chain<Horizontal>;

/// A few segments in a row, so that a drawing can pass over them at once.
#[derive(Clone)]
pub struct Block {
    /// A circle that holds them.
    pub centre: DVec2,
    pub radius: f64,
    /// Their distances and their ends, if they have no hole or gap.
    pub whole: Option<[(f64, DVec2); 2]>,
}

impl Plan {
    /// Those that may touch `from..=to`, with the indices of their segments, by rising distance.
    pub fn blocks(&self, from: f64, to: f64) -> impl Iterator<Item = (&Block, &[u32])> {
        const SIZE: usize = 12;
        let block = |indices: &[u32]| {
            let segments = indices.iter().map(|&own| &self.segments[own as usize]);
            let pieces: Vec<_> = segments.filter_map(|own| Some((own.start, &*own.curve.as_ref()?.piece))).collect();
            let ends = pieces
                .first()
                .zip(pieces.last())
                .map(|(a, b)| [(a.0, a.1.start.point), (b.0 + b.1.length, b.1.end.point)]);
            let centre = ends.map_or(DVec2::ZERO, |[a, b]| a.1.midpoint(b.1));
            let reach = |own: &(f64, &Piece)| own.1.least_distance(centre) + own.1.length * own.1.stretch;
            let is_whole = pieces.len() == indices.len()
                && pieces.windows(2).all(|own| own[0].1.end.point.distance(own[1].1.start.point) < 0.01);
            Block { centre, radius: pieces.iter().map(reach).fold(0.0, f64::max), whole: ends.filter(|_| is_whole) }
        };
        let (all, ranks) =
            (self.blocks.get_or_init(|| self.order.chunks(SIZE).map(block).collect()), self.ranks(from, to));
        all.iter().zip(self.order.chunks(SIZE)).take(ranks.end.div_ceil(SIZE)).skip(ranks.start / SIZE)
    }
    pub fn length(&self) -> f64 {
        self.extent().map_or(0.0, |extent| extent.to)
    }

    /// Whether distances along it can be trusted: a segment whose length is unknown shifts all that follow.
    pub fn is_measurable(&self) -> bool {
        self.segments.iter().all(|segment| segment.curve.is_some() || segment.length > 0.0 || !segment.is_doubtful)
    }

    /// Whether a joint is open by about that much.
    pub fn has_gap_of(&self, size: f64) -> bool {
        self.joints()
            .any(|[(_, a), (_, b)]| (a.piece.end.point.distance(b.piece.start.point) / size - 1.0).abs() < 0.02)
    }

    pub fn motion(&self, distance: f64) -> Option<(Pose, f64)> {
        let segment = self.segment_at(distance)?;
        Some(segment.curve.as_ref()?.piece.motion(distance - segment.start))
    }

    pub fn pose(&self, distance: f64) -> Option<Pose> {
        self.motion(distance).map(|(pose, _)| pose)
    }

    /// As `pose`, but at a kink the segment before gives the tangent, as it does for what is placed there.
    pub fn pose_before(&self, distance: f64) -> Option<Pose> {
        let segment = &self.segments[self.index_at(distance - 1e-6, true)?];
        Some(segment.curve.as_ref()?.piece.pose(distance - segment.start))
    }

    /// As `pose_before`. Beyond an end, the tangent there is prolonged.
    pub fn pose_prolonged(&self, distance: f64) -> Option<Pose> {
        let inside = distance.clamp(0.0, self.length());
        let pose = self.pose_before(inside)?;
        Some(Pose { point: pose.point + pose.tangent() * (distance - inside), ..pose })
    }

    /// The pieces that have a length, each with the distance of its start.
    pub fn pieces(&self) -> impl Iterator<Item = (f64, &Piece)> {
        let drawn = self.segments.iter().filter(|segment| segment.length > 0.0);
        drawn.filter_map(|segment| Some((segment.start, &*segment.curve.as_ref()?.piece)))
    }

    /// The distance and the pose of the nearest point of each pass of the line by `target`, the nearest first. It leaves
    /// out passes that lie more than `margin` further away than that one.
    pub fn passes(&self, target: DVec2, margin: f64) -> Vec<(f64, Pose)> {
        let Some(nearest) = self.nearest(target, f64::INFINITY) else { return Vec::new() };
        let away = |(_, pose): &(f64, Pose)| pose.point.distance(target);
        let reach = away(&nearest) + margin;
        let blocks = self.blocks(f64::MIN, f64::MAX);
        let near = blocks.filter(|(block, _)| block.centre.distance(target) - block.radius <= reach);
        let mut feet = Vec::new();
        for segment in near.flat_map(|(_, indices)| indices).map(|&index| &self.segments[index as usize]) {
            let piece = segment.curve.as_ref().map(|curve| &curve.piece);
            if let Some(piece) = piece.filter(|piece| piece.least_distance(target) <= reach) {
                piece.feet(target, &mut |along| feet.push((segment.start + along, piece.pose(along))));
            }
        }
        feet.retain(|foot| away(foot) <= reach);
        feet.sort_by(|a, b| away(a).total_cmp(&away(b)));
        let mut passes = vec![nearest];
        for foot in feet {
            // Between two passes the line makes a detour, much longer than the way through the target.
            let is_apart = |pass: &(f64, Pose)| (pass.0 - foot.0).abs() > 2.0 * (away(pass) + away(&foot)) + 1.0;
            if passes.iter().all(is_apart) {
                passes.push(foot);
            }
        }
        passes
    }

    /// The distance and the pose of the point nearest to `target`, if one is within `radius`.
    /// Of points that are equally near, as on the turns of a helix, it is the first.
    pub fn nearest(&self, target: DVec2, radius: f64) -> Option<(f64, Pose)> {
        const TIE: f64 = 1e-7;
        let blocks = || {
            self.blocks(f64::MIN, f64::MAX)
                .filter(|own| own.0.radius > 0.0)
                .map(|(own, indices)| (own.centre.distance(target), own.radius, indices))
        };
        let furthest = blocks().map(|(away, own, _)| away + own).fold(radius, f64::min);
        let near = blocks()
            .filter(|(away, own, _)| away - own <= furthest + 1e-3)
            .flat_map(|own| own.2)
            .map(|&own| &self.segments[own as usize]);
        let pieces: Vec<(f64, &Piece)> =
            near.filter_map(|own| Some((own.start, &*own.curve.as_ref()?.piece))).collect();
        let ends = pieces.iter().map(|(_, piece)| piece.start.point.distance_squared(target));
        let mut bound = ends.fold(radius * radius, f64::min).sqrt() + TIE;
        let mut best: Option<(f64, Pose, f64, bool)> = None;
        for (start, piece) in pieces {
            if piece.least_distance(target) > bound {
                continue;
            }
            piece.feet(target, &mut |s| {
                let pose = piece.pose(s);
                let away = pose.point.distance(target);
                // Beside a joint, the end of one piece is almost as near as the true foot on the other.
                let is_foot = (target - pose.point).dot(pose.tangent()).abs() < TIE;
                let wins = |(.., least, was_foot): (f64, Pose, f64, bool)| match (is_foot, was_foot) {
                    (true, false) => away < least + TIE,
                    _ => away < least - TIE,
                };
                if away <= bound && best.is_none_or(wins) {
                    best = Some((start + s, pose, away, is_foot));
                    bound = away + TIE;
                }
            });
        }
        best.map(|(distance, pose, ..)| (distance, pose))
    }
}

//! Finds the points of a plan that are nearest to a target point. Segments are grouped in blocks to make that fast.
//!
//! A *foot* is a point whose perpendicular goes through the target. An alignment may come close to the target several
//! times, as a loop does, and each of those is a *pass*.

use glam::DVec2;

use super::Plan;
use crate::curve::{Piece, Pose};

const SEGMENTS_IN_BLOCK: usize = 12;
/// Metres. Distances that differ by less are equal.
const TIE: f64 = 1e-7;

/// A few segments in a row, so that a search or a drawing can skip them all at once.
#[derive(Clone)]
pub struct Block {
    /// The centre of a circle that holds them.
    pub centre: DVec2,
    pub radius: f64,
    /// Their start and their end. None if a segment is missing or a joint has a gap.
    pub ends: Option<[BlockEnd; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub struct BlockEnd {
    pub distance: f64,
    pub point: DVec2,
}

/// The curve of a segment, and the distance at which it starts.
#[derive(Clone, Copy)]
struct PlacedPiece<'a> {
    start: f64,
    piece: &'a Piece,
}

/// A point of the plan that is locally nearest to the target.
#[derive(Clone, Copy)]
struct Candidate {
    distance: f64,
    pose: Pose,
    /// How far it lies from the target.
    away: f64,
    /// The target lies on its perpendicular. At the end of a piece it may not.
    is_foot: bool,
}

impl Candidate {
    fn new(placed: PlacedPiece, along: f64, target: DVec2) -> Self {
        let pose = placed.piece.pose(along);
        let is_foot = (target - pose.point).dot(pose.tangent()).abs() < TIE;
        Self { distance: placed.start + along, pose, away: pose.point.distance(target), is_foot }
    }

    /// Beside a joint, the end of one piece is almost as near as the true foot on the other, so a foot wins a tie.
    fn beats(&self, other: &Self) -> bool {
        if self.is_foot && !other.is_foot { self.away < other.away + TIE } else { self.away < other.away - TIE }
    }

    /// Between two passes the line makes a detour that is much longer than the way through the target.
    fn is_on_other_pass(&self, other: &Self) -> bool {
        (self.distance - other.distance).abs() > 2.0 * (self.away + other.away) + 1.0
    }
}

impl Plan {
    /// The blocks that may touch `from..=to`, by rising distance, each with the indices of its segments.
    pub fn blocks(&self, from: f64, to: f64) -> impl Iterator<Item = (&Block, &[u32])> {
        let chunks = self.order.chunks(SEGMENTS_IN_BLOCK);
        let blocks = self.blocks.get_or_init(|| chunks.clone().map(|indices| self.block(indices)).collect());
        let ranks = self.ranks(from, to);
        blocks.iter().zip(chunks).take(ranks.end.div_ceil(SEGMENTS_IN_BLOCK)).skip(ranks.start / SEGMENTS_IN_BLOCK)
    }

    fn block(&self, indices: &[u32]) -> Block {
        const WIDEST_GAP: f64 = 0.01;
        let pieces: Vec<PlacedPiece> = self.placed_pieces(indices).collect();
        let Some((first, last)) = pieces.first().zip(pieces.last()) else {
            return Block { centre: DVec2::ZERO, radius: 0.0, ends: None };
        };
        let centre = first.piece.start.point.midpoint(last.piece.end.point);
        let reach =
            |PlacedPiece { piece, .. }: &PlacedPiece| piece.least_distance(centre) + piece.length * piece.stretch;
        let is_closed = |pair: &[PlacedPiece]| pair[0].piece.end.point.distance(pair[1].piece.start.point) < WIDEST_GAP;
        let is_whole = pieces.len() == indices.len() && pieces.windows(2).all(is_closed);
        let ends = [
            BlockEnd { distance: first.start, point: first.piece.start.point },
            BlockEnd { distance: last.start + last.piece.length, point: last.piece.end.point },
        ];
        Block { centre, radius: pieces.iter().map(reach).fold(0.0, f64::max), ends: is_whole.then_some(ends) }
    }

    fn placed_pieces(&self, indices: &[u32]) -> impl Iterator<Item = PlacedPiece<'_>> {
        let segments = indices.iter().map(|&index| &self.segments[index as usize]);
        segments.filter_map(|segment| Some(PlacedPiece { start: segment.start, piece: &segment.curve.as_ref()?.piece }))
    }

    /// The pieces of the blocks that come within `reach` of the target.
    fn pieces_near(&self, target: DVec2, reach: f64) -> impl Iterator<Item = PlacedPiece<'_>> {
        let blocks = self.blocks(f64::MIN, f64::MAX);
        let near = blocks.filter(move |(block, _)| block.centre.distance(target) - block.radius <= reach);
        near.flat_map(|(_, indices)| self.placed_pieces(indices))
    }

    /// The distance and the pose of the point nearest to `target`, if one is within `radius`.
    /// Of points that are equally near, as on the turns of a helix, it is the first.
    pub fn nearest(&self, target: DVec2, radius: f64) -> Option<(f64, Pose)> {
        self.nearest_candidate(target, radius).map(|nearest| (nearest.distance, nearest.pose))
    }

    fn nearest_candidate(&self, target: DVec2, radius: f64) -> Option<Candidate> {
        // The nearest point is no further away than the far side of any block, or than the start of any piece.
        let blocks = self.blocks(f64::MIN, f64::MAX).map(|(block, _)| block).filter(|block| block.radius > 0.0);
        let far_side = blocks.map(|block| block.centre.distance(target) + block.radius).fold(radius, f64::min);
        let pieces: Vec<PlacedPiece> = self.pieces_near(target, far_side + 1e-3).collect();
        let to_starts = pieces.iter().map(|placed| placed.piece.start.point.distance_squared(target));
        let mut bound = to_starts.fold(radius * radius, f64::min).sqrt() + TIE;
        let mut best: Option<Candidate> = None;
        for placed in pieces {
            if placed.piece.least_distance(target) > bound {
                continue;
            }
            placed.piece.feet(target, &mut |along| {
                let candidate = Candidate::new(placed, along, target);
                if candidate.away <= bound && best.is_none_or(|best| candidate.beats(&best)) {
                    best = Some(candidate);
                    bound = candidate.away + TIE;
                }
            });
        }
        best
    }

    /// The distance and the pose of the nearest point of each pass of the line by `target`, the nearest first. It leaves
    /// out passes that lie more than `margin` further away than that one.
    pub fn passes(&self, target: DVec2, margin: f64) -> Vec<(f64, Pose)> {
        let Some(nearest) = self.nearest_candidate(target, f64::INFINITY) else { return Vec::new() };
        let reach = nearest.away + margin;
        let mut candidates = Vec::new();
        for placed in self.pieces_near(target, reach).filter(|placed| placed.piece.least_distance(target) <= reach) {
            placed.piece.feet(target, &mut |along| candidates.push(Candidate::new(placed, along, target)));
        }
        candidates.retain(|candidate| candidate.away <= reach);
        candidates.sort_by(|a, b| a.away.total_cmp(&b.away));
        let mut passes = vec![nearest];
        for candidate in candidates {
            if passes.iter().all(|pass| pass.is_on_other_pass(&candidate)) {
                passes.push(candidate);
            }
        }
        passes.into_iter().map(|pass| (pass.distance, pass.pose)).collect()
    }
}

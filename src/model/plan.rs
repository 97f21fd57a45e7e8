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
}

impl From<Piece> for Horizontal {
    fn from(piece: Piece) -> Self {
        Self { curvatures: [piece.start.curvature, piece.end.curvature], piece: Arc::new(piece) }
    }
}

pub type Plan = Chain<Horizontal>;

impl Plan {
    pub fn length(&self) -> f64 {
        self.extent().map_or(0.0, |(_, end)| end)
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

    /// The distance and the pose of the point nearest to `target`, if one is within `radius`.
    /// Of points that are equally near, as on the turns of a helix, it is the first.
    pub fn nearest(&self, target: DVec2, radius: f64) -> Option<(f64, Pose)> {
        const TIE: f64 = 1e-7;
        let ends = self.pieces().map(|(_, piece)| piece.start.point.distance_squared(target));
        let mut bound = ends.fold(radius * radius, f64::min).sqrt() + TIE;
        let mut best: Option<(f64, Pose, f64, bool)> = None;
        for (start, piece) in self.pieces() {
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

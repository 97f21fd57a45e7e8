//! The horizontal alignment. A `Pose` is a point on it, with the direction and the curvature there.

use std::sync::Arc;

use glam::DVec2;

use super::{Chain, Neighbours};
use crate::curve::{Piece, Pose};

/// The curve of one horizontal segment.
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

impl Neighbours<'_, Horizontal> {
    pub fn gap(&self) -> f64 {
        self.curve_before.piece.end.point.distance(self.curve_after.piece.start.point)
    }
}

impl Plan {
    pub fn length(&self) -> f64 {
        self.extent().map_or(0.0, |extent| extent.to)
    }

    /// Whether distances along it can be trusted: a segment whose length is unknown shifts all that follow.
    pub fn is_measurable(&self) -> bool {
        self.segments.iter().all(|segment| segment.curve.is_some() || segment.length > 0.0 || !segment.is_doubtful)
    }

    /// Whether any joint has a gap of this size, to within 2 %.
    pub fn has_gap_of(&self, size: f64) -> bool {
        let mut gaps = self.joints().map(|joint| joint.gap());
        gaps.any(|gap| (gap / size - 1.0).abs() < 0.02)
    }

    /// The pose, and how far the point moves for each metre of distance. That is 1 except on an offset curve.
    pub fn motion(&self, distance: f64) -> Option<(Pose, f64)> {
        let segment = self.segment_at(distance)?;
        Some(segment.curve.as_ref()?.piece.motion(distance - segment.start))
    }

    pub fn pose(&self, distance: f64) -> Option<Pose> {
        self.motion(distance).map(|(pose, _)| pose)
    }

    /// As `pose`, but at an angle point it uses the earlier segment, as linear placements do.
    pub fn pose_before(&self, distance: f64) -> Option<Pose> {
        let segment = &self.segments[self.index_before(distance - 1e-6)?];
        Some(segment.curve.as_ref()?.piece.pose(distance - segment.start))
    }

    /// As `pose_before`. Beyond an end, the tangent there is extended.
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
}

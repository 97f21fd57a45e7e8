//! An alignment in the coordinates that two files have in common.

use glam::{DAffine2, DVec2, DVec3};

use crate::model::{Alignment, Network, Plan};
use crate::sort::SortByNumber;

#[derive(Clone)]
pub struct Line {
    pub alignment: Alignment,
    /// From its own plan.
    pub placement: DAffine2,
    /// The factor and the shift from its profile's heights.
    heights: (f64, f64),
    /// The name of the parent that lends it its plan.
    pub family: Option<String>,
}

impl Line {
    /// Those that have a plan, in map coordinates if there is a conversion, and then shifted.
    pub fn all(network: &Network, shift: DVec3) -> Vec<Self> {
        let line = |own: &Alignment| {
            let on_map = network.map.map_or(DAffine2::IDENTITY, |map| map.affine());
            let height = |height: f64| {
                network.map.map_or(own.project_height(height), |map| map.height(own.project_height(height)))
            };
            Self {
                placement: DAffine2::from_translation(shift.truncate()) * on_map * own.plan_placement(),
                heights: (
                    network.map.map_or(1.0, |map| map.scale.z) * own.placement.matrix3.z_axis.z,
                    height(0.0) + shift.z,
                ),
                family: own.lender().and_then(|id| network.alignment(id)).map(|own| own.name.clone()),
                alignment: own.clone(),
            }
        };
        network
            .alignments
            .iter()
            .filter(|own| own.preferred.plan.as_ref().is_some_and(|own| own.pieces().next().is_some()))
            .map(line)
            .collect()
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.alignment.preferred.plan.as_deref()
    }

    pub fn length(&self) -> f64 {
        self.alignment.length()
    }

    /// It only lends its plan to its children.
    pub fn is_holder(&self) -> bool {
        !self.alignment.children.is_empty() && self.is_flat()
    }

    pub fn is_flat(&self) -> bool {
        self.alignment.preferred.profile.is_none() && self.alignment.preferred.cant.is_none()
    }

    /// The point, and its change with distance. Beyond an end, the tangent there is prolonged.
    pub fn motion(&self, distance: f64) -> Option<(DVec2, DVec2)> {
        let inside = distance.clamp(0.0, self.length());
        let (pose, speed) = self.plan()?.motion(inside)?;
        let velocity = self.placement.transform_vector2(pose.tangent() * speed);
        Some((self.placement.transform_point2(pose.point) + velocity * (distance - inside), velocity))
    }

    pub fn point(&self, distance: f64) -> Option<DVec2> {
        self.motion(distance).map(|own| own.0)
    }

    pub fn placed_height(&self, height: f64) -> f64 {
        self.heights.0 * height + self.heights.1
    }

    pub fn height(&self, distance: f64) -> Option<f64> {
        Some(self.placed_height(self.alignment.preferred.profile.as_ref()?.grade(distance)?.height))
    }

    /// Where a cant layout does not reach, the track is level.
    pub fn rails(&self, distance: f64) -> Option<[f64; 2]> {
        let cant = self.alignment.preferred.cant.as_ref()?;
        cant.chain.segment_at(distance).map_or(Some([0.0; 2]), |own| own.rails(distance))
    }

    pub fn cant(&self, distance: f64) -> Option<f64> {
        self.rails(distance).map(|[left, right]| right - left)
    }

    /// The distances at which anything stops being smooth, with both ends.
    pub fn joints(&self) -> Vec<f64> {
        let (curves, length) = (&self.alignment.preferred, self.length());
        let mut all: Vec<f64> = curves.plan.iter().flat_map(|own| &own.segments).map(|own| own.start).collect();
        all.extend(curves.profile.iter().flat_map(|own| &own.segments).flat_map(|own| [own.start, own.end()]));
        all.extend(curves.cant.iter().flat_map(|own| &own.chain.segments).flat_map(|own| [own.start, own.end()]));
        all.extend(self.alignment.stationing.stretches.iter().map(|own| own.distance).chain([0.0, length]));
        all.retain(|own| (0.0..=length).contains(own));
        all.sort_by_number(|own| *own);
        all.dedup_by(|a, b| *a - *b < 1e-6);
        all
    }

    /// From a guess, the distance at which it crosses the normal to `direction` through `point`. Without a direction
    /// that is its own, which gives the nearest point.
    pub fn foot(&self, point: DVec2, direction: Option<DVec2>, mut distance: f64) -> Option<f64> {
        let mut before = f64::INFINITY;
        for _ in 0..24 {
            let (own, velocity) = self.motion(distance)?;
            let normal = direction.unwrap_or(velocity);
            let step = Some((point - own).dot(normal) / velocity.dot(normal)).filter(|own| own.is_finite())?;
            // At a kink or a gap, and far inside a curve, whole steps would swing about the place.
            distance += if step.abs() < 0.9 * before { step } else { step.signum() * 0.5 * before };
            before = if step.abs() < 0.9 * before { step.abs() } else { 0.5 * before };
            if before < 1e-6 {
                break;
            }
        }
        Some(distance)
    }

    /// The same without a guess. It visits every segment.
    pub fn nearest(&self, point: DVec2) -> Option<f64> {
        let (distance, _) = self
            .plan()?
            .nearest(self.placement.matrix2.inverse() * (point - self.placement.translation), f64::INFINITY)?;
        let is_end = distance < 1e-6 || distance > self.length() - 1e-6;
        if is_end { self.foot(point, None, distance) } else { Some(distance) }
    }
}

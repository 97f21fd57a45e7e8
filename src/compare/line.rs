//! An alignment in the coordinates that two files have in common.

use glam::{DAffine2, DVec2, DVec3};

use crate::model::{Alignment, Network, Plan, Rails};
use crate::sort::SortByNumber;

/// Multiplies a value, and then adds to it.
#[derive(Clone, Copy)]
pub struct Linear {
    pub factor: f64,
    pub offset: f64,
}

impl Linear {
    const UNCHANGED: Self = Self { factor: 1.0, offset: 0.0 };

    fn of(self, value: f64) -> f64 {
        self.factor * value + self.offset
    }

    /// The same, with its result multiplied.
    pub fn times(self, factor: f64) -> Self {
        Self { factor: self.factor * factor, offset: self.offset * factor }
    }
}

/// An explanation is taken out of a line by changing the conversions in a copy of it.
#[derive(Clone)]
pub struct Line {
    pub alignment: Alignment,
    /// From its own plan.
    pub placement: DAffine2,
    /// From its profile's heights.
    pub(super) heights: Linear,
    /// From its stations.
    pub(super) stations: Linear,
    /// Multiplies its cant. A negative factor also swaps the rails.
    pub(super) cant_factor: f64,
    /// The alignment's own distance for each metre along this line.
    pub(super) distance_factor: f64,
    /// Where the origin of its project lies.
    pub(super) project_origin: DVec2,
    pub(super) is_in_feet: bool,
    pub(super) is_landxml: bool,
    /// The name of the parent that lends it its plan.
    pub family: Option<String>,
}

impl Line {
    /// Those that have a plan, in map coordinates if there is a conversion, and then shifted.
    pub fn all(network: &Network, shift: DVec3) -> Vec<Self> {
        let on_map = network.map.map_or(DAffine2::IDENTITY, |map| map.affine());
        let from_project = DAffine2::from_translation(shift.truncate()) * on_map;
        let line = |alignment: &Alignment| {
            let datum = alignment.project_height(0.0);
            Self {
                placement: from_project * alignment.plan_placement(),
                heights: Linear {
                    factor: network.map.map_or(1.0, |map| map.scale.z) * alignment.placement.matrix3.z_axis.z,
                    offset: network.map.map_or(datum, |map| map.height(datum)) + shift.z,
                },
                stations: Linear::UNCHANGED,
                cant_factor: 1.0,
                distance_factor: 1.0,
                project_origin: from_project.translation,
                is_in_feet: network.format().is_imperial(),
                is_landxml: network.is_landxml(),
                family: alignment.lender().and_then(|id| network.alignment(id)).map(|parent| parent.name.clone()),
                alignment: alignment.clone(),
            }
        };
        let has_plan = |alignment: &&Alignment| {
            alignment.preferred.plan.as_ref().is_some_and(|plan| plan.pieces().next().is_some())
        };
        network.alignments.iter().filter(has_plan).map(line).collect()
    }

    /// The same line with its plan moved.
    pub(super) fn moved(&self, by: DAffine2) -> Self {
        Self { placement: by * self.placement, ..self.clone() }
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.alignment.preferred.plan.as_deref()
    }

    pub fn length(&self) -> f64 {
        self.alignment.length() / self.distance_factor
    }

    pub fn station(&self, distance: f64) -> f64 {
        self.stations.of(self.alignment.stationing.station(distance * self.distance_factor))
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
        let (pose, speed) = self.plan()?.motion(inside * self.distance_factor)?;
        let velocity = self.placement.transform_vector2(pose.tangent() * speed * self.distance_factor);
        Some((self.placement.transform_point2(pose.point) + velocity * (distance - inside), velocity))
    }

    pub fn point(&self, distance: f64) -> Option<DVec2> {
        self.motion(distance).map(|(point, _)| point)
    }

    pub fn placed_height(&self, height: f64) -> f64 {
        self.heights.of(height)
    }

    pub fn height(&self, distance: f64) -> Option<f64> {
        Some(
            self.placed_height(
                self.alignment.preferred.profile.as_ref()?.grade(distance * self.distance_factor)?.height,
            ),
        )
    }

    /// Where a cant layout does not reach, the track is level.
    pub fn rails(&self, distance: f64) -> Option<Rails> {
        let cant = self.alignment.preferred.cant.as_ref()?;
        let distance = distance * self.distance_factor;
        let rails =
            cant.chain.segment_at(distance).map_or(Some(Rails::default()), |segment| segment.rails(distance))?;
        let Rails { left, right } = rails.map(|height| height * self.cant_factor.abs());
        Some(if self.cant_factor < 0.0 { Rails::new(right, left) } else { Rails::new(left, right) })
    }

    pub fn cant(&self, distance: f64) -> Option<f64> {
        self.rails(distance).map(Rails::applied)
    }

    /// The distances at which anything stops being smooth, with both ends.
    pub fn joints(&self) -> Vec<f64> {
        let curves = &self.alignment.preferred;
        let length = self.alignment.length();
        let mut all: Vec<f64> =
            curves.plan.iter().flat_map(|chain| &chain.segments).map(|segment| segment.start).collect();
        all.extend(
            curves.profile.iter().flat_map(|chain| &chain.segments).flat_map(|segment| [segment.start, segment.end()]),
        );
        all.extend(
            curves.cant.iter().flat_map(|cant| &cant.chain.segments).flat_map(|segment| [segment.start, segment.end()]),
        );
        all.extend(self.alignment.stationing.stretches.iter().map(|stretch| stretch.distance).chain([0.0, length]));
        all.retain(|joint| (0.0..=length).contains(joint));
        all.iter_mut().for_each(|joint| *joint /= self.distance_factor);
        all.sort_by_number(|joint| *joint);
        all.dedup_by(|a, b| *a - *b < 1e-6);
        all
    }

    /// From a guess, the distance at which it crosses the normal to `direction` through `point`. Without a direction
    /// that is its own, which gives the nearest point.
    pub fn foot(&self, point: DVec2, direction: Option<DVec2>, mut distance: f64) -> Option<f64> {
        let mut before = f64::INFINITY;
        for _ in 0..24 {
            let (on_line, velocity) = self.motion(distance)?;
            let normal = direction.unwrap_or(velocity);
            let step = Some((point - on_line).dot(normal) / velocity.dot(normal)).filter(|step| step.is_finite())?;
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
        let distance = distance / self.distance_factor;
        let is_end = distance < 1e-6 || distance > self.length() - 1e-6;
        if is_end { self.foot(point, None, distance) } else { Some(distance) }
    }
}

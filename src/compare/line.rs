//! An alignment, converted to the coordinates that two files have in common.

use glam::{DAffine2, DVec2, DVec3};

use crate::model::{Alignment, Network, Plan, Rails};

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

/// An alignment with its conversions. A cause such as a shift is taken out by changing these in a copy of the line.
#[derive(Clone)]
pub struct Line {
    pub alignment: Alignment,
    /// Converts the points of its plan.
    pub placement: DAffine2,
    /// Converts the heights of its profile.
    pub(super) heights: Linear,
    /// Converts its stations.
    pub(super) stations: Linear,
    /// Multiplies its cant. A negative factor also swaps the rails.
    pub(super) cant_factor: f64,
    /// The distance along the alignment for each metre along this line.
    pub(super) distance_factor: f64,
    /// Where the origin of its project lies.
    pub(super) project_origin: DVec2,
    pub(super) is_in_feet: bool,
    pub(super) is_landxml: bool,
    /// The name of the parent that lends it its plan.
    pub family: Option<String>,
}

impl Line {
    /// The alignments that have a plan, in map coordinates if there is a conversion, and then shifted.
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
                family: alignment.plan_parent().and_then(|id| network.alignment(id)).map(|parent| parent.name.clone()),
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

    /// Whether it is a parent that only lends its plan to its children.
    pub fn is_holder(&self) -> bool {
        !self.alignment.children.is_empty() && self.is_flat()
    }

    /// Whether it has neither a profile nor cant.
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
        let grade = self.alignment.preferred.profile.as_ref()?.grade(distance * self.distance_factor)?;
        Some(self.placed_height(grade.height))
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

    pub(super) fn states_cant(&self, distance: f64) -> bool {
        let cant = self.alignment.preferred.cant.as_ref();
        cant.is_some_and(|cant| cant.rails(distance * self.distance_factor).is_some())
    }

    pub fn cant(&self, distance: f64) -> Option<f64> {
        self.rails(distance).map(Rails::applied)
    }

    /// The size of its largest applied cant, or zero.
    pub(super) fn highest_cant(&self) -> f64 {
        let highest = self.alignment.preferred.cant.as_ref().and_then(|cant| cant.highest());
        highest.map_or(0.0, |(cant, _)| (cant * self.cant_factor).abs())
    }

    /// The distances at which anything stops being smooth, with both ends.
    pub fn joints(&self) -> Vec<f64> {
        let curves = &self.alignment.preferred;
        let length = self.alignment.length();
        let plan = curves.plan.iter().flat_map(|plan| &plan.segments).map(|segment| segment.start);
        let profile = curves.profile.iter().flat_map(|profile| &profile.segments).map(|segment| segment.span());
        let cant = curves.cant.iter().flat_map(|cant| &cant.chain.segments).map(|segment| segment.span());
        let equations = self.alignment.stationing.stretches.iter().map(|stretch| stretch.distance);
        let mut joints: Vec<f64> = plan
            .chain(profile.chain(cant).flat_map(|span| [span.from, span.to]))
            .chain(equations)
            .chain([0.0, length])
            .filter(|joint| (0.0..=length).contains(joint))
            .map(|joint| joint / self.distance_factor)
            .collect();
        joints.sort_by(f64::total_cmp);
        joints.dedup_by(|later, earlier| *later - *earlier < 1e-6);
        joints
    }

    /// The distance at which this line crosses the normal to `direction` through `point`, by Newton's method from a
    /// guess. Without a direction, the line's tangent is taken, which gives the nearest point.
    pub fn foot(&self, point: DVec2, direction: Option<DVec2>, guess: f64) -> Option<f64> {
        let mut distance = guess;
        let mut last_step = f64::INFINITY;
        for _ in 0..24 {
            let (on_line, velocity) = self.motion(distance)?;
            let ahead = direction.unwrap_or(velocity);
            let full_step = (point - on_line).dot(ahead) / velocity.dot(ahead);
            if !full_step.is_finite() {
                return None;
            }
            // At a kink or a gap, and far inside a curve, full steps would swing about the place without converging.
            let step = if full_step.abs() < 0.9 * last_step { full_step } else { full_step.signum() * 0.5 * last_step };
            distance += step;
            last_step = step.abs();
            if last_step < 1e-6 {
                break;
            }
        }
        Some(distance)
    }

    /// The distance of the nearest point, which may lie beyond an end. It needs no guess, but visits every segment.
    pub fn nearest(&self, point: DVec2) -> Option<f64> {
        let in_plan = self.placement.matrix2.inverse() * (point - self.placement.translation);
        let (distance, _) = self.plan()?.nearest(in_plan, f64::INFINITY)?;
        let distance = distance / self.distance_factor;
        let is_end = distance < 1e-6 || distance > self.length() - 1e-6;
        if is_end { self.foot(point, None, distance) } else { Some(distance) }
    }
}

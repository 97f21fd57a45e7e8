//! One alignment, with the calculation of points along it and of the station and offset of a point.

use std::sync::{Arc, OnceLock};

use glam::{DAffine2, DAffine3, DVec2, DVec3};
use serde::Serialize;

use super::{Chain, Curves, Earthworks, Ground, Id, MapConversion, Named, Plan, Stationing};
use crate::curve::{Pose, wrap};

/// Which of an alignment's two descriptions to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The layouts where they exist, else the geometry.
    #[default]
    Auto,
    /// The horizontal, vertical and cant layouts.
    Layout,
    /// The curves of the shape representation.
    Geometry,
}

#[derive(Clone)]
pub struct Alignment {
    pub id: Id,
    pub global_id: String,
    pub name: String,
    pub parent: Option<Id>,
    pub children: Vec<Id>,
    /// From its own coordinates to the project's.
    pub placement: DAffine3,
    pub layout: Curves,
    pub geometry: Curves,
    /// Every curve that the file draws for it or its layouts. `geometry` is the richest of them.
    pub shapes: Vec<Curves>,
    /// What [`Source::Auto`] gives.
    pub preferred: Curves,
    /// Its horizontal layout is its parent's.
    pub reuses_plan: bool,
    pub stationing: Arc<Stationing>,
    pub groups: Vec<Named>,
    pub spatial: Vec<Named>,
    /// Design speeds in metres a second.
    pub speeds: Arc<Chain<f64>>,
    /// In the heights of its own profile. It is from the terrain if that meets the plan, and else `stated_ground`.
    pub ground: Option<Arc<Ground>>,
    /// The ground line that the file lists for it.
    #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the viewer takes a terrain away again"))]
    pub stated_ground: Option<Arc<Ground>>,
    /// Worked out when they are first asked for.
    pub known_earthworks: OnceLock<Option<Earthworks>>,
}

/// An alignment at one distance, in metres and radians. What the file does not define there is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sample {
    /// The distance in plan from the start of the alignment.
    pub distance: f64,
    /// The station at that distance.
    pub station: f64,
    /// Easting.
    pub x: Option<f64>,
    /// Northing.
    pub y: Option<f64>,
    /// The height of the profile, without cant.
    pub z: Option<f64>,
    /// Counter-clockwise from +x, within -π..π.
    pub direction: Option<f64>,
    /// One over the radius, positive in a left curve.
    pub curvature: Option<f64>,
    /// Rise over distance.
    pub gradient: Option<f64>,
    /// The left rail's height above the profile.
    pub cant_left: Option<f64>,
    /// The right rail's height above the profile.
    pub cant_right: Option<f64>,
    /// In degrees on WGS 84, if [`SampleOptions::geographic`](crate::SampleOptions::geographic) asks for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub longitude: Option<f64>,
    /// As `longitude`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub latitude: Option<f64>,
    /// The height of the terrain, if one has been read and covers the point.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub ground: Option<f64>,
}

/// Where a point lies beside an alignment, in metres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Location {
    /// The distance of the nearest point on the alignment. Beyond an end the tangent is extended, so it may be negative
    /// or exceed the length.
    pub distance: f64,
    /// The station at that distance.
    pub station: f64,
    /// The offset from the alignment, positive to the left.
    pub offset: f64,
    /// The height of the terrain at the point itself, if one has been read and covers it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub ground: Option<f64>,
}

impl Alignment {
    pub fn empty(id: Id) -> Self {
        Self {
            id,
            global_id: String::new(),
            name: String::new(),
            parent: None,
            children: Vec::new(),
            placement: DAffine3::IDENTITY,
            layout: Curves::default(),
            geometry: Curves::default(),
            shapes: Vec::new(),
            preferred: Curves::default(),
            reuses_plan: false,
            stationing: Arc::new(Stationing::new(Vec::new(), 0.0)),
            groups: Vec::new(),
            spatial: Vec::new(),
            speeds: Arc::new(Chain::new(id, Vec::new())),
            ground: None,
            stated_ground: None,
            known_earthworks: OnceLock::new(),
        }
    }
    pub fn curves(&self, source: Source) -> &Curves {
        match source {
            Source::Auto => &self.preferred,
            Source::Layout => &self.layout,
            Source::Geometry => &self.geometry,
        }
    }

    pub fn length(&self) -> f64 {
        self.preferred.length()
    }

    /// The parent whose plan and stations it uses. None for a child that has its own horizontal layout.
    pub fn plan_parent(&self) -> Option<Id> {
        self.parent.filter(|_| self.reuses_plan || self.layout.plan.is_none())
    }

    /// The same child, once its parent's horizontal has changed.
    pub fn on_plan_of(&self, parent: &Self) -> Self {
        let mut child = self.clone();
        child.layout.plan = parent.layout.plan.clone();
        child.preferred.plan = parent.preferred.plan.clone();
        child
    }

    /// The placement as seen from above.
    pub fn plan_placement(&self) -> DAffine2 {
        let DAffine3 { matrix3, translation } = self.placement;
        DAffine2::from_cols(matrix3.x_axis.truncate(), matrix3.y_axis.truncate(), translation.truncate())
    }

    /// The project height of a profile height, for a placement that is not tilted.
    pub fn project_height(&self, height: f64) -> f64 {
        self.placement.translation.z + self.placement.matrix3.z_axis.z * height
    }

    /// The reverse of `project_height`.
    pub fn own_height(&self, project_height: f64) -> f64 {
        (project_height - self.placement.translation.z) / self.placement.matrix3.z_axis.z
    }

    /// Whether `ground` is that of a terrain, and not the file's own ground line.
    pub fn is_on_terrain(&self) -> bool {
        let is_stated = |ground| self.stated_ground.as_ref().is_some_and(|stated| Arc::ptr_eq(stated, ground));
        self.ground.as_ref().is_some_and(|ground| !is_stated(ground))
    }

    /// Without ground from a terrain, the file's own ground line applies.
    pub fn set_ground(&mut self, from_terrain: Option<Arc<Ground>>) {
        self.ground = from_terrain.or_else(|| self.stated_ground.clone());
        self.known_earthworks = OnceLock::new();
    }

    pub fn sample(&self, distance: f64, source: Source, map: Option<&MapConversion>) -> Sample {
        let curves = self.curves(source);
        let pose = curves.plan.as_ref().and_then(|plan| plan.pose(distance));
        let grade = curves.profile.as_ref().and_then(|profile| profile.grade(distance));
        let rails = curves.cant.as_ref().filter(|cant| !cant.is_assumed).and_then(|cant| cant.rails(distance));
        let flat = pose.unwrap_or_default();
        let up = grade.unwrap_or_default();
        let mut point = self.placement.transform_point3(flat.point.extend(up.height));
        let mut tangent = self.placement.transform_vector3(flat.tangent().extend(up.gradient));
        let mut curvature = flat.curvature * self.placement.matrix3.z_axis.z.signum();
        let gradient = tangent.z / tangent.truncate().length();
        if let Some(map) = map {
            point = map.position(point);
            tangent = map.vector(tangent.truncate()).extend(0.0);
            curvature *= (map.scale.x * map.scale.y).signum();
        }
        let is_turned = map.is_some() || self.placement.matrix3 != glam::DMat3::IDENTITY;
        let direction = if is_turned { tangent.truncate().to_angle() } else { wrap(flat.direction) };
        let is_level = self.placement.matrix3.z_axis == DVec3::Z;
        // Adding zero turns -0 into 0.
        let defined = |is_defined: bool, value: f64| (is_defined && value.is_finite()).then_some(value + 0.0);
        Sample {
            distance,
            station: self.stationing.station(distance),
            x: defined(pose.is_some(), point.x),
            y: defined(pose.is_some(), point.y),
            z: defined(grade.is_some(), point.z),
            direction: defined(pose.is_some(), direction),
            curvature: defined(pose.is_some(), curvature),
            gradient: defined(grade.is_some(), if is_level { up.gradient } else { gradient }),
            cant_left: rails.map(|rails| rails.left + 0.0),
            cant_right: rails.map(|rails| rails.right + 0.0),
            ..Sample::default()
        }
    }

    /// `point` is in project coordinates.
    pub fn locate(&self, point: DVec2, source: Source) -> Option<Location> {
        let plan = self.curves(source).plan.as_ref()?;
        let point = self.in_plan(point);
        Some(self.location(plan, point, plan.nearest(point, f64::INFINITY)?))
    }

    /// As `locate`, for each of [`Plan::passes`].
    pub fn locate_passes(&self, point: DVec2, margin: f64, source: Source) -> Vec<Location> {
        let Some(plan) = &self.curves(source).plan else { return Vec::new() };
        let point = self.in_plan(point);
        plan.passes(point, margin).into_iter().map(|foot| self.location(plan, point, foot)).collect()
    }

    /// From project coordinates to those of its plan.
    fn in_plan(&self, point: DVec2) -> DVec2 {
        let placement = self.plan_placement();
        placement.matrix2.inverse() * (point - placement.translation)
    }

    fn location(&self, plan: &Plan, point: DVec2, (mut distance, pose): (f64, Pose)) -> Location {
        let away = point - pose.point;
        let along = away.dot(pose.tangent());
        let across = pose.tangent().perp_dot(away);
        let is_beyond = (distance == 0.0 && along < 0.0) || (distance >= plan.length() && along > 0.0);
        // Outside an angle point there is no perpendicular, and the offset is the distance to the corner.
        let offset = if is_beyond { across } else { away.length().copysign(across) };
        distance += if is_beyond { along } else { 0.0 };
        let offset = offset * self.plan_placement().matrix2.determinant().signum();
        Location { distance, station: self.stationing.station(distance), offset, ground: None }
    }

    /// The length of the curve in space, where plan and profile both exist.
    pub fn length_3d(&self) -> Option<f64> {
        let plan = self.preferred.plan.as_ref()?;
        let profile = self.preferred.profile.as_ref()?;
        let mut total = 0.0;
        let mut covered = 0.0;
        for segment in profile.within(0.0, plan.length()) {
            let from = segment.start.max(covered);
            let to = segment.end().min(plan.length());
            let rise = &segment.curve.as_ref()?.rise;
            if from > covered + 0.01 {
                return None;
            }
            if to > from {
                let slope = |distance: f64| DVec2::new(1.0, rise.at(distance - segment.start).gradient).length();
                total += from - covered + crate::curve::integrate(from, to, slope);
                covered = to;
            }
        }
        (covered > plan.length() - 0.01).then_some(total + plan.length() - covered)
    }

    pub fn speed_at(&self, distance: f64) -> Option<f64> {
        self.speeds.innermost_at(distance)?.curve
    }
}

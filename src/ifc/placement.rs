//! Local and linear placements.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::resolver::Resolver;
use super::{Entity, Kind, Result};
use crate::model::{Curves, Id};

const MAX_NESTING: usize = 64;
pub const OBJECT_PLACEMENTS: &[Kind] = &[Kind::LocalPlacement, Kind::LinearPlacement, Kind::GridPlacement];
pub const AXIS_PLACEMENTS: &[Kind] = &[Kind::Axis2Placement2D, Kind::Axis2Placement3D];

/// A distance along a curve with offsets from it, in metres.
#[derive(Clone, Copy)]
pub struct Along {
    pub distance: f64,
    /// Forward, to the left and up.
    pub offset: DVec3,
}

/// An `IfcLinearPlacement`, as far as it could be worked out.
pub struct LinearPlacement {
    pub id: Id,
    /// The plan curve that it rests on.
    pub plan: Option<Id>,
    pub distance: Option<f64>,
    pub has_position: bool,
    /// From the computed point to its CartesianPosition, seen from above.
    pub miss: Option<DVec2>,
}

/// The frames at a distance along a curve: level, pitched by the gradient, and also rolled by the cant.
fn frames(curves: &Curves, distance: f64) -> Option<[DAffine3; 3]> {
    let pose = curves.plan.as_ref()?.pose(distance)?;
    let grade = curves.profile.as_ref().and_then(|profile| profile.grade(distance)).unwrap_or_default();
    let cant = curves.cant.as_ref().and_then(|cant| Some((cant.rails(distance)?, cant.width())));
    let ([left, right], width) = cant.unwrap_or(([0.0; 2], 1.0));
    let origin = pose.point.extend(grade.height + (left + right) / 2.0);
    let level = DMat3::from_rotation_z(pose.direction);
    let pitched = level * DMat3::from_rotation_y(-grade.gradient.atan());
    let rolled = pitched * DMat3::from_rotation_x(((left - right) / width).clamp(-1.0, 1.0).asin());
    Some([level, pitched, rolled].map(|turn| DAffine3::from_mat3_translation(turn, origin)))
}

impl<'a> Resolver<'a> {
    /// An `IfcAxis2Placement2D` or `3D`, in metres.
    pub fn axes(&self, placement: &Entity) -> Result<DAffine3> {
        let origin = placement.vector(0, "Location", Kind::CartesianPoint)? * self.scale();
        let direction = |index: usize, name: &str| -> Result<Option<DVec3>> {
            let Some(target) = placement.optional_link(index, name, &[Kind::Direction])? else { return Ok(None) };
            let unit = target.coordinates(target.get(0), 0, "DirectionRatios")?.0.try_normalize();
            unit.map(Some).ok_or_else(|| target.broken("has no length, and so points nowhere"))
        };
        let (z, reference) = match placement.kind {
            Kind::Axis2Placement2D => (DVec3::Z, direction(1, "RefDirection")?),
            _ => (direction(1, "Axis")?.unwrap_or(DVec3::Z), direction(2, "RefDirection")?),
        };
        let reference = reference.unwrap_or(if z.x.abs() == 1.0 { DVec3::Y } else { DVec3::X });
        let x = (reference - z * reference.dot(z)).try_normalize();
        let x = x.ok_or_else(|| placement.broken("has a RefDirection that is parallel to its Axis"))?;
        Ok(DAffine3::from_cols(x, z.cross(x), z, origin))
    }

    /// From an object's coordinates to the project's. A part of the chain that is broken is left out.
    pub fn placement(&mut self, placement: &Entity<'a>) -> DAffine3 {
        if let Some(known) = self.placements.get(&placement.id) {
            return *known;
        }
        let entered = self.enter(placement, MAX_NESTING);
        if self.ok(entered).is_none() {
            return DAffine3::IDENTITY;
        }
        // Before IFC 4.2 only local placements had one, and the others start with something else.
        let is_relative = |id| placement.kind == Kind::LocalPlacement || self.file.is(id, Kind::LocalPlacement);
        let outer = placement.id_at(0).filter(|&id| is_relative(id));
        let outer = outer.and_then(|id| self.ok(placement.follow(id, "PlacementRelTo", OBJECT_PLACEMENTS)));
        let outer = outer.map_or(DAffine3::IDENTITY, |outer| self.placement(&outer));
        let own = match placement.kind {
            Kind::LocalPlacement => {
                placement.link(1, "RelativePlacement", AXIS_PLACEMENTS).and_then(|own| self.axes(&own))
            }
            Kind::LinearPlacement => self.along(placement).map(|(along, basis)| {
                let frame = frames(&basis, along.distance).map_or(DAffine3::IDENTITY, |[level, ..]| level);
                frame * DAffine3::from_translation(along.offset)
            }),
            _ => Ok(DAffine3::IDENTITY),
        };
        let whole = outer * self.ok(own).unwrap_or(DAffine3::IDENTITY);
        self.leave();
        self.placements.insert(placement.id, whole);
        whole
    }

    /// An `IfcPointByDistanceExpression`, or the `IfcDistanceExpression` that came before it.
    pub fn distance_expression(&self, point: &Entity) -> Result<Along> {
        let offset = |index: usize, name: &str| point.optional(index, name).map(Option::unwrap_or_default);
        let offset =
            DVec3::new(offset(3, "OffsetLongitudinal")?, offset(1, "OffsetLateral")?, offset(2, "OffsetVertical")?);
        Ok(Along { distance: point.number(0, "DistanceAlong")? * self.scale(), offset: offset * self.scale() })
    }

    /// Where a linear placement lies, and on what.
    pub fn along(&mut self, placement: &Entity<'a>) -> Result<(Along, Curves)> {
        let find =
            |kind| (0..placement.values.len()).find(|&i| placement.id_at(i).is_some_and(|id| self.file.is(id, kind)));
        let (point, basis) = match find(Kind::DistanceExpression) {
            Some(index @ 1..) => (placement.link(index, "Distance", &[])?, placement.link(index - 1, "curve", &[])?),
            _ => {
                let index = find(Kind::Axis2PlacementLinear).unwrap_or(1);
                let axes = placement.link(index, "RelativePlacement", &[Kind::Axis2PlacementLinear])?;
                let point = axes.link(0, "Location", &[Kind::PointByDistanceExpression])?;
                let basis = point.link_lazily(4, "BasisCurve", &self.curves)?;
                (point, basis)
            }
        };
        let mut along = self.distance_expression(&point)?;
        let curves = self.curve(&basis);
        if let (Kind::Polyline, Some(plan), true) =
            (basis.kind, &curves.plan, point.get(0).has_type("IfcParameterValue"))
        {
            // A polyline's parameter counts its edges.
            let u = along.distance / self.scale();
            let index = (u as usize).min(plan.segments.len().saturating_sub(1));
            along.distance = plan.segments.get(index).map_or(0.0, |edge| edge.start + edge.length * (u - index as f64));
        }
        Ok((along, curves))
    }

    pub fn linear_placement(&mut self, id: Id) -> Option<LinearPlacement> {
        let placement = self.entity(id).ok()?;
        // Sleepers and signals are placed so too; one that is broken is no fault of an alignment.
        let (along, curves) = self.along(&placement).ok().unzip();
        let position = placement.link(2, "CartesianPosition", AXIS_PLACEMENTS).and_then(|axes| self.axes(&axes)).ok();
        // Programs differ on whether offsets lean with the gradient and the cant, so any of the three may fit.
        let miss = along.zip(curves.as_ref()).zip(position).and_then(|((along, curves), position)| {
            curves.plan.as_ref().filter(|plan| plan.is_measurable())?;
            let misses = frames(curves, along.distance)?
                .map(|frame| (position.translation - frame.transform_point3(along.offset)).truncate());
            misses.into_iter().min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
        });
        let plan = curves.and_then(|curves| Some(curves.plan?.id));
        Some(LinearPlacement {
            id,
            plan,
            distance: along.map(|along| along.distance),
            has_position: placement.is_set(2),
            miss,
        })
    }
}

//! Placements by a distance along a curve.

use glam::{DAffine3, DVec2, DVec3};

use super::basis::{Basis, Frames};
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result, attribute};
use crate::model::Id;

/// A distance along a curve with offsets from it, in metres.
#[derive(Clone, Copy)]
pub struct DistanceExpression {
    pub distance: f64,
    /// Forward, to the left and up.
    pub offset: DVec3,
}

/// A position that is given by a curve, a distance along it and offsets from it.
pub struct LinearPosition {
    pub along: DistanceExpression,
    pub basis: Basis,
    /// The rotation of its axes relative to those of the curve.
    pub rotation: DAffine3,
}

impl LinearPosition {
    /// Whether its distance is one along the alignment that nests it, and not along a plain or a foreign curve.
    pub fn is_along_alignment(&self, is_foreign: &dyn Fn(Id) -> bool) -> bool {
        matches!(self.basis, Basis::Curves(_)) && !self.basis.plan().is_some_and(|plan| is_foreign(plan.id))
    }

    /// In the curve's coordinates, and not tilted by gradient or cant.
    pub fn frame(&self) -> Option<DAffine3> {
        Some(
            self.basis.frames(self.along.distance)?.level
                * DAffine3::from_translation(self.along.offset)
                * self.rotation,
        )
    }

    /// The vector from here to `point`, seen from above. The offsets are taken in whichever frame comes nearest.
    fn miss_in_plan(&self, point: DVec3) -> Option<DVec2> {
        let Frames { level, pitched, rolled } = self.basis.frames(self.along.distance)?;
        let misses =
            [level, pitched, rolled].map(|frame| (point - frame.transform_point3(self.along.offset)).truncate());
        misses.into_iter().min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
    }
}

/// An `IfcLinearPlacement`, as far as it could be worked out.
pub struct LinearPlacement {
    pub id: Id,
    /// The plan curve that it is placed along.
    pub plan: Option<Id>,
    pub distance: Option<f64>,
    pub has_position: bool,
    /// From the computed point to its CartesianPosition, seen from above. None if either is unknown.
    pub miss: Option<DVec2>,
}

impl LinearPlacement {
    /// Metres, in x and in y.
    pub const TOLERANCE: f64 = 1e-4;

    pub fn is_contradicted(&self) -> bool {
        self.miss.is_some_and(|miss| miss.abs().max_element() > Self::TOLERANCE)
    }
}

impl<'a> Resolver<'a> {
    /// An `IfcPointByDistanceExpression`, or the `IfcDistanceExpression` that came before it.
    pub fn distance_expression(&mut self, point: &Entity, basis: &Entity<'a>) -> Result<DistanceExpression> {
        const DISTANCE_ALONG: usize = 0;
        let offset = |index: usize, name: &str| point.optional(index, name).map(Option::unwrap_or_default);
        let offset =
            DVec3::new(offset(3, "OffsetLongitudinal")?, offset(1, "OffsetLateral")?, offset(2, "OffsetVertical")?);
        let stated = point.number(DISTANCE_ALONG, "DistanceAlong")?;
        let is_parameter = point.get(DISTANCE_ALONG).has_type("IfcParameterValue");
        let distance = if is_parameter { self.distance_of_parameter(basis, stated)? } else { stated * self.scale() };
        Ok(DistanceExpression { distance, offset: offset * self.scale() })
    }

    /// An `IfcAxis2PlacementLinear`.
    pub fn linear_axes(&mut self, axes: &Entity<'a>) -> Result<LinearPosition> {
        let point = axes.link(0, "Location", &[Kind::PointByDistanceExpression])?;
        let curve = point.link_lazily(4, "BasisCurve", &self.curves)?;
        let rotation = DAffine3::from_mat3(self.orientation(axes)?);
        Ok(LinearPosition { along: self.distance_expression(&point, &curve)?, basis: self.basis(&curve)?, rotation })
    }

    /// An `IfcLinearPlacement` of any schema.
    pub fn linear_position(&mut self, placement: &Entity<'a>) -> Result<LinearPosition> {
        // The attributes have moved between schemas, so they are found by the kind of record that they refer to.
        let find =
            |kind| (0..placement.values.len()).find(|&i| placement.id_at(i).is_some_and(|id| self.file.is(id, kind)));
        if let Some(index @ 1..) = find(Kind::DistanceExpression) {
            let point = placement.link(index, "Distance", &[])?;
            let curve = placement.link(index - 1, "curve", &[])?;
            let along = self.distance_expression(&point, &curve)?;
            return Ok(LinearPosition { along, basis: self.basis(&curve)?, rotation: DAffine3::IDENTITY });
        }
        let index = find(Kind::Axis2PlacementLinear).unwrap_or(attribute::RELATIVE_PLACEMENT);
        self.linear_axes(&placement.link(index, "RelativePlacement", &[Kind::Axis2PlacementLinear])?)
    }

    /// The CartesianPosition, which in every schema is a linear placement's last attribute.
    pub fn cartesian_position(&self, placement: &Entity) -> Option<DAffine3> {
        let last = placement.values.len().checked_sub(1)?;
        placement.link(last, "CartesianPosition", AXIS_PLACEMENTS).and_then(|axes| self.axes(&axes)).ok()
    }

    pub fn linear_placement(&mut self, id: Id) -> LinearPlacement {
        const CARTESIAN_POSITION: usize = 2;
        // Sleepers and signals have linear placements too. An invalid one does not affect an alignment, so it is not
        // reported.
        let placement = self.entity(id).ok();
        let linear = placement.as_ref().and_then(|placement| self.linear_position(placement).ok());
        let cartesian = placement.as_ref().and_then(|placement| self.cartesian_position(placement));
        LinearPlacement {
            id,
            plan: linear.as_ref().and_then(|linear| Some(linear.basis.plan()?.id)),
            distance: linear.as_ref().map(|linear| linear.along.distance),
            has_position: placement.is_none_or(|placement| placement.is_set(CARTESIAN_POSITION)),
            miss: linear.zip(cartesian).and_then(|(linear, cartesian)| linear.miss_in_plan(cartesian.translation)),
        }
    }
}

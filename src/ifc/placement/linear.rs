//! Placements by a distance along a curve.

use glam::{DAffine3, DVec2, DVec3};

use super::basis::{Basis, Frames};
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::Id;

/// A distance along a curve with offsets from it, in metres.
#[derive(Clone, Copy)]
pub struct Along {
    pub distance: f64,
    /// Forward, to the left and up.
    pub offset: DVec3,
}

/// A place beside a curve.
pub struct Beside {
    pub along: Along,
    pub basis: Basis,
    /// How its axes are turned against the curve's.
    pub turn: DAffine3,
}

impl Beside {
    /// Whether its distance is one along the alignment that nests it, and not along a plain or a foreign curve.
    pub fn is_along_alignment(&self, is_foreign: &dyn Fn(Id) -> bool) -> bool {
        matches!(self.basis, Basis::Curves(_)) && !self.basis.plan().is_some_and(|plan| is_foreign(plan.id))
    }

    /// Upright, in the curve's coordinates.
    pub fn frame(&self) -> Option<DAffine3> {
        Some(self.basis.frames(self.along.distance)?.level * DAffine3::from_translation(self.along.offset) * self.turn)
    }
}

/// An `IfcLinearPlacement`, as far as it could be worked out.
pub struct LinearPlacement {
    pub id: Id,
    /// The plan curve that it rests on.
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
    pub fn distance_expression(&mut self, point: &Entity, basis: &Entity<'a>) -> Result<Along> {
        let offset = |index: usize, name: &str| point.optional(index, name).map(Option::unwrap_or_default);
        let offset =
            DVec3::new(offset(3, "OffsetLongitudinal")?, offset(1, "OffsetLateral")?, offset(2, "OffsetVertical")?);
        let stated = point.number(0, "DistanceAlong")?;
        let distance = match point.get(0).has_type("IfcParameterValue") {
            true => self.distance_of_parameter(basis, stated)?,
            false => stated * self.scale(),
        };
        Ok(Along { distance, offset: offset * self.scale() })
    }

    /// An `IfcAxis2PlacementLinear`.
    pub fn linear_axes(&mut self, axes: &Entity<'a>) -> Result<Beside> {
        let point = axes.link(0, "Location", &[Kind::PointByDistanceExpression])?;
        let curve = point.link_lazily(4, "BasisCurve", &self.curves)?;
        let turn = DAffine3::from_mat3(self.orientation(axes)?);
        Ok(Beside { along: self.distance_expression(&point, &curve)?, basis: self.basis(&curve)?, turn })
    }

    /// An `IfcLinearPlacement` of any schema.
    pub fn beside(&mut self, placement: &Entity<'a>) -> Result<Beside> {
        let find =
            |kind| (0..placement.values.len()).find(|&i| placement.id_at(i).is_some_and(|id| self.file.is(id, kind)));
        if let Some(index @ 1..) = find(Kind::DistanceExpression) {
            let (point, curve) = (placement.link(index, "Distance", &[])?, placement.link(index - 1, "curve", &[])?);
            let along = self.distance_expression(&point, &curve)?;
            return Ok(Beside { along, basis: self.basis(&curve)?, turn: DAffine3::IDENTITY });
        }
        let index = find(Kind::Axis2PlacementLinear).unwrap_or(1);
        self.linear_axes(&placement.link(index, "RelativePlacement", &[Kind::Axis2PlacementLinear])?)
    }

    /// The CartesianPosition, which in every schema is a linear placement's last attribute.
    pub fn cartesian_position(&self, placement: &Entity) -> Option<DAffine3> {
        let last = placement.values.len().checked_sub(1)?;
        placement.link(last, "CartesianPosition", AXIS_PLACEMENTS).and_then(|axes| self.axes(&axes)).ok()
    }

    pub fn linear_placement(&mut self, id: Id) -> LinearPlacement {
        // Sleepers and signals are placed so too; one that is broken is no fault of an alignment.
        let placement = self.entity(id).ok();
        let beside = placement.as_ref().and_then(|placement| self.beside(placement).ok());
        let position = placement.as_ref().and_then(|placement| self.cartesian_position(placement));
        let miss = beside.as_ref().zip(position).and_then(|(Beside { along, basis, .. }, position)| {
            let Frames { level, pitched, rolled } = basis.frames(along.distance)?;
            let misses = [level, pitched, rolled]
                .map(|frame| (position.translation - frame.transform_point3(along.offset)).truncate());
            misses.into_iter().min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
        });
        LinearPlacement {
            id,
            plan: beside.as_ref().and_then(|own| Some(own.basis.plan()?.id)),
            distance: beside.map(|own| own.along.distance),
            has_position: placement.is_none_or(|own| own.is_set(2)),
            miss,
        }
    }
}

//! Evaluates object placements. Local placements are read here, and those along a curve in `linear`.

mod basis;
mod linear;

pub use basis::{Basis, Frames};
pub use linear::{DistanceExpression, LinearPlacement};

use glam::{DAffine3, DMat3, DVec3};

use super::resolver::{Explanation, Resolver};
use super::{Entity, Kind, Result, attribute};
use crate::model::{Id, ProblemKind};

const MAX_NESTING: usize = 64;
pub const OBJECT_PLACEMENTS: &[Kind] = &[Kind::LocalPlacement, Kind::LinearPlacement, Kind::GridPlacement];
pub const AXIS_PLACEMENTS: &[Kind] = &[Kind::Axis2Placement2D, Kind::Axis2Placement3D];

impl<'a> Resolver<'a> {
    /// An `IfcAxis2Placement2D` or `3D`, in metres.
    pub fn axes(&self, placement: &Entity) -> Result<DAffine3> {
        let origin = placement.vector(0, "Location", Kind::CartesianPoint)? * self.scale();
        Ok(DAffine3::from_mat3_translation(self.orientation(placement)?, origin))
    }

    /// The rotation that a placement's Axis and RefDirection describe.
    fn orientation(&self, placement: &Entity) -> Result<DMat3> {
        let direction = |index: usize, name: &str| -> Result<Option<DVec3>> {
            let Some(target) = placement.optional_link(index, name, &[Kind::Direction])? else { return Ok(None) };
            let unit = target.sole_coordinates("DirectionRatios")?.xyz.try_normalize();
            unit.map(Some)
                .ok_or_else(|| target.broken("direction of zero length", "has zero length, so it defines no direction"))
        };
        let (z, reference) = match placement.kind {
            Kind::Axis2Placement2D => (DVec3::Z, direction(1, "RefDirection")?),
            _ => (direction(1, "Axis")?.unwrap_or(DVec3::Z), direction(2, "RefDirection")?),
        };
        let reference = reference.unwrap_or(if z.x.abs() == 1.0 { DVec3::Y } else { DVec3::X });
        let x = (reference - z * reference.dot(z)).try_normalize();
        let x =
            x.ok_or_else(|| placement.broken("parallel axes", "has a RefDirection that is parallel to its Axis"))?;
        Ok(DMat3::from_cols(x, z.cross(x), z))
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
        let outer = self.outer_placement(placement);
        let relative = self.relative_placement(placement);
        let whole = outer * self.ok(relative).unwrap_or(DAffine3::IDENTITY);
        self.leave();
        self.placements.insert(placement.id, whole);
        whole
    }

    /// Evaluates the PlacementRelTo. Before IFC 4.2 only local placements had one, and the other kinds start with
    /// another attribute.
    fn outer_placement(&mut self, placement: &Entity<'a>) -> DAffine3 {
        let is_placement = |id| self.file.kind(id).is_some_and(|kind| OBJECT_PLACEMENTS.contains(&kind));
        let id = placement
            .id_at(attribute::PLACEMENT_REL_TO)
            .filter(|&id| placement.kind == Kind::LocalPlacement || is_placement(id));
        let outer = id.and_then(|id| self.ok(placement.follow(id, "PlacementRelTo", OBJECT_PLACEMENTS)));
        outer.map_or(DAffine3::IDENTITY, |outer| self.placement(&outer))
    }

    /// A placement in the coordinates of its PlacementRelTo.
    fn relative_placement(&mut self, placement: &Entity<'a>) -> Result<DAffine3> {
        match placement.kind {
            Kind::LocalPlacement => {
                self.axes(&placement.link(attribute::RELATIVE_PLACEMENT, "RelativePlacement", AXIS_PLACEMENTS)?)
            }
            Kind::LinearPlacement => {
                let frame = self.linear_position(placement)?.frame();
                Ok(frame.unwrap_or_else(|| self.fall_back_to_cartesian(placement)))
            }
            _ => {
                self.explain(
                    ProblemKind::UNREAD,
                    placement.id,
                    Explanation {
                        title: "Grid placement is not applied",
                        what: "is not evaluated, so the object may be drawn in the wrong position",
                        advice: "Use an IfcLocalPlacement instead.",
                    },
                );
                Ok(DAffine3::IDENTITY)
            }
        }
    }

    fn fall_back_to_cartesian(&mut self, placement: &Entity) -> DAffine3 {
        let position = self.cartesian_position(placement);
        let outcome =
            if position.is_some() { "Its CartesianPosition is used instead." } else { "The placement is ignored." };
        self.explain(
            ProblemKind::UNREAD,
            placement.id,
            Explanation {
                title: "Linear placement cannot be evaluated",
                what: "refers to a curve that cannot be evaluated at that distance",
                advice: &format!("Check its distance and its curve. {outcome}"),
            },
        );
        position.unwrap_or(DAffine3::IDENTITY)
    }

    /// From a product's coordinates to the project's, if it has an ObjectPlacement.
    pub fn object_placement(&mut self, product: Id) -> Option<DAffine3> {
        let placement =
            self.file.entity(product)?.optional_link(attribute::OBJECT_PLACEMENT, "ObjectPlacement", OBJECT_PLACEMENTS);
        self.ok(placement).flatten().map(|placement| self.placement(&placement))
    }
}

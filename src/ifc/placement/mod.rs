//! Where objects stand: local placements here, and those along a curve in `linear`.

mod basis;
mod linear;

pub use basis::{Basis, Frames};
pub use linear::{Along, LinearPlacement};

use glam::{DAffine3, DMat3, DVec3};

use super::resolver::Resolver;
use super::{Entity, Kind, Result};
use crate::model::Id;
use crate::model::ProblemKind;

const MAX_NESTING: usize = 64;
pub const OBJECT_PLACEMENTS: &[Kind] = &[Kind::LocalPlacement, Kind::LinearPlacement, Kind::GridPlacement];
pub const AXIS_PLACEMENTS: &[Kind] = &[Kind::Axis2Placement2D, Kind::Axis2Placement3D];

impl<'a> Resolver<'a> {
    /// An `IfcAxis2Placement2D` or `3D`, in metres.
    pub fn axes(&self, placement: &Entity) -> Result<DAffine3> {
        let origin = placement.vector(0, "Location", Kind::CartesianPoint)? * self.scale();
        Ok(DAffine3::from_mat3_translation(self.orientation(placement)?, origin))
    }

    /// What the Axis and the RefDirection of a placement make of it.
    fn orientation(&self, placement: &Entity) -> Result<DMat3> {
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
        // Before IFC 4.2 only local placements had one, and the others start with something else.
        let is_relative = |id| {
            placement.kind == Kind::LocalPlacement
                || self.file.kind(id).is_some_and(|kind| OBJECT_PLACEMENTS.contains(&kind))
        };
        let outer = placement.id_at(0).filter(|&id| is_relative(id));
        let outer = outer.and_then(|id| self.ok(placement.follow(id, "PlacementRelTo", OBJECT_PLACEMENTS)));
        let outer = outer.map_or(DAffine3::IDENTITY, |outer| self.placement(&outer));
        let own = match placement.kind {
            Kind::LocalPlacement => {
                placement.link(1, "RelativePlacement", AXIS_PLACEMENTS).and_then(|own| self.axes(&own))
            }
            Kind::LinearPlacement => {
                self.beside(placement).map(|beside| beside.frame().unwrap_or_else(|| self.fall_back(placement)))
            }
            _ => {
                self.remark(
                    ProblemKind::UNREAD,
                    placement.id,
                    "is not evaluated, so what it places is drawn without it",
                );
                Ok(DAffine3::IDENTITY)
            }
        };
        let whole = outer * self.ok(own).unwrap_or(DAffine3::IDENTITY);
        self.leave();
        self.placements.insert(placement.id, whole);
        whole
    }

    fn fall_back(&mut self, placement: &Entity) -> DAffine3 {
        let position = self.cartesian_position(placement);
        let instead =
            if position.is_some() { "Its CartesianPosition is used" } else { "What it places is drawn without it" };
        self.remark(
            ProblemKind::UNREAD,
            placement.id,
            &format!("rests on a curve that cannot be evaluated there. {instead}"),
        );
        position.unwrap_or(DAffine3::IDENTITY)
    }

    /// That of a product, if it has one.
    pub fn object_placement(&mut self, product: Id) -> Option<DAffine3> {
        let placement = self.file.entity(product)?.optional_link(5, "ObjectPlacement", OBJECT_PLACEMENTS);
        self.ok(placement).flatten().map(|placement| self.placement(&placement))
    }
}

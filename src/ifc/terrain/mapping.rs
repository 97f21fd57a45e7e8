//! Where an `IfcMappedItem` puts the shape that it repeats.

use glam::{DAffine3, DMat3, DVec3};

use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind};
use crate::step::Id;

// The indices of attributes in an `IfcCartesianTransformationOperator3D`, and in its non-uniform subtype.
const X_AXIS: usize = 0;
const Y_AXIS: usize = 1;
const LOCAL_ORIGIN: usize = 2;
const SCALE: usize = 3;
const Z_AXIS: usize = 4;
const Y_SCALE: usize = 5;
const Z_SCALE: usize = 6;

#[derive(Clone, Copy)]
pub struct Mapping {
    /// The MappingOrigin of the representation map.
    pub origin: Id,
    /// The MappingTarget of the mapped item.
    pub operator: Id,
}

impl Mapping {
    /// In metres. None if one of its records cannot be read.
    pub fn transform(self, resolver: &Resolver) -> Option<DAffine3> {
        let origin = resolver.axes(&resolver.file.entity(self.origin)?).ok()?;
        let operator = resolver.file.entity(self.operator)?;
        let shift = operator.vector(LOCAL_ORIGIN, "LocalOrigin", Kind::CartesianPoint).ok()? * resolver.scale();
        Some(DAffine3::from_mat3_translation(scaled_axes(&operator)?, shift) * origin)
    }
}

/// As the schema's function `IfcBaseAxis` derives them. The y axis may make them left-handed.
fn scaled_axes(operator: &Entity) -> Option<DMat3> {
    let axis = |index: usize, default: DVec3| match operator.is_set(index) {
        true => operator.vector(index, "Axis", Kind::Direction).ok(),
        false => Some(default),
    };
    let z = axis(Z_AXIS, DVec3::Z)?.try_normalize()?;
    let x = axis(X_AXIS, DVec3::X)?.reject_from(z).try_normalize()?;
    let y = axis(Y_AXIS, z.cross(x))?.reject_from(z).reject_from(x).try_normalize()?;
    let scale = operator.get(SCALE).number().unwrap_or(1.0);
    let [y_scale, z_scale] = [Y_SCALE, Z_SCALE].map(|index| operator.get(index).number().unwrap_or(scale));
    Some(DMat3::from_cols(x * scale, y * y_scale, z * z_scale))
}

//! The conversion from project coordinates to those of the map.

use glam::{DVec2, DVec3};

/// From project coordinates to map coordinates, both in metres: scale, then rotate, then shift.
#[derive(Clone, Copy, Debug)]
pub struct MapConversion {
    pub id: super::Id,
    /// Metres in the unit of the map's coordinates.
    pub unit: f64,
    pub scale: DVec3,
    /// The project's x axis on the map, of unit length.
    pub axis: DVec2,
    pub shift: DVec3,
}

impl MapConversion {
    pub fn vector(&self, vector: DVec2) -> DVec2 {
        self.axis.rotate(vector * self.scale.truncate())
    }

    pub fn point(&self, point: DVec2) -> DVec2 {
        self.vector(point) + self.shift.truncate()
    }

    pub fn position(&self, point: glam::DVec3) -> glam::DVec3 {
        self.point(point.truncate()).extend(self.height(point.z))
    }

    /// The reverse of `point`.
    pub fn in_project(&self, point: DVec2) -> DVec2 {
        self.affine().matrix2.inverse() * (point - self.shift.truncate())
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        self.shift.abs_diff_eq(other.shift, 1e-3)
            && self.axis.abs_diff_eq(other.axis, 1e-7)
            && self.scale.abs_diff_eq(other.scale, 1e-7)
    }

    pub fn height(&self, height: f64) -> f64 {
        height * self.scale.z + self.shift.z
    }

    /// The same as a map of space.
    pub fn spatial(&self) -> glam::DAffine3 {
        let [x_axis, y_axis] = DVec2::AXES.map(|axis| self.vector(axis).extend(0.0));
        glam::DAffine3::from_cols(x_axis, y_axis, DVec3::Z * self.scale.z, self.shift)
    }

    /// The same for drawing, as a map of the plane.
    pub fn affine(&self) -> glam::DAffine2 {
        glam::DAffine2::from_cols(self.vector(DVec2::X), self.vector(DVec2::Y), self.shift.truncate())
    }
}

/// A project height, on the map if a conversion is given.
pub fn shown_height(map: Option<&MapConversion>, height: f64) -> f64 {
    map.map_or(height, |map| map.height(height))
}

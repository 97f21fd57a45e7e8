//! Writes an alignment's numbers in the unit and the map coordinates of the new file.

use glam::DVec2;

use crate::compare::Line;
use crate::format::trimmed;

/// Writes the numbers of one alignment.
#[derive(Clone, Copy)]
pub struct AlignmentWriter<'a> {
    pub line: &'a Line,
    /// Metres in the file's unit.
    pub unit: f64,
    pub is_imperial: bool,
    /// The name of the terrain that the ground is from, if it is from one.
    pub surface: Option<&'a str>,
}

impl AlignmentWriter<'_> {
    pub fn number(&self, metres: f64) -> String {
        trimmed(metres / self.unit, 9)
    }

    /// The scale factor of the map.
    pub fn scale(&self) -> f64 {
        self.line.placement.matrix2.determinant().abs().sqrt()
    }

    pub fn length(&self, metres: f64) -> String {
        self.number(metres * self.scale())
    }

    /// Northing first.
    pub fn point(&self, point: DVec2) -> String {
        let point = self.line.placement.transform_point2(point);
        format!("{} {}", self.number(point.y), self.number(point.x))
    }

    /// The internal station, which no equation changes.
    pub fn station(&self, distance: f64) -> String {
        self.number(self.line.alignment.stationing.station(0.0) + distance * self.scale())
    }
}

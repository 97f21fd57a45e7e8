//! Builds an `IfcTrimmedCurve` on a line or a circle.

use std::f64::consts::TAU;

use glam::DVec2;

use crate::curve::{Piece, Shape};
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};

const TRIM_1: usize = 1;
const TRIM_2: usize = 2;
const SENSE_AGREEMENT: usize = 3;

impl Resolver<'_> {
    pub(super) fn trimmed_curve(&self, curve: &Entity) -> Result<Piece> {
        let basis = curve.link(0, "BasisCurve", &[Kind::Circle, Kind::Line])?;
        if basis.kind == Kind::Line { self.trimmed_line(curve, &basis) } else { self.trimmed_circle(curve, &basis) }
    }

    fn trimmed_line(&self, curve: &Entity, line: &Entity) -> Result<Piece> {
        let vector = line.link(1, "Dir", &[Kind::Vector])?;
        let step =
            vector.vector(0, "Orientation", Kind::Direction)?.normalize_or_zero() * vector.number(1, "Magnitude")?;
        let origin = line.vector(0, "Pnt", Kind::CartesianPoint)?;
        let point_at = |parameter: f64| (origin + step * parameter).truncate() * self.scale();
        let from = self.trim_point(curve, TRIM_1, &point_at)?;
        let chord = self.trim_point(curve, TRIM_2, &point_at)? - from;
        Piece::new(from, chord.to_angle(), chord.length(), Shape::Arc(0.0)).map_err(|why| curve.unevaluable(why))
    }

    fn trimmed_circle(&self, curve: &Entity, circle: &Entity) -> Result<Piece> {
        let axes = self.axes(&circle.link(0, "Position", AXIS_PLACEMENTS)?)?;
        let radius = circle.number(1, "Radius")?.abs() * self.scale();
        let point_at = |angle: f64| {
            axes.transform_point3((DVec2::from_angle(angle * self.units.angle) * radius).extend(0.0)).truncate()
        };
        let from = self.trim_point(curve, TRIM_1, &point_at)?;
        let to = self.trim_point(curve, TRIM_2, &point_at)?;
        let centre = axes.translation.truncate();
        // 1 if the arc runs counter-clockwise, seen from above.
        let sense =
            axes.matrix3.z_axis.z.signum() * if curve.flag(SENSE_AGREEMENT) == Some(false) { -1.0 } else { 1.0 };
        let start_angle = (from - centre).to_angle();
        let sweep = (sense * ((to - centre).to_angle() - start_angle)).rem_euclid(TAU);
        let piece = Piece::new(from, start_angle + sense * TAU / 4.0, radius * sweep, Shape::Arc(sense / radius));
        piece.map_err(|why| curve.unevaluable(why))
    }

    /// In metres. A trim gives a point, a parameter or both, and the point is preferred.
    fn trim_point(&self, curve: &Entity, index: usize, point_at: &dyn Fn(f64) -> DVec2) -> Result<DVec2> {
        if let Some(&id) = curve.ids(index).first() {
            let point = curve.follow(id, "trim", &[Kind::CartesianPoint])?;
            return Ok(point.sole_coordinates("Coordinates")?.xyz.truncate() * self.scale());
        }
        curve
            .numbers(index, "trim")?
            .first()
            .copied()
            .map(point_at)
            .ok_or_else(|| curve.broken("empty trim", "has a trim without a point or a parameter"))
    }
}

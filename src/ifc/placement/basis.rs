//! The frame that a curve gives at a distance along it.

use glam::{DAffine3, DMat3, DVec3};

use crate::curve::Grade;
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Curves, Plan, Profile, Rails, Span};

/// The BasisCurve of a linear placement.
pub enum Basis {
    Curves(Curves),
    /// A line or a circle, by its frame at distance 0. It has no ends.
    Endless {
        start: DAffine3,
        curvature: f64,
    },
}

/// The frames at a point of a curve, with x forward and y to the left. Programs differ on which one offsets are taken
/// in.
pub struct Frames {
    pub level: DAffine3,
    /// Tilted by the gradient.
    pub pitched: DAffine3,
    /// Tilted by the gradient and the cant.
    pub rolled: DAffine3,
}

/// Beyond the ends of the profile, its first or last gradient continues.
fn grade_at(profile: &Profile, distance: f64) -> Option<Grade> {
    let Span { from, to } = profile.extent()?;
    let inside = distance.clamp(from, to);
    let segment = &profile.segments[profile.index_before(inside)?];
    let grade = segment.curve.as_ref()?.rise.at(inside - segment.start);
    Some(Grade { height: grade.height + grade.gradient * (distance - inside), ..grade })
}

impl Basis {
    pub fn plan(&self) -> Option<&Plan> {
        self.curves()?.plan.as_deref()
    }

    pub fn curves(&self) -> Option<&Curves> {
        if let Self::Curves(curves) = self { Some(curves) } else { None }
    }

    /// None where the curve cannot be evaluated.
    pub fn frames(&self, distance: f64) -> Option<Frames> {
        let curves = match self {
            Self::Curves(curves) => curves,
            &Self::Endless { start, curvature } => {
                let turn = curvature * distance;
                let step = if turn == 0.0 {
                    DVec3::X * distance
                } else {
                    DVec3::new(turn.sin(), 1.0 - turn.cos(), 0.0) / curvature
                };
                let frame = start * DAffine3::from_mat3_translation(DMat3::from_rotation_z(turn), step);
                return Some(Frames { level: frame, pitched: frame, rolled: frame });
            }
        };
        let pose = curves.plan.as_ref().filter(|plan| plan.is_measurable())?.pose_prolonged(distance)?;
        let grade = curves.profile.as_ref().map_or(Some(Grade::default()), |profile| grade_at(profile, distance))?;
        let cant = curves.cant.as_ref().and_then(|cant| Some((cant.rails(distance)?, cant.width())));
        let (rails, width) = cant.unwrap_or((Rails::default(), 1.0));
        let origin = pose.point.extend(grade.height + rails.mean());
        let level = DMat3::from_rotation_z(pose.direction);
        let pitched = level * DMat3::from_rotation_y(-grade.gradient.atan());
        let rolled = pitched * DMat3::from_rotation_x(((rails.left - rails.right) / width).clamp(-1.0, 1.0).asin());
        let [level, pitched, rolled] =
            [level, pitched, rolled].map(|turn| DAffine3::from_mat3_translation(turn, origin));
        Some(Frames { level, pitched, rolled })
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn basis(&mut self, curve: &Entity<'a>) -> Result<Basis> {
        Ok(match curve.kind {
            Kind::Line => {
                let vector = curve.link(1, "Dir", &[Kind::Vector])?;
                let x = vector.vector(0, "Orientation", Kind::Direction)?.try_normalize();
                let x = x.ok_or_else(|| {
                    vector.broken("direction of zero length", "has zero length, so it defines no direction")
                })?;
                let y = DVec3::Z.cross(x).normalize_or(DVec3::Y);
                let origin = curve.vector(0, "Pnt", Kind::CartesianPoint)? * self.scale();
                Basis::Endless { start: DAffine3::from_cols(x, y, x.cross(y), origin), curvature: 0.0 }
            }
            Kind::Circle => {
                let radius = curve.number(1, "Radius")? * self.scale();
                let on_circle =
                    DAffine3::from_mat3_translation(DMat3::from_rotation_z(90f64.to_radians()), DVec3::X * radius);
                let start = self.axes(&curve.link(0, "Position", AXIS_PLACEMENTS)?)? * on_circle;
                Basis::Endless { start, curvature: 1.0 / radius.max(1e-9) }
            }
            _ => Basis::Curves(self.curve(curve)),
        })
    }

    /// The distance in metres that a parameter stands for. On a curve of segments it is a length itself.
    pub(super) fn distance_of_parameter(&mut self, curve: &Entity<'a>, parameter: f64) -> Result<f64> {
        let length = parameter * self.scale();
        Ok(match curve.kind {
            Kind::Line => length * curve.link(1, "Dir", &[Kind::Vector])?.number(1, "Magnitude")?,
            Kind::Circle => length * self.units.angle * curve.number(1, "Radius")?,
            Kind::Polyline | Kind::IndexedPolyCurve => {
                self.curve(curve);
                let corners = self.corners.get(&curve.id);
                corners.and_then(|corners| distance_on_polyline(corners, parameter)).unwrap_or(length)
            }
            _ => length,
        })
    }
}

/// A polyline's parameter counts its edges, and `corners` holds the distance of each point. None if the parameter is
/// beyond the number of edges: it can then only be a length.
fn distance_on_polyline(corners: &[f64], parameter: f64) -> Option<f64> {
    let last_edge = corners.len().checked_sub(2)?;
    if !(0.0..=corners.len() as f64 - 1.0 + 1e-9).contains(&parameter) {
        return None;
    }
    let edge = (parameter as usize).min(last_edge);
    Some(corners[edge] + (corners[edge + 1] - corners[edge]) * (parameter - edge as f64))
}

//! Curves given by points: polylines, indexed curves with arcs, and trimmed lines and circles.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use crate::curve::{Grade, Impossible, Parametric, Path, Piece, Rise, Shape};
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Curves, Form, Origin, Plan, ProblemKind, Profile, Segment, Vertical};

/// Metres. A shorter edge is a repeated point, or a plumb step.
const SHORTEST: f64 = 1e-9;

type Edge = std::result::Result<(Piece, Rise), Impossible>;

fn straight(from: DVec3, to: DVec3) -> Edge {
    let chord = (to - from).truncate();
    let gradient = if chord.length() > SHORTEST { (to.z - from.z) / chord.length() } else { 0.0 };
    let piece = Piece::new(from.truncate(), chord.to_angle(), chord.length(), Shape::Arc(0.0))?;
    Ok((piece, Rise::parabola(Grade { height: from.z, gradient }, gradient, 0.0)))
}

/// The circular arc through three points in space.
fn arc(from: DVec3, via: DVec3, to: DVec3) -> Edge {
    let (u, v) = (via - from, to - from);
    let normal = u.cross(v);
    if normal.length() <= 1e-9 * u.length() * v.length() {
        return straight(from, to);
    }
    let a = -(u.length_squared() * v - v.length_squared() * u).cross(normal) / (2.0 * normal.length_squared());
    let b = normal.normalize().cross(a);
    let sweep = (v + a).dot(b).atan2((v + a).dot(a));
    let sweep = if sweep > 0.0 { sweep } else { sweep + TAU };
    let direction = b.truncate().to_angle();
    if a.z == 0.0 && b.z == 0.0 {
        let piece =
            Piece::new(from.truncate(), direction, a.length() * sweep, Shape::Arc(normal.z.signum() / a.length()))?;
        return Ok((piece, Rise::parabola(Grade { height: from.z, gradient: 0.0 }, 0.0, 0.0)));
    }
    let plan = Arc::new(Parametric::new(Path::Ellipse { a: a.truncate(), b: b.truncate() }, 0.0, sweep)?);
    let piece = Piece::new(from.truncate(), direction, plan.length(), Shape::Parametric(plan.clone()))?;
    Ok((piece, Rise::Tilted { plan, centre: from.z - a.z, a: a.z, b: b.z }))
}

impl<'a> Resolver<'a> {
    pub(super) fn polyline(&mut self, curve: &Entity<'a>) -> Result<Curves> {
        let (points, is_3d) = self.points(curve)?;
        let (mut plan, mut profile): (Vec<Segment<_>>, Vec<Segment<_>>) = (Vec::new(), Vec::new());
        let mut corners = vec![0.0];
        for edge in edges(curve, &points)? {
            let Some((piece, rise)) = self.ok(edge.map_err(|why| curve.unevaluable(why))) else { continue };
            corners.push(corners[corners.len() - 1] + piece.length);
            if piece.length > SHORTEST {
                let (start, length) = (plan.last().map_or(0.0, Segment::end), piece.length);
                let form = if piece.bend == 0.0 { Form::Line } else { Form::Arc };
                let slope = if matches!(rise, Rise::Tilted { .. }) { Form::Arc } else { Form::Gradient };
                plan.push(Segment::new(curve.id, form, start, length, Some(piece.into())));
                profile.extend(
                    is_3d.then(|| Segment::new(curve.id, slope, start, length, Some(Vertical::new(rise, length)))),
                );
            }
        }
        self.corners.insert(curve.id, corners);
        if !is_3d && points.iter().any(|point| point.z != 0.0) {
            self.remark(
                ProblemKind::UNREAD,
                curve.id,
                "has points with a height and points without. No height is read",
            );
        }
        let profile = is_3d.then(|| Arc::new(Profile::new(curve.id, profile).stated_as(Origin::Free)));
        Ok(Curves { plan: Some(Arc::new(Plan::new(curve.id, plan).stated_as(Origin::Free))), profile, cant: None })
    }

    /// In metres, and whether all have a height.
    fn points(&self, curve: &Entity) -> Result<(Vec<DVec3>, bool)> {
        let points: Vec<(DVec3, bool)> = if curve.kind == Kind::Polyline {
            let point = |id| {
                curve
                    .follow(id, "Points", &[Kind::CartesianPoint])
                    .and_then(|own| own.coordinates(own.get(0), 0, "Coordinates"))
            };
            curve.members(0, "Points")?.into_iter().map(point).collect::<Result<_>>()?
        } else {
            let list = curve.link(0, "Points", &[Kind::CartesianPointList2D, Kind::CartesianPointList3D])?;
            list.list(0, "CoordList")?
                .iter()
                .map(|point| list.coordinates(point, 0, "CoordList"))
                .collect::<Result<_>>()?
        };
        if points.len() < 2 {
            return Err(curve.unevaluable("it has fewer than two points"));
        }
        Ok((points.iter().map(|(point, _)| *point * self.scale()).collect(), points.iter().all(|(_, is_3d)| *is_3d)))
    }

    /// The plan of an `IfcCompositeCurveSegment`, which takes its parent whole and where it lies.
    pub(super) fn whole_parent(&mut self, segment: &Entity<'a>) -> Result<Vec<Piece>> {
        let parent = segment.link(2, "ParentCurve", &[])?;
        let mut pieces: Vec<Piece> = match parent.kind {
            Kind::Polyline | Kind::IndexedPolyCurve => {
                let Curves { plan, profile, .. } = self.curve(&parent);
                if profile.is_some_and(|own| {
                    own.segments.iter().filter_map(|own| own.curve.as_ref()).any(|own| own.last.height != 0.0)
                }) {
                    self.remark(
                        ProblemKind::UNREAD,
                        parent.id,
                        "has heights, which are not read inside a composite curve",
                    );
                }
                plan.iter().flat_map(|plan| plan.pieces().map(|(_, piece)| piece.clone())).collect()
            }
            Kind::TrimmedCurve => vec![self.trimmed(&parent)?],
            _ => return Err(segment.unevaluable(&format!("its parent {} has no ends", parent.describe()))),
        };
        if segment.flag(1) == Some(false) {
            let reverse = |Piece { end, length, .. }: &Piece| {
                Piece::new(end.point, end.direction + TAU / 2.0, *length, Shape::Arc(-end.curvature))
            };
            let reversed: std::result::Result<_, _> = pieces.iter().rev().map(reverse).collect();
            pieces = reversed.map_err(|why| segment.unevaluable(why))?;
        }
        Ok(pieces)
    }

    pub(super) fn trimmed(&self, curve: &Entity) -> Result<Piece> {
        let basis = curve.link(0, "BasisCurve", &[Kind::Circle, Kind::Line])?;
        let trim = |index: usize, at: &dyn Fn(f64) -> DVec2| -> Result<DVec2> {
            if let Some(&id) = curve.ids(index).first() {
                let point = curve.follow(id, "trim", &[Kind::CartesianPoint])?;
                return Ok(point.coordinates(point.get(0), 0, "Coordinates")?.0.truncate() * self.scale());
            }
            curve.numbers(index, "trim")?.first().map(|&u| at(u)).ok_or_else(|| curve.broken("has an empty trim"))
        };
        let piece = if basis.kind == Kind::Line {
            let vector = basis.link(1, "Dir", &[Kind::Vector])?;
            let step = vector.vector(0, "Orientation", Kind::Direction)?.normalize_or_zero()
                * vector.number(1, "Magnitude")?;
            let origin = basis.vector(0, "Pnt", Kind::CartesianPoint)?;
            let at = |u: f64| (origin + step * u).truncate() * self.scale();
            straight(trim(1, &at)?.extend(0.0), trim(2, &at)?.extend(0.0)).map(|(piece, _)| piece)
        } else {
            let axes = self.axes(&basis.link(0, "Position", AXIS_PLACEMENTS)?)?;
            let radius = basis.number(1, "Radius")?.abs() * self.scale();
            let at = |u: f64| {
                axes.transform_point3((DVec2::from_angle(u * self.units.angle) * radius).extend(0.0)).truncate()
            };
            let (centre, from, to) = (axes.translation.truncate(), trim(1, &at)?, trim(2, &at)?);
            let sense = axes.matrix3.z_axis.z.signum() * if curve.flag(3) == Some(false) { -1.0 } else { 1.0 };
            let (first, last) = ((from - centre).to_angle(), (to - centre).to_angle());
            let sweep = (sense * (last - first)).rem_euclid(TAU);
            Piece::new(from, first + sense * TAU / 4.0, radius * sweep, Shape::Arc(sense / radius))
        };
        piece.map_err(|why| curve.unevaluable(why))
    }
}

fn edges(curve: &Entity, points: &[DVec3]) -> Result<Vec<Edge>> {
    let lines = |points: &[DVec3]| points.windows(2).map(|pair| straight(pair[0], pair[1])).collect::<Vec<_>>();
    let Some(listed) = curve.get(1).list().filter(|_| curve.kind == Kind::IndexedPolyCurve) else {
        return Ok(lines(points));
    };
    let mut edges = Vec::new();
    for indices in listed {
        let point = |index: &crate::step::Value| points.get((index.number()? as usize).checked_sub(1)?).copied();
        let own: Option<Vec<DVec3>> = indices.list().and_then(|indices| indices.iter().map(point).collect());
        match own.as_deref() {
            Some(&[from, via, to]) if indices.has_type("IfcArcIndex") => edges.push(arc(from, via, to)),
            Some(own) if !indices.has_type("IfcArcIndex") => edges.extend(lines(own)),
            _ => edges.push(Err("one of its segments names points that its list does not have")),
        }
    }
    Ok(edges)
}

//! Curves given by points: polylines, and indexed curves with arcs.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::DVec3;

use super::line_or_arc;
use crate::curve::{Grade, Impossible, Parametric, Path, Piece, Rise, Shape};
use crate::ifc::entity::Coordinates;
use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Curves, Form, Origin, Plan, ProblemKind, Profile, Segment, Vertical};

/// Metres. A shorter edge is a repeated point, or a vertical step.
const SHORTEST: f64 = 1e-9;

/// The plan and the profile of an edge.
type Edge = std::result::Result<(Piece, Rise), Impossible>;

fn straight(from: DVec3, to: DVec3) -> Edge {
    let chord = (to - from).truncate();
    let gradient = if chord.length() > SHORTEST { (to.z - from.z) / chord.length() } else { 0.0 };
    let piece = Piece::new(from.truncate(), chord.to_angle(), chord.length(), Shape::Arc(0.0))?;
    Ok((piece, Rise::parabola(Grade { height: from.z, gradient }, gradient, 0.0)))
}

/// The circular arc through three points in space.
fn arc(from: DVec3, via: DVec3, to: DVec3) -> Edge {
    let to_via = via - from;
    let chord = to - from;
    let normal = to_via.cross(chord);
    if normal.length() <= 1e-9 * to_via.length() * chord.length() {
        return straight(from, to);
    }
    // The arc is centre + a cos t + b sin t: `a` leads from the centre to `from`, and `b` is a quarter turn ahead of
    // it.
    let a = -(to_via.length_squared() * chord - chord.length_squared() * to_via).cross(normal)
        / (2.0 * normal.length_squared());
    let b = normal.normalize().cross(a);
    let centre_to_end = chord + a;
    let sweep = centre_to_end.dot(b).atan2(centre_to_end.dot(a));
    let sweep = if sweep > 0.0 { sweep } else { sweep + TAU };
    let direction = b.truncate().to_angle();
    if a.z == 0.0 && b.z == 0.0 {
        let piece =
            Piece::new(from.truncate(), direction, a.length() * sweep, Shape::Arc(normal.z.signum() / a.length()))?;
        return Ok((piece, Rise::parabola(Grade { height: from.z, gradient: 0.0 }, 0.0, 0.0)));
    }
    // Seen from above, a tilted circle is an ellipse.
    let plan = Arc::new(Parametric::new(Path::Ellipse { a: a.truncate(), b: b.truncate() }, 0.0, sweep)?);
    let piece = Piece::new(from.truncate(), direction, plan.length(), Shape::Parametric(plan.clone()))?;
    Ok((piece, Rise::Tilted { plan, centre: from.z - a.z, a: a.z, b: b.z }))
}

impl<'a> Resolver<'a> {
    pub(super) fn polyline(&mut self, curve: &Entity<'a>) -> Result<Curves> {
        let stated = stated_points(curve)?;
        let is_3d = stated.iter().all(|point| point.is_3d);
        let points: Vec<DVec3> = stated.iter().map(|point| point.xyz * self.scale()).collect();
        let mut plan: Vec<Segment<_>> = Vec::new();
        let mut profile = Vec::new();
        let mut corners = vec![0.0];
        for edge in edges(curve, &points) {
            let Some((piece, rise)) = self.ok(edge.map_err(|why| curve.unevaluable(why))) else { continue };
            corners.push(corners[corners.len() - 1] + piece.length);
            if piece.length > SHORTEST {
                let start = plan.last().map_or(0.0, Segment::end);
                let length = piece.length;
                plan.push(Segment::new(curve.id, line_or_arc(&piece), start, length, Some(piece.into())));
                if is_3d {
                    let form = if matches!(rise, Rise::Tilted { .. }) { Form::Arc } else { Form::Gradient };
                    profile.push(Segment::new(curve.id, form, start, length, Some(Vertical::new(rise, length))));
                }
            }
        }
        self.corners.insert(curve.id, corners);
        if !is_3d && points.iter().any(|point| point.z != 0.0) {
            let height = self.format.words().height;
            self.explain(
                ProblemKind::UNREAD,
                curve.id,
                Explanation {
                    title: "Polyline mixes 2D and 3D points",
                    what: "has both 2D and 3D points",
                    advice: &format!("Give all points three coordinates. No {height}s are read from this curve."),
                },
            );
        }
        let profile = is_3d.then(|| Arc::new(Profile::new(curve.id, profile).stated_as(Origin::Free)));
        Ok(Curves { plan: Some(Arc::new(Plan::new(curve.id, plan).stated_as(Origin::Free))), profile, cant: None })
    }

    /// The plan of an `IfcCompositeCurveSegment`, which takes its parent whole and where it lies.
    pub(super) fn whole_parent(&mut self, segment: &Entity<'a>) -> Result<Vec<Piece>> {
        const SAME_SENSE: usize = 1;
        let parent = segment.link(2, "ParentCurve", &[])?;
        let mut pieces: Vec<Piece> = match parent.kind {
            Kind::Polyline | Kind::IndexedPolyCurve => {
                let Curves { plan, profile, .. } = self.curve(&parent);
                let mut verticals =
                    profile.iter().flat_map(|profile| &profile.segments).filter_map(|segment| segment.curve.as_ref());
                if verticals.any(|vertical| vertical.last.height != 0.0) {
                    let height = self.format.words().height;
                    let explanation = Explanation {
                        title: "3D polyline in a composite curve is read in plan only",
                        what: &format!("has {height}s, which are not read inside a composite curve"),
                        advice: "Export the profile as an IfcGradientCurve, or use the polyline itself as the \
                            Axis.",
                    };
                    self.explain(ProblemKind::UNREAD, parent.id, explanation);
                }
                plan.iter().flat_map(|plan| plan.pieces().map(|(_, piece)| piece.clone())).collect()
            }
            Kind::TrimmedCurve => vec![self.trimmed_curve(&parent)?],
            _ => {
                return Err(segment
                    .unevaluable(&format!("its parent {} is not a polyline or a trimmed curve", parent.describe())));
            }
        };
        if segment.flag(SAME_SENSE) == Some(false) {
            let reverse = |Piece { end, length, .. }: &Piece| {
                Piece::new(end.point, end.direction + TAU / 2.0, *length, Shape::Arc(-end.curvature))
            };
            let reversed: std::result::Result<_, _> = pieces.iter().rev().map(reverse).collect();
            pieces = reversed.map_err(|why| segment.unevaluable(why))?;
        }
        Ok(pieces)
    }
}

/// In the file's unit.
fn stated_points(curve: &Entity) -> Result<Vec<Coordinates>> {
    let points: Vec<Coordinates> = if curve.kind == Kind::Polyline {
        let point = |id| curve.follow(id, "Points", &[Kind::CartesianPoint])?.sole_coordinates("Coordinates");
        curve.members(0, "Points")?.into_iter().map(point).collect::<Result<_>>()?
    } else {
        let list = curve.link(0, "Points", &[Kind::CartesianPointList2D, Kind::CartesianPointList3D])?;
        let point = |value| list.coordinates(value, 0, "CoordList");
        list.list(0, "CoordList")?.iter().map(point).collect::<Result<_>>()?
    };
    if points.len() < 2 {
        return Err(curve.unevaluable("it has fewer than two points"));
    }
    Ok(points)
}

/// The edges that an indexed curve lists as its Segments, or else a straight from each point to the next.
fn edges(curve: &Entity, points: &[DVec3]) -> Vec<Edge> {
    const SEGMENTS: usize = 1;
    let lines = |points: &[DVec3]| points.windows(2).map(|pair| straight(pair[0], pair[1])).collect::<Vec<_>>();
    let Some(listed) = curve.get(SEGMENTS).list().filter(|_| curve.kind == Kind::IndexedPolyCurve) else {
        return lines(points);
    };
    let mut edges = Vec::new();
    for indices in listed {
        let point = |index: &crate::step::Value| points.get((index.number()? as usize).checked_sub(1)?).copied();
        let corners: Option<Vec<DVec3>> = indices.list().and_then(|indices| indices.iter().map(point).collect());
        match corners.as_deref() {
            Some(&[from, via, to]) if indices.has_type("IfcArcIndex") => edges.push(arc(from, via, to)),
            Some(corners) if !indices.has_type("IfcArcIndex") => edges.extend(lines(corners)),
            _ => edges.push(Err("one of its segments refers to points that are not in its point list")),
        }
    }
    edges
}

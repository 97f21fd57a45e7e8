//! `IfcOffsetCurveByDistances`: offsets change linearly between the given distances, and hold beyond them.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use crate::curve::{Grade, Offset, Piece, Rise, Shape};
use crate::ifc::placement::DistanceExpression;
use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Chain, Curves, Form, Origin, ProblemKind, Segment, Vertical};

/// A part of a segment of the basis, along which the offset changes linearly.
#[derive(Clone, Copy)]
struct Part {
    start: f64,
    length: f64,
    /// At the start: forward, to the left and up.
    offset: DVec3,
    /// The change of the offset per metre.
    slope: DVec3,
}

/// Splits a basis segment wherever an offset is given. `offsets` are sorted, and there is at least one.
fn parts(offsets: &[DistanceExpression], from: f64, to: f64) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut start = from;
    while start < to {
        let next = offsets.partition_point(|offset| offset.distance <= start + 1e-9);
        let before = offsets[next.saturating_sub(1)];
        let after = offsets.get(next);
        let end = after.map(|after| after.distance).filter(|end| *end < to - 1e-9).unwrap_or(to);
        let slope =
            after.filter(|_| next > 0).map(|after| (after.offset - before.offset) / (after.distance - before.distance));
        let slope = slope.unwrap_or(DVec3::ZERO);
        let offset = before.offset + slope * (start - before.distance);
        parts.push(Part { start, length: end - start, offset, slope });
        start = end;
    }
    parts
}

impl<'a> Resolver<'a> {
    pub(super) fn offset_curve(&mut self, curve: &Entity<'a>) -> Result<Curves> {
        let basis = curve.link_lazily(0, "BasisCurve", &self.curves)?;
        let kinds = [Kind::PointByDistanceExpression, Kind::DistanceExpression];
        let read = |id| self.distance_expression(&curve.follow(id, "OffsetValues", &kinds)?, &basis);
        let mut offsets: Vec<DistanceExpression> =
            curve.members(1, "OffsetValues")?.into_iter().map(read).collect::<Result<_>>()?;
        offsets.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        if offsets.iter().any(|point| point.offset.x != 0.0) {
            self.explain(
                ProblemKind::UNREAD,
                curve.id,
                Explanation {
                    title: "Longitudinal offsets are not applied",
                    what: "has longitudinal offsets, which are not applied",
                    advice: "Include them in DistanceAlong, or compare the curve with the design program.",
                },
            );
        }
        let Curves { plan, profile, cant } = self.curve(&basis);
        // A curve with cant runs midway between the rails.
        let profile = profile.map(|profile| cant.map_or(profile.clone(), |cant| Arc::new(profile.lifted_by(&cant))));
        if profile.is_none() && offsets.iter().any(|point| point.offset.z != 0.0) {
            self.explain(
                ProblemKind::PASSED_OVER,
                curve.id,
                Explanation {
                    title: "Vertical offsets are not applied",
                    what: "has vertical offsets, but its basis curve has no profile",
                    advice: "Use a 3D curve as the basis if the offset curve needs a profile.",
                },
            );
        }
        if offsets.is_empty() {
            return Err(curve.unevaluable("it has no offsets"));
        }
        if plan.is_none() && !basis.kind.is_curve() {
            return Err(curve.unevaluable(&format!("its basis {} is not an alignment curve", basis.describe())));
        }
        let mut failure = None;
        let plan = plan.map(|plan| {
            offset_chain(curve, &plan, &offsets, |basis, from, Part { length, offset, slope, .. }| {
                let offset = Offset { basis: basis.piece.clone(), from, lateral: offset.y, flare: slope.y };
                Piece::new(DVec2::ZERO, 0.0, length, Shape::Offset(offset))
                    .map_err(|why| failure = Some(why))
                    .ok()
                    .map(Into::into)
            })
        });
        let profile = profile.map(|profile| {
            offset_chain(curve, &profile, &offsets, |basis, from, Part { length, offset, slope, .. }| {
                let lift = Grade { height: offset.z, gradient: slope.z };
                Some(Vertical::new(Rise::Offset { basis: basis.rise.clone(), from, lift }, length))
            })
        });
        if let Some(why) = failure {
            self.report(*curve.unevaluable(why));
        }
        Ok(Curves { plan, profile, cant: None })
    }
}

/// Offsets each segment of `basis`, part by part. `build` gets the curve of a segment, the distance of the part from
/// the start of that segment, and the part.
fn offset_chain<C>(
    curve: &Entity,
    basis: &Chain<C>,
    offsets: &[DistanceExpression],
    mut build: impl FnMut(&C, f64, Part) -> Option<C>,
) -> Arc<Chain<C>> {
    let mut segments = Vec::new();
    for segment in &basis.segments {
        for part in parts(offsets, segment.start, segment.end()) {
            let built = segment.curve.as_ref().and_then(|basis| build(basis, part.start - segment.start, part));
            segments.push(Segment::new(curve.id, Form::Offset, part.start, part.length, built));
        }
    }
    Arc::new(Chain::new(curve.id, segments).stated_as(Origin::Free))
}

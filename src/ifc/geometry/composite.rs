//! Composite curves (the plan) and gradient curves (the profile): lists of cuts in one plane.

use glam::DVec2;

use super::cut::Cut;
use crate::curve::{Piece, Rise};
use crate::ifc::placement::AXIS_PLACEMENTS;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Id, Layer, Origin, Plan, Profile, REACH, Segment, Vertical};

/// One member of a curve's list.
struct Member {
    id: Id,
    form: Form,
    /// Where it starts, and how long it says it is, even if it cannot be built.
    point: Option<DVec2>,
    length: f64,
    /// Each reading's pieces.
    readings: Result<Vec<Vec<Piece>>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn composite(&mut self, curve: &Entity<'a>) -> Result<Plan> {
        let mut segments: Vec<Segment<_>> = Vec::new();
        for (member, pieces) in self.members(curve)? {
            let start = |segments: &[Segment<_>]| segments.last().map_or(0.0, Segment::end);
            match pieces {
                Ok(pieces) => pieces.into_iter().for_each(|piece| {
                    segments.push(Segment::new(
                        member.id,
                        member.form,
                        start(&segments),
                        piece.length,
                        Some(piece.into()),
                    ));
                }),
                Err(problem) => {
                    let segment = Segment::new(member.id, member.form, start(&segments), member.length, None);
                    self.report_at(*problem, Layer::Plan, &segment);
                    segments.push(Segment { is_doubtful: true, ..segment });
                }
            }
        }
        Ok(Plan::new(curve.id, segments).stated_as(Origin::Curve))
    }

    pub(super) fn gradient(&mut self, curve: &Entity<'a>) -> Result<Profile> {
        let mut segments: Vec<Segment<Vertical>> = Vec::new();
        for (member, pieces) in self.members(curve)? {
            let form = match member.form {
                Form::Line => Form::Gradient,
                Form::Cubic => Form::Parabola,
                form => form,
            };
            let to_segment = |piece: Piece| {
                let (start, length) = (piece.start.point.x, piece.end.point.x - piece.start.point.x);
                let rise = Rise::from_plane(piece)
                    .map_err(|why| self.entity(member.id).map_or_else(|problem| problem, |own| own.unevaluable(why)));
                Ok(Segment::new(member.id, form, start, length, Some(Vertical::new(rise?, length))))
            };
            match pieces.and_then(|pieces| pieces.into_iter().map(to_segment).collect::<Result<Vec<_>>>()) {
                Ok(built) => segments.extend(built),
                Err(problem) => {
                    let start = member.point.map_or(segments.last().map_or(0.0, Segment::end), |point| point.x);
                    let segment = Segment::new(member.id, form, start, member.length, None);
                    self.report_at(*problem, Layer::Profile, &segment);
                    segments.push(segment);
                }
            }
        }
        Ok(Profile::new(curve.id, segments).stated_as(Origin::Curve))
    }

    /// Each member with the reading that meets the next one.
    fn members(&mut self, curve: &Entity<'a>) -> Result<Vec<(Member, Result<Vec<Piece>>)>> {
        let members: Vec<Member> = curve.members(0, "Segments")?.into_iter().map(|id| self.member(curve, id)).collect();
        let mut members = members.into_iter().peekable();
        let mut chosen = Vec::with_capacity(members.len());
        while let Some(mut member) = members.next() {
            let next = members.peek().and_then(|next| next.point);
            let miss =
                |pieces: &[Piece]| next.zip(pieces.last()).map_or(0.0, |(next, last)| last.end.point.distance(next));
            let readings = std::mem::replace(&mut member.readings, Ok(Vec::new()));
            // Another reading must do clearly better: a real gap should not be explained away.
            let better = |best: Vec<Piece>, other: Vec<Piece>| {
                let is_near = miss(&other) < 0.1_f64.max(member.length.min(1.0));
                if miss(&best) > REACH / 100.0 && miss(&other) < miss(&best) / 10.0 && is_near { other } else { best }
            };
            let pieces = readings.map(|readings| readings.into_iter().reduce(better).unwrap_or_default());
            chosen.push((member, pieces));
        }
        Ok(chosen)
    }

    fn member(&mut self, curve: &Entity<'a>, id: Id) -> Member {
        let mut member = Member { id, form: Form::Unknown, point: None, length: 0.0, readings: Ok(Vec::new()) };
        let kinds = [Kind::CurveSegment, Kind::CompositeCurveSegment];
        member.readings = curve.follow(id, "Segments", &kinds).and_then(|segment| {
            if segment.kind == Kind::CompositeCurveSegment {
                let pieces = self.whole_parent(&segment)?;
                member.point = pieces.first().map(|piece| piece.start.point);
                member.form = if pieces.iter().all(|piece| piece.bend == 0.0) { Form::Line } else { Form::Arc };
                return Ok(vec![pieces]);
            }
            let axes = self.axes(&segment.link(1, "Placement", AXIS_PLACEMENTS)?)?;
            let point = *member.point.insert(axes.translation.truncate());
            let cut = Cut::new(segment, point, axes.matrix3.x_axis.truncate().to_angle())?;
            member.length =
                cut.stated_length().map(|length| length * self.scale()).filter(|length| *length < 1e8).unwrap_or(0.0);
            member.form = cut.form();
            self.readings(&cut)
        });
        member
    }
}

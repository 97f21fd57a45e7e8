//! Composite curves (the plan) and gradient curves (the profile): lists of cuts in one plane.

use glam::DVec2;

use super::cut::{Cut, SEGMENT_PLACEMENTS};
use crate::curve::{Piece, Pose, Rise, wrap};
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Id, Layer, Origin, Plan, ProblemKind, Profile, REACH, Segment, Vertical};

/// One member of a curve's list.
struct Member {
    id: Id,
    form: Form,
    /// Where it starts, and how long it says it is, even if it cannot be built.
    start: Option<Pose>,
    length: f64,
    /// Each reading's pieces.
    readings: Result<Vec<Vec<Piece>>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn composite(&mut self, curve: &Entity<'a>) -> Result<Plan> {
        let mut segments: Vec<Segment<_>> = Vec::new();
        for (member, pieces) in self.members(curve, Layer::Plan)? {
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
        for (member, pieces) in self.members(curve, Layer::Profile)? {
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
                    let start = member.start.map_or(segments.last().map_or(0.0, Segment::end), |start| start.point.x);
                    let segment = Segment::new(member.id, form, start, member.length, None);
                    self.report_at(*problem, Layer::Profile, &segment);
                    segments.push(segment);
                }
            }
        }
        Ok(Profile::new(curve.id, segments).stated_as(Origin::Curve))
    }

    /// Each member with the reading that meets the next one. Where none does, it is read as the others of its form.
    fn members(&mut self, curve: &Entity<'a>, layer: Layer) -> Result<Vec<(Member, Result<Vec<Piece>>)>> {
        let members: Vec<Member> =
            curve.members(0, "Segments")?.into_iter().map(|id| self.member(curve, id, layer)).collect();
        let nexts: Vec<Option<Pose>> = members.iter().skip(1).map(|next| next.start).chain([None]).collect();
        let meeting: Vec<Option<usize>> =
            members.iter().zip(&nexts).map(|(own, next)| own.reading_that_meets(next.as_ref()?.point)).collect();
        // The likeliest reading of each form that some member shows to be meant.
        let mut habits: Vec<(Form, usize)> = Vec::new();
        for (member, &reading) in members.iter().zip(&meeting) {
            match (reading, habits.iter_mut().find(|(form, _)| *form == member.form)) {
                (Some(reading), Some((_, known))) => *known = reading.min(*known),
                (Some(reading), None) => habits.push((member.form, reading)),
                (None, _) => {}
            }
        }
        let choose = |((mut member, meeting), next): ((Member, Option<usize>), Option<Pose>)| {
            let habit = habits.iter().find(|(form, _)| *form == member.form).map(|(_, reading)| *reading);
            let readings = std::mem::replace(&mut member.readings, Ok(Vec::new()));
            if readings.is_err() && member.length == 0.0 {
                member.length = member.start.zip(next).map_or(0.0, |(start, next)| arc_between(start, next));
            }
            let pieces = readings.map(|mut readings| {
                let reading = meeting.or(habit).filter(|&reading| reading < readings.len());
                readings.swap_remove(reading.unwrap_or(0))
            });
            (member, pieces)
        };
        Ok(members.into_iter().zip(meeting).zip(nexts).map(choose).collect())
    }

    fn member(&mut self, curve: &Entity<'a>, id: Id, layer: Layer) -> Member {
        let mut member = Member { id, form: Form::Unknown, start: None, length: 0.0, readings: Ok(Vec::new()) };
        let kinds = [Kind::CurveSegment, Kind::CompositeCurveSegment];
        member.readings = curve.follow(id, "Segments", &kinds).and_then(|segment| {
            if segment.kind == Kind::CompositeCurveSegment {
                let pieces = self.whole_parent(&segment)?;
                member.start = pieces.first().map(|piece| piece.start);
                member.form = if pieces.iter().all(|piece| piece.bend == 0.0) { Form::Line } else { Form::Arc };
                return Ok(vec![pieces]);
            }
            let Pose { point, direction, .. } = *member.start.insert(self.segment_start(&segment, layer)?);
            let cut = Cut::new(segment, point, direction)?;
            member.length =
                cut.stated_length().map(|length| length * self.scale()).filter(|length| *length < 1e8).unwrap_or(0.0);
            member.form = cut.form();
            self.readings(&cut)
        });
        member
    }

    /// Where a curve segment ends, by each way of reading its trims.
    pub(in crate::ifc) fn possible_ends(&mut self, segment: Entity<'a>, layer: Layer) -> Result<Vec<DVec2>> {
        let start = self.segment_start(&segment, layer)?;
        let readings = self.readings(&Cut::new(segment, start.point, start.direction)?)?;
        Ok(readings.iter().filter_map(|pieces| Some(pieces.last()?.end.point)).collect())
    }

    /// Where a curve segment's placement puts it, in the plane of its curve.
    pub(in crate::ifc) fn segment_start(&mut self, segment: &Entity<'a>, layer: Layer) -> Result<Pose> {
        let placement = segment.link(1, "Placement", SEGMENT_PLACEMENTS)?;
        let pose = |point: DVec2, ahead: DVec2| Pose { point, direction: ahead.to_angle(), curvature: 0.0 };
        if placement.kind != Kind::Axis2PlacementLinear {
            let axes = self.axes(&placement)?;
            if axes.matrix3.z_axis.z < 0.0 {
                self.remark(
                    ProblemKind::UNREAD,
                    segment.id,
                    "is placed upside down, which would mirror it. It is drawn unmirrored",
                );
            }
            return Ok(pose(axes.translation.truncate(), axes.matrix3.x_axis.truncate()));
        }
        let beside = self.linear_axes(&placement)?;
        let frame = beside.frame().ok_or_else(|| segment.unevaluable("the curve that places it has no point there"))?;
        let ahead = beside.turn.matrix3.x_axis;
        Ok(match layer {
            Layer::Plan => pose(frame.translation.truncate(), frame.matrix3.x_axis.truncate()),
            // Up is z against the basis, and y in the plane of the profile. Exporters take either.
            _ => pose(DVec2::new(beside.along.distance, frame.translation.z), DVec2::new(ahead.x, ahead.y + ahead.z)),
        })
    }
}

impl Member {
    /// A later reading must meet the point, and clearly better: a real gap should not be explained away.
    fn reading_that_meets(&self, next: DVec2) -> Option<usize> {
        let readings = self.readings.as_ref().ok().filter(|readings| readings.len() > 1)?;
        let mut best: Option<(usize, f64)> = None;
        for (index, last) in readings.iter().enumerate().filter_map(|(index, pieces)| Some((index, pieces.last()?))) {
            let miss = last.end.point.distance(next);
            let is_better = best.is_none_or(|(_, least)| least > REACH / 100.0 && miss < least / 10.0);
            if miss < (last.length / 200.0).clamp(REACH / 10.0, 1.0) && is_better {
                best = Some((index, miss));
            }
        }
        best.map(|(index, _)| index)
    }
}

/// The length of the arc from one pose to the next. It stands in for a segment that cannot be built, so that those after
/// it keep their distances.
fn arc_between(start: Pose, next: Pose) -> f64 {
    let (chord, half_turn) = (start.point.distance(next.point), wrap(next.direction - start.direction) / 2.0);
    if half_turn.abs() < 1e-9 { chord } else { chord * half_turn / half_turn.sin() }
}

//! Builds composite curves (the plan) and gradient curves (the profile) from their lists of segments.
//!
//! Exporters mean different things by a segment's start and length, so a segment may have several interpretations.
//! The one that ends where the next segment starts is chosen.

use glam::DVec2;

use super::curve_segment::{CurveSegment, Interpretation, SEGMENT_PLACEMENTS};
use crate::curve::{Piece, Pose, Rise, wrap};
use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Id, Layer, Origin, Plan, ProblemKind, Profile, REACH, Segment, Vertical};

/// What is known of an entry in a curve's list of segments, even if it cannot be built.
struct Member {
    id: Id,
    form: Form,
    start: Option<Pose>,
    /// Metres, as stated. It is only used if the segment cannot be built.
    length: f64,
}

/// A member with all its interpretations, the likeliest first.
struct Ambiguous {
    member: Member,
    interpretations: Result<Vec<Interpretation>>,
}

/// A member with the pieces of the chosen interpretation.
struct Chosen {
    member: Member,
    pieces: Result<Vec<Piece>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn composite_curve(&mut self, curve: &Entity<'a>) -> Result<Plan> {
        let mut segments: Vec<Segment<_>> = Vec::new();
        let end_of = |segments: &[Segment<_>]| segments.last().map_or(0.0, Segment::end);
        for Chosen { member, pieces } in self.members(curve, Layer::Plan)? {
            match pieces {
                Ok(pieces) => {
                    for piece in pieces {
                        let start = end_of(&segments);
                        segments.push(Segment::new(member.id, member.form, start, piece.length, Some(piece.into())));
                    }
                }
                Err(problem) => {
                    let segment = Segment::new(member.id, member.form, end_of(&segments), member.length, None);
                    self.report_at(*problem, Layer::Plan, &segment);
                    segments.push(Segment { is_doubtful: true, ..segment });
                }
            }
        }
        Ok(Plan::new(curve.id, segments).stated_as(Origin::Curve))
    }

    pub(super) fn gradient_curve(&mut self, curve: &Entity<'a>) -> Result<Profile> {
        let mut segments: Vec<Segment<Vertical>> = Vec::new();
        for Chosen { member, pieces } in self.members(curve, Layer::Profile)? {
            let form = match member.form {
                Form::Line => Form::Gradient,
                Form::Cubic => Form::Parabola,
                form => form,
            };
            // In the plane of a profile, x is the distance along the plan and y is the height.
            let to_segment = |piece: Piece| {
                let start = piece.start.point.x;
                let length = piece.end.point.x - start;
                match Rise::from_plane(piece) {
                    Ok(rise) => Ok(Segment::new(member.id, form, start, length, Some(Vertical::new(rise, length)))),
                    Err(why) => Err(self.entity(member.id)?.unevaluable(why)),
                }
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

    fn members(&mut self, curve: &Entity<'a>, layer: Layer) -> Result<Vec<Chosen>> {
        let mut members = Vec::new();
        for id in curve.members(0, "Segments")? {
            let mut member = Member { id, form: Form::Unknown, start: None, length: 0.0 };
            let interpretations = self.read_member(curve, layer, &mut member);
            members.push(Ambiguous { member, interpretations });
        }
        Ok(choose_interpretations(members))
    }

    /// Fills in `member` as far as its record can be read, and returns its interpretations.
    fn read_member(&mut self, curve: &Entity<'a>, layer: Layer, member: &mut Member) -> Result<Vec<Interpretation>> {
        let record = curve.follow(member.id, "Segments", &[Kind::CurveSegment, Kind::CompositeCurveSegment])?;
        if record.kind == Kind::CompositeCurveSegment {
            let pieces = self.whole_parent(&record)?;
            member.start = pieces.first().map(|piece| piece.start);
            member.form = if pieces.iter().all(|piece| piece.bend == 0.0) { Form::Line } else { Form::Arc };
            return Ok(vec![pieces]);
        }
        let start = self.segment_start(&record, layer)?;
        member.start = Some(start);
        let segment = CurveSegment::new(record, start.point, start.direction)?;
        let length = segment.stated_length().map(|length| length * self.scale());
        member.length = length.filter(|length| *length < 1e8).unwrap_or(0.0);
        member.form = segment.form();
        self.interpretations(&segment)
    }

    /// Where a curve segment ends, by each of its interpretations.
    pub(in crate::ifc) fn possible_ends(&mut self, segment: Entity<'a>, layer: Layer) -> Result<Vec<DVec2>> {
        let start = self.segment_start(&segment, layer)?;
        let interpretations = self.interpretations(&CurveSegment::new(segment, start.point, start.direction)?)?;
        Ok(interpretations.iter().filter_map(|pieces| Some(pieces.last()?.end.point)).collect())
    }

    /// Where a curve segment's placement puts it, in the plane of its curve.
    pub(in crate::ifc) fn segment_start(&mut self, segment: &Entity<'a>, layer: Layer) -> Result<Pose> {
        let placement = segment.link(1, "Placement", SEGMENT_PLACEMENTS)?;
        let pose = |point: DVec2, ahead: DVec2| Pose { point, direction: ahead.to_angle(), curvature: 0.0 };
        if placement.kind != Kind::Axis2PlacementLinear {
            let axes = self.axes(&placement)?;
            if axes.matrix3.z_axis.z < 0.0 {
                self.explain(
                    ProblemKind::UNREAD,
                    segment.id,
                    Explanation {
                        title: "Curve segment is placed upside down",
                        what: "is placed upside down, so other programs may mirror it",
                        advice: "Make the Axis of its placement point upwards. It is drawn without mirroring.",
                    },
                );
            }
            return Ok(pose(axes.translation.truncate(), axes.matrix3.x_axis.truncate()));
        }
        let position = self.linear_axes(&placement)?;
        let frame = position
            .frame()
            .ok_or_else(|| segment.unevaluable("its placement refers to a point that is not on the basis curve"))?;
        let ahead = position.rotation.matrix3.x_axis;
        Ok(match layer {
            Layer::Plan => pose(frame.translation.truncate(), frame.matrix3.x_axis.truncate()),
            // Up is z against the basis, and y in the plane of the profile. Exporters take either.
            _ => pose(DVec2::new(position.along.distance, frame.translation.z), DVec2::new(ahead.x, ahead.y + ahead.z)),
        })
    }
}

/// Chooses for each member the interpretation that meets the next member. Where none does, the member is interpreted
/// as the others of its form are.
fn choose_interpretations(members: Vec<Ambiguous>) -> Vec<Chosen> {
    let next_starts: Vec<Option<Pose>> = members.iter().skip(1).map(|next| next.member.start).chain([None]).collect();
    let meeting: Vec<Option<usize>> =
        members.iter().zip(&next_starts).map(|(member, next)| member.index_that_meets(next.as_ref()?.point)).collect();
    // For each form, the likeliest interpretation that meets the next member somewhere.
    let mut usual: Vec<(Form, usize)> = Vec::new();
    for (Ambiguous { member, .. }, &index) in members.iter().zip(&meeting) {
        let Some(index) = index else { continue };
        match usual.iter_mut().find(|(form, _)| *form == member.form) {
            Some((_, known)) => *known = index.min(*known),
            None => usual.push((member.form, index)),
        }
    }
    let mut chosen = Vec::with_capacity(members.len());
    for (position, Ambiguous { mut member, interpretations }) in members.into_iter().enumerate() {
        if interpretations.is_err() && member.length == 0.0 {
            member.length =
                member.start.zip(next_starts[position]).map_or(0.0, |(start, next)| arc_between(start, next));
        }
        let usual_index = usual.iter().find(|(form, _)| *form == member.form).map(|(_, index)| *index);
        let pieces = interpretations.map(|mut interpretations| {
            let index = meeting[position].or(usual_index).filter(|&index| index < interpretations.len());
            interpretations.swap_remove(index.unwrap_or(0))
        });
        chosen.push(Chosen { member, pieces });
    }
    chosen
}

impl Ambiguous {
    /// Which of several interpretations ends at `next`. A less likely one must come clearly nearer than those before
    /// it, so that a real gap is not explained away.
    fn index_that_meets(&self, next: DVec2) -> Option<usize> {
        let interpretations = self.interpretations.as_ref().ok().filter(|all| all.len() > 1)?;
        let mut best = None;
        let mut least_miss = f64::INFINITY;
        for (index, pieces) in interpretations.iter().enumerate() {
            let Some(last) = pieces.last() else { continue };
            let miss = last.end.point.distance(next);
            let meets = miss < (last.length / 200.0).clamp(REACH / 10.0, 1.0);
            if meets && least_miss > REACH / 100.0 && miss < least_miss / 10.0 {
                best = Some(index);
                least_miss = miss;
            }
        }
        best
    }
}

/// The length of the arc from one pose to the next. It stands in for a segment that cannot be built, so that those
/// after it keep their distances.
fn arc_between(start: Pose, next: Pose) -> f64 {
    let chord = start.point.distance(next.point);
    let half_turn = wrap(next.direction - start.direction) / 2.0;
    if half_turn.abs() < 1e-9 { chord } else { chord * half_turn / half_turn.sin() }
}

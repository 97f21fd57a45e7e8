//! Finds the joints of a plan at which a segment does not meet the next one in position (a gap) or in direction (a
//! kink), and the one parameter that would close each.

use glam::DVec2;

use super::plan_message::{Flaw, GapReason, OpenPlanJoint};
use super::{Joint, Opening, OpeningKind, find_openings, has_directions};
use crate::check::Check;
use crate::check::rules::line::segment_name::SegmentName;
use crate::curve::{Piece, Shape, wrap};
use crate::model::{Alignment, Allowance, Id, Plan, Span};

/// The joint after a segment. None if either side is not known.
pub fn plan_joint(plan: &Plan, index: usize) -> Option<Joint> {
    let [before, after] = plan.joint(index).filter(|_| !plan.segments[index].is_doubtful)?;
    let kink = wrap(after.piece.start.direction - before.piece.end.direction);
    Some(Joint { gap: after.piece.start.point - before.piece.end.point, kink })
}

pub fn of_plan(check: &Check, alignment: &Alignment, plan: &Plan) -> Vec<Opening<OpenPlanJoint>> {
    let rounding = check.network.plan_rounding(plan);
    find_openings(plan, |index| {
        let inspection = Inspection::of(plan, index, check.limits(rounding.after(index)))?;
        Some(inspection.openings(alignment.id))
    })
}

/// One joint, with all that is needed to judge it.
struct Inspection<'a> {
    plan: &'a Plan,
    /// The index of the segment before the joint.
    index: usize,
    before: &'a Piece,
    after: &'a Piece,
    joint: Joint,
    /// It counts as closed if it is not known.
    next_joint: Joint,
    limits: Allowance,
}

impl<'a> Inspection<'a> {
    fn of(plan: &'a Plan, index: usize, limits: Allowance) -> Option<Self> {
        let joint = plan_joint(plan, index)?;
        let [before, after] = plan.joint(index)?;
        let next_joint = plan_joint(plan, index + 1).unwrap_or_default();
        Some(Self { plan, index, before: &before.piece, after: &after.piece, joint, next_joint, limits })
    }

    fn openings(&self, alignment: Id) -> Vec<Opening<OpenPlanJoint>> {
        let gap = self.gap_flaw();
        // The finding on a plain gap covers a kink at the same joint.
        let kink = if matches!(gap, Some(Flaw::Gap { .. })) { None } else { self.kink_flaw() };
        gap.into_iter().chain(kink).map(|flaw| self.opening(alignment, flaw)).collect()
    }

    fn has_kink(&self) -> bool {
        self.joint.kink.abs() > self.limits.kink && has_directions(self.plan, self.index)
    }

    fn gap_flaw(&self) -> Option<Flaw> {
        let size = self.joint.gap.length();
        (size > self.limits.gap).then(|| {
            let next_gap_undoes_it = (self.joint.gap + self.next_joint.gap).length() <= self.limits.gap;
            if next_gap_undoes_it { Flaw::Displaced { size } } else { Flaw::Gap { size, reason: self.gap_reason() } }
        })
    }

    fn kink_flaw(&self) -> Option<Flaw> {
        if !self.has_kink() {
            return None;
        }
        let angle = self.joint.kink;
        // The next segment is rotated if turning it back about its start closes both of its joints.
        let chord = self.after.end.point - self.after.start.point;
        let move_of_end = DVec2::from_angle(-angle).rotate(chord) - chord;
        let is_rotated = (move_of_end - self.next_joint.gap).length() <= self.limits.gap
            && (angle + self.next_joint.kink).abs() <= self.limits.kink;
        if !is_rotated {
            return Some(Flaw::Kink { angle });
        }
        let next_gap = Some(self.next_joint.gap.length()).filter(|size| *size > self.limits.gap);
        Some(Flaw::Rotated { angle, next_gap })
    }

    /// Looks for one parameter of the segment before the joint that would remove both the gap and the kink.
    fn gap_reason(&self) -> GapReason {
        let piece = self.before;
        let target = piece.end.point + self.joint.gap;
        if self.plan.segments[self.index + 1].length == 0.0 && target.length() < 1e-9 {
            return GapReason::ClosingSegmentAtOrigin;
        }
        if turns_wrong_way(piece, target, self.limits.gap) {
            return GapReason::WrongSign;
        }
        let turned_chord = DVec2::from_angle(self.joint.kink).rotate(piece.end.point - piece.start.point);
        if (piece.start.point + turned_chord).distance(target) <= self.limits.gap {
            return GapReason::WrongDirection { turn: self.joint.kink };
        }
        if let Some(shortfall) = self.missing_length(target) {
            return GapReason::WrongLength { shortfall };
        }
        if let Some(radius) = self.radius_that_reaches(target) {
            return GapReason::WrongRadius { radius };
        }
        GapReason::Unknown { end: piece.end.point, kink: self.has_kink().then_some(self.joint.kink) }
    }

    /// How much further the segment must run, on the curvature that it ends with, to close the joint.
    fn missing_length(&self, target: DVec2) -> Option<f64> {
        let end = &self.before.end;
        let gap = target - end.point;
        let along = gap.dot(end.tangent());
        let across = end.tangent().perp_dot(gap);
        let closes = (across - end.curvature * along * along / 2.0).abs() <= self.limits.gap / 2.0
            && (self.joint.kink - end.curvature * along).abs() <= self.limits.kink;
        closes.then_some(along)
    }

    /// For an arc, the radius that removes the kink, if that closes the gap too.
    fn radius_that_reaches(&self, target: DVec2) -> Option<f64> {
        let piece = self.before;
        let Shape::Arc(_) = piece.shape else { return None };
        let turn = piece.end.direction - piece.start.direction + self.joint.kink;
        let shape = Shape::Arc(turn / piece.length);
        let arc = Piece::new(piece.start.point, piece.start.direction, piece.length, shape).ok()?;
        let closes = arc.end.point.distance(target) <= self.limits.gap;
        (closes && self.joint.kink.abs() > 1e-7 && turn.abs() > 1e-7).then(|| piece.length / turn)
    }

    fn opening(&self, alignment: Id, flaw: Flaw) -> Opening<OpenPlanJoint> {
        let before = &self.plan.segments[self.index];
        let after = &self.plan.segments[self.index + 1];
        let limit = if flaw.kind() == OpeningKind::Gap { self.limits.gap } else { self.limits.kink };
        // If another radius or direction reaches the closing segment, that segment is right and the earlier one is
        // wrong.
        let blames_earlier_segment =
            matches!(flaw, Flaw::Gap { reason: GapReason::WrongRadius { .. } | GapReason::WrongDirection { .. }, .. });
        Opening {
            entity: if matches!(flaw, Flaw::Gap { .. }) { before.id } else { after.id },
            span: if flaw.is_of_whole_segment() { after.span() } else { Span::at(after.start) },
            kind: flaw.kind(),
            explains_next_joint: flaw.is_of_whole_segment(),
            is_systematic: matches!(flaw, Flaw::Gap { reason: GapReason::WrongSign, .. }),
            is_at_closing: self.plan.ends_with(self.index) && !blames_earlier_segment,
            size: flaw.size(),
            limit,
            message: OpenPlanJoint {
                alignment,
                distance: after.start,
                before: SegmentName::of(before),
                after: SegmentName::of(after),
                limit,
                flaw,
            },
        }
    }
}

/// Whether the piece misses `target`, and its mirror image would meet it.
pub fn turns_wrong_way(piece: &Piece, target: DVec2, tolerance: f64) -> bool {
    let seen_from_start = |point: DVec2| DVec2::from_angle(-piece.start.direction).rotate(point - piece.start.point);
    let end = seen_from_start(piece.end.point);
    let target = seen_from_start(target);
    let mirrored_end = DVec2::new(end.x, -end.y);
    end.distance(target) > tolerance && mirrored_end.distance(target) <= tolerance.max(0.01 * end.y.abs())
}

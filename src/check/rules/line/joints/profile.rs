//! Finds the joints of a profile at which a segment does not meet the next one in distance, height or gradient (a
//! kink), and the likely reason for each.

use glam::DVec2;

use super::profile_message::{Axis, Flaw, GapReason, OpenProfileJoint};
use super::{Joint, Opening, OpeningKind, find_openings, has_directions};
use crate::check::Check;
use crate::check::rules::line::segment_name::SegmentName;
use crate::model::{Alignment, Allowance, Id, Profile, Span, Vertical};

/// Metres. If a segment climbs less than this, a wrong sign could match its step by chance.
const SMALLEST_REVERSED_CLIMB: f64 = 0.1;

/// The joint after a segment. None if either side is not known.
pub fn profile_joint(profile: &Profile, index: usize) -> Option<Joint> {
    let [before, after] = profile.joint(index).filter(|_| !profile.segments[index].is_doubtful)?;
    let hole = profile.segments[index + 1].start - profile.segments[index].end();
    let gap = DVec2::new(hole, after.first.height - before.last.height);
    Some(Joint { gap, kink: after.first.gradient - before.last.gradient })
}

pub fn of_profile(check: &Check, alignment: &Alignment, profile: &Profile) -> Vec<Opening<OpenProfileJoint>> {
    let rounding = check.network.profile_rounding(alignment, profile);
    find_openings(profile, |index| {
        let inspection = Inspection::of(profile, index, check.limits(rounding.after(index)))?;
        Some(inspection.openings(alignment.id))
    })
}

/// One joint, with all that is needed to judge it.
struct Inspection<'a> {
    profile: &'a Profile,
    /// The index of the segment before the joint.
    index: usize,
    before: &'a Vertical,
    joint: Joint,
    /// It counts as closed if it is not known.
    next_joint: Joint,
    limits: Allowance,
}

impl<'a> Inspection<'a> {
    fn of(profile: &'a Profile, index: usize, limits: Allowance) -> Option<Self> {
        let joint = profile_joint(profile, index)?;
        let before = profile.segments[index].curve.as_ref()?;
        let next_joint = profile_joint(profile, index + 1).unwrap_or_default();
        Some(Self { profile, index, before, joint, next_joint, limits })
    }

    /// Whether the segments overlap, or leave distances between them that have no height.
    fn is_open_in_distance(&self) -> bool {
        self.joint.gap.x.abs() > self.limits.distance
    }

    fn gap_limit(&self) -> f64 {
        if self.is_open_in_distance() { self.limits.distance } else { self.limits.gap }
    }

    fn openings(&self, alignment: Id) -> Vec<Opening<OpenProfileJoint>> {
        let gap = self.gap_flaw();
        // The finding on a gap covers a kink at the same joint, unless the segment is merely displaced.
        let kink = if gap.is_none_or(Flaw::is_of_whole_segment) { self.kink_flaw() } else { None };
        gap.into_iter().chain(kink).map(|flaw| self.opening(alignment, flaw)).collect()
    }

    fn has_kink(&self) -> bool {
        self.joint.kink.abs() > self.limits.kink && has_directions(self.profile, self.index)
    }

    fn gap_flaw(&self) -> Option<Flaw> {
        let gap = self.joint.gap;
        if self.is_open_in_distance() {
            Some(Flaw::Gap { axis: Axis::Distance, step: gap.x, reason: self.gap_reason(Axis::Distance) })
        } else if gap.y.abs() > self.limits.gap {
            Some(Flaw::Gap { axis: Axis::Height, step: gap.y, reason: self.gap_reason(Axis::Height) })
        } else {
            None
        }
    }

    fn gap_reason(&self, axis: Axis) -> GapReason {
        let both_gaps = (self.joint.gap + self.next_joint.gap).abs();
        let climb = self.before.last.height - self.before.first.height;
        let closes_with = |other_climb: f64| (other_climb - climb - self.joint.gap.y).abs() <= self.limits.gap;
        if both_gaps.x <= self.limits.distance && both_gaps.y <= self.limits.gap {
            GapReason::Displaced
        } else if axis == Axis::Height && climb.abs() > self.limits.gap && closes_with(climb / 100.0) {
            GapReason::Percentages
        } else if self.profile.ends_with(self.index) {
            GapReason::ClosingSegment { end_height: self.before.last.height }
        } else if axis == Axis::Distance {
            GapReason::Unknown
        } else if closes_with(-climb) && climb.abs() > SMALLEST_REVERSED_CLIMB {
            GapReason::WrongSign
        } else if self.has_kink() {
            GapReason::WrongGradients
        } else {
            GapReason::Unknown
        }
    }

    fn kink_flaw(&self) -> Option<Flaw> {
        if !self.has_kink() {
            return None;
        }
        let kink = self.joint.kink;
        let next = self.next_joint;
        // A wrong start gradient tilts all of a constant gradient, and half of a curve.
        let tilts_all = (kink + next.kink).abs() <= self.limits.kink;
        let tilt = if tilts_all { kink } else { kink / 2.0 };
        let lift_of_end = tilt * self.profile.segments[self.index + 1].length;
        let explains_next_joint =
            (tilts_all || next.kink.abs() <= self.limits.kink) && (next.gap.y + lift_of_end).abs() <= self.gap_limit();
        let next_gap = next.gap.y.abs();
        if explains_next_joint && next_gap > self.gap_limit() {
            Some(Flaw::Tilted { kink, next_gap })
        } else {
            Some(Flaw::Kink { kink })
        }
    }

    fn opening(&self, alignment: Id, flaw: Flaw) -> Opening<OpenProfileJoint> {
        let before = &self.profile.segments[self.index];
        let after = &self.profile.segments[self.index + 1];
        let limit = if flaw.kind() == OpeningKind::Gap { self.gap_limit() } else { self.limits.kink };
        let blames_before = matches!(
            flaw,
            Flaw::Gap { reason: GapReason::Percentages | GapReason::WrongSign | GapReason::WrongGradients, .. }
        );
        let far_end = match flaw {
            _ if flaw.is_of_whole_segment() => after.end(),
            Flaw::Gap { axis: Axis::Distance, .. } if after.length > 0.0 => after.start,
            _ => before.end(),
        };
        Opening {
            entity: if blames_before { before.id } else { after.id },
            span: Span::between(before.end(), far_end),
            kind: flaw.kind(),
            explains_next_joint: flaw.is_of_whole_segment(),
            is_systematic: matches!(flaw, Flaw::Gap { reason: GapReason::Percentages, .. }),
            is_at_closing: self.profile.ends_with(self.index),
            size: flaw.size(),
            limit,
            message: OpenProfileJoint {
                alignment,
                distance: before.end(),
                before: SegmentName::of(before),
                after: SegmentName::of(after),
                gradient_before: self.before.last.gradient,
                limit,
                flaw,
            },
        }
    }
}

//! Finds the joints of plan and profile that do not close, and why. One wrong number opens up to two joints, in
//! position and in direction; the gap and kink rules share this so that it gives one finding.

use glam::DVec2;

use super::Check;
use super::context::named;
use crate::curve::{Piece, Shape, wrap};
use crate::model::{Alignment, Form, Plan, Profile, Segment, trimmed};
use crate::step::Id;

/// A joint that is open, in position or in direction.
pub struct Opening {
    pub entity: Id,
    pub from: f64,
    pub to: f64,
    pub is_gap: bool,
    pub size: f64,
    pub message: String,
}

pub fn report(check: &mut Check, layer: crate::model::Layer, openings: Vec<Opening>, gaps: bool) {
    check.applies();
    let limit = if gaps { check.tolerance } else { check.angle_tolerance };
    for opening in openings.into_iter().filter(|opening| opening.is_gap == gaps) {
        check.report(opening.entity, opening.message).at(layer, opening.from, opening.to).measured(opening.size, limit);
    }
}

fn degrees(angle: f64) -> String {
    format!("{}° ({} rad)", trimmed(angle.abs().to_degrees(), 4), trimmed(angle.abs(), 6))
}

fn percent(gradient: f64) -> String {
    format!("{} %", trimmed(100.0 * gradient, 4))
}

/// Geometry often ends in a segment that is only a point, whose direction means nothing.
fn has_direction<C>(check: &Check, segment: &Segment<C>) -> bool {
    segment.length > 0.0 || !check.file.is(segment.id, crate::ifc::Kind::CurveSegment)
}

pub fn of_plan(check: &Check, alignment: &Alignment, plan: &Plan) -> Vec<Opening> {
    let (format, tolerance) = (check.format, check.tolerance);
    let piece = |index: usize| plan.segments.get(index).and_then(|own| Some(&*own.curve.as_ref()?.piece));
    let step = |index: usize| {
        let (end, start) = (piece(index).filter(|_| !plan.segments[index].is_doubtful)?.end, piece(index + 1)?.start);
        Some((start.point - end.point, wrap(start.direction - end.direction)))
    };
    let mut openings = Vec::new();
    let mut explained = None;
    for index in 0..plan.segments.len() {
        let (Some((gap, kink)), Some(own)) = (step(index).filter(|_| explained != Some(index)), piece(index)) else {
            continue;
        };
        let (before, after) = (&plan.segments[index], &plan.segments[index + 1]);
        let (at, (next_gap, next_kink)) = (after.start, step(index + 1).unwrap_or_default());
        let mut open = |entity: Id, to: f64, is_gap: bool, size: f64, what: String| {
            let message = format!("At {} the {what}", check.station(alignment, at));
            openings.push(Opening { entity, from: at, to, is_gap, size, message });
        };
        let mut has_kink =
            kink.abs() > check.angle_tolerance && has_direction(check, before) && has_direction(check, after);
        if gap.length() > tolerance {
            let (size, limit) = (format.fine(gap.length()), format.fine(tolerance));
            if (gap + next_gap).length() <= tolerance {
                explained = Some(index + 1);
                let what = format!(
                    "{} lies {size} off both its neighbours; the tolerance is {limit}. Correct its start point.",
                    named(after)
                );
                open(after.id, after.end(), true, gap.length(), what);
            } else {
                let start = own.end.point + gap;
                let cause = match after.length == 0.0 && start.length() < 1e-9 {
                    true => Some("That segment lies at (0, 0): give it the end point of the alignment.".to_owned()),
                    false => plan_cause(check, own, start, kink),
                };
                has_kink &= cause.is_none();
                let cause = cause.unwrap_or_else(|| {
                    "Check the next start point, and this segment's direction, radii and length.".to_owned()
                });
                let what = format!(
                    "{} ends {size} from where the {} starts; the tolerance is {limit}. {cause}",
                    named(before),
                    named(after)
                );
                open(before.id, at, true, gap.length(), what);
            }
        }
        if !has_kink {
            continue;
        }
        // Turned back about its start, does the next segment close both its joints?
        let closes = piece(index + 1).is_some_and(|next| {
            let chord = next.end.point - next.start.point;
            (DVec2::from_angle(-kink).rotate(chord) - chord - next_gap).length() <= tolerance
        });
        if closes && (kink + next_kink).abs() <= check.angle_tolerance {
            explained = Some(index + 1);
            let is_gap = next_gap.length() > tolerance;
            let miss = if is_gap {
                format!(", and misses the next by {}", format.fine(next_gap.length()))
            } else {
                String::new()
            };
            let what = format!(
                "{} lies {} askew to its neighbours{miss}. Correct its start direction.",
                named(after),
                degrees(kink)
            );
            open(after.id, after.end(), is_gap, if is_gap { next_gap.length() } else { kink.abs() }, what);
        } else {
            let side = if kink > 0.0 { "left" } else { "right" };
            let advice = if after.length == 0.0 {
                "Give it the direction in which the alignment ends."
            } else {
                "Check its start direction; a real corner needs a curve."
            };
            let what = format!(
                "{} starts {} to the {side} of where the {} points; the tolerance is {} rad. {advice}",
                named(after),
                degrees(kink),
                named(before),
                check.angle_tolerance
            );
            open(after.id, at, false, kink.abs(), what);
        }
    }
    openings
}

/// The one parameter of `piece` that would take it to `target` and remove the `kink` there, if there is one.
fn plan_cause(check: &Check, piece: &Piece, target: DVec2, kink: f64) -> Option<String> {
    let (format, tolerance) = (check.format, check.tolerance);
    let local = |point: DVec2| DVec2::from_angle(-piece.start.direction).rotate(point - piece.start.point);
    let (end, needed) = (local(piece.end.point), local(target));
    if piece.bend > 0.0 && DVec2::new(end.x, -end.y).distance(needed) <= tolerance.max(0.01 * end.y.abs()) {
        return Some(
            "It closes if it turns the other way: its radius has the wrong sign. A left curve is positive.".to_owned(),
        );
    }
    let gap = target - piece.end.point;
    let (along, across) = (gap.dot(piece.end.tangent()), piece.end.tangent().perp_dot(gap));
    let curvature = piece.end.curvature;
    if (across - curvature * along * along / 2.0).abs() <= tolerance / 2.0
        && (kink - curvature * along).abs() <= check.angle_tolerance
    {
        let how = if along > 0.0 { "longer" } else { "shorter" };
        return Some(format!("It closes if it is {} {how}: check its length.", format.fine(along.abs())));
    }
    let Shape::Arc(_) = piece.shape else { return None };
    let turn = piece.end.direction - piece.start.direction + kink;
    let other =
        Piece::new(piece.start.point, piece.start.direction, piece.length, Shape::Arc(turn / piece.length)).ok()?;
    let closes = other.end.point.distance(target) <= tolerance && kink.abs() > 1e-7 && turn.abs() > 1e-7;
    closes.then(|| format!("It closes with a radius of {}.", format.length(piece.length / turn)))
}

pub fn of_profile(check: &Check, alignment: &Alignment, profile: &Profile) -> Vec<Opening> {
    let (format, tolerance) = (check.format, check.tolerance);
    // In distance, height and gradient.
    let step = |index: usize| {
        let (before, after) =
            (profile.segments.get(index).filter(|own| !own.is_doubtful)?, profile.segments.get(index + 1)?);
        let (end, start) = (before.curve.as_ref()?.last, after.curve.as_ref()?.first);
        Some((DVec2::new(after.start - before.end(), start.height - end.height), start.gradient - end.gradient))
    };
    let mut openings = Vec::new();
    let mut explained = None;
    for (index, before) in profile.segments.iter().enumerate() {
        let (Some((gap, kink)), Some(own)) = (step(index).filter(|_| explained != Some(index)), &before.curve) else {
            continue;
        };
        let after = &profile.segments[index + 1];
        let (at, (next_gap, next_kink)) = (before.end(), step(index + 1).unwrap_or_default());
        let mut open = |entity: Id, to: f64, is_gap: bool, size: f64, what: String| {
            let message = format!("At {} the {what}", check.station(alignment, at));
            openings.push(Opening { entity, from: at.min(to), to: at.max(to), is_gap, size, message });
        };
        let mut has_kink =
            kink.abs() > check.angle_tolerance && has_direction(check, before) && has_direction(check, after);
        if gap.abs().max_element() > tolerance {
            let is_hole = gap.x.abs() > tolerance;
            let size = if is_hole { gap.x } else { gap.y };
            let side = [["below", "above"], ["before", "after"]][usize::from(is_hole)][usize::from(size > 0.0)];
            let is_displaced = (gap + next_gap).abs().max_element() <= tolerance;
            let climb = own.last.height - own.first.height;
            let is_near = |other_climb: f64| !is_hole && (other_climb - climb - gap.y).abs() <= tolerance;
            let (entity, cause) = match () {
                () if is_displaced && is_hole => (after.id, "Its end is off by as much: correct its StartDistAlong."),
                () if is_displaced => (after.id, "Its end is off by as much: correct its StartHeight."),
                () if after.length == 0.0 => {
                    (after.id, "Give it the distance and the height at which the profile ends.")
                }
                () if is_hole => (
                    after.id,
                    "Check its StartDistAlong, which is a distance and not a station, and the length before it.",
                ),
                () if is_near(climb / 100.0) => {
                    (before.id, "It closes if the gradients are read as percentages: write 1 % as 0.01.")
                }
                () if is_near(-climb) && climb.abs() > 0.1 => {
                    (before.id, "It closes if the gradient before it has the other sign.")
                }
                () => (after.id, "Check its StartHeight, and the gradients before it."),
            };
            explained = is_displaced.then_some(index + 1);
            has_kink &= entity == after.id && after.length > 0.0;
            let to = if is_displaced {
                after.end()
            } else if is_hole && after.length > 0.0 {
                after.start
            } else {
                at
            };
            let (amount, limit) = (format.fine(size.abs()), format.fine(tolerance));
            let what = format!(
                "{} starts {amount} {side} the end of the {}; the tolerance is {limit}. {cause}",
                named(after),
                named(before)
            );
            open(entity, to, true, size.abs(), what);
        }
        if !has_kink {
            continue;
        }
        let (from, to) = (percent(own.last.gradient), percent(own.last.gradient + kink));
        let is_askew = after.form == Form::Gradient && (kink + next_kink).abs() <= check.angle_tolerance;
        if is_askew && next_gap.y.abs() > tolerance && (next_gap.y + kink * after.length).abs() <= tolerance {
            explained = Some(index + 1);
            let miss = format.fine(next_gap.y.abs());
            let what = format!(
                "{} sets off at {to}, and misses the next segment by {miss}. It closes at {from}: correct its gradient.",
                named(after)
            );
            open(after.id, after.end(), true, next_gap.y.abs(), what);
        } else {
            let advice = if after.length == 0.0 {
                "Give it the gradient on which the profile ends."
            } else {
                "Add a vertical curve, or correct a gradient."
            };
            let limit = percent(check.angle_tolerance);
            let what = format!(
                "gradient breaks from {from} on the {} to {to} on the {}; the tolerance is {limit}. {advice}",
                named(before),
                named(after)
            );
            open(after.id, at, false, kink.abs(), what);
        }
    }
    openings
}

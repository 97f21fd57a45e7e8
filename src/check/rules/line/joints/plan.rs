use glam::DVec2;

use super::{Joint, Opening, has_direction};
use crate::check::Check;
use crate::check::context::named;
use crate::curve::{Piece, Shape, wrap};
use crate::format::trimmed;
use crate::model::{Alignment, Allowance, Id, Plan};

const WRONG_SIGN: &str =
    "It closes if it turns the other way: its radius has the wrong sign. A left curve is positive.";

const WRONG_RADIUS: &str = "It closes with a radius of";
const TURNED: &str = "It closes if it is turned by";

fn degrees(angle: f64) -> String {
    format!("{}° ({} rad)", trimmed(angle.abs().to_degrees(), 4), trimmed(angle.abs(), 6))
}

/// The joint after a segment. None if either side is not known.
pub fn plan_joint(plan: &Plan, index: usize) -> Option<Joint> {
    let [before, after] = plan.joint(index).filter(|_| !plan.segments[index].is_doubtful)?;
    let kink = wrap(after.piece.start.direction - before.piece.end.direction);
    Some(Joint { gap: after.piece.start.point - before.piece.end.point, kink })
}

pub fn of_plan(check: &Check, alignment: &Alignment, plan: &Plan) -> Vec<Opening> {
    let format = check.format;
    let rounding = check.network.plan_rounding(plan);
    let piece = |index: usize| plan.segments.get(index).and_then(|own| Some(&*own.curve.as_ref()?.piece));
    let step = |index: usize| plan_joint(plan, index).map(|joint| (joint.gap, joint.kink));
    let mut openings = Vec::new();
    let mut explained = None;
    for index in 0..plan.segments.len() {
        let (Some((gap, kink)), Some(own)) = (step(index).filter(|_| explained != Some(index)), piece(index)) else {
            continue;
        };
        let (before, after) = (&plan.segments[index], &plan.segments[index + 1]);
        let (at, (next_gap, next_kink)) = (after.start, step(index + 1).unwrap_or_default());
        let limits = check.limits(rounding.after(index));
        let tolerance = limits.gap;
        let mut open = |entity: Id, to: f64, is_gap: bool, size: f64, what: String| {
            let message = format!("At {} the {what}", check.station(alignment, at));
            openings.push(Opening {
                entity,
                from: at,
                to,
                is_gap,
                is_habit: what.ends_with(WRONG_SIGN),
                // A closing segment that one wrong radius or direction would reach is the witness of a fault.
                is_at_closing: plan.ends_with(index)
                    && ![WRONG_RADIUS, TURNED].iter().any(|cause| what.contains(cause)),
                size,
                limit: if is_gap { limits.gap } else { limits.kink },
                message,
            });
        };
        let mut has_kink = kink.abs() > limits.kink && has_direction(plan, before) && has_direction(plan, after);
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
                    false => plan_cause(check, limits, own, start, kink),
                };
                let cause = cause.unwrap_or_else(|| {
                    let turn = if has_kink { format!(" Their directions differ by {} too.", degrees(kink)) } else { String::new() };
                    let [x, y] = own.end.point.to_array().map(|own| format.number(own));
                    format!("It ends at ({x}, {y}).{turn} Check the next start point, and this segment's direction, radii and length.")
                });
                has_kink = false;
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
        if closes && (kink + next_kink).abs() <= limits.kink {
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
                trimmed(limits.kink, 9)
            );
            open(after.id, at, false, kink.abs(), what);
        }
    }
    openings
}

/// The one parameter of `piece` that would take it to `target` and remove the `kink` there, if there is one.
fn plan_cause(check: &Check, limits: Allowance, piece: &Piece, target: DVec2, kink: f64) -> Option<String> {
    let (format, tolerance) = (check.format, limits.gap);
    if turns_wrong_way(piece, target, tolerance) {
        return Some(WRONG_SIGN.to_owned());
    }
    if (piece.start.point + DVec2::from_angle(kink).rotate(piece.end.point - piece.start.point)).distance(target)
        <= tolerance
    {
        return Some(format!("{TURNED} {}: check its start direction.", degrees(kink)));
    }
    let gap = target - piece.end.point;
    let (along, across) = (gap.dot(piece.end.tangent()), piece.end.tangent().perp_dot(gap));
    let curvature = piece.end.curvature;
    if (across - curvature * along * along / 2.0).abs() <= tolerance / 2.0
        && (kink - curvature * along).abs() <= limits.kink
    {
        let how = if along > 0.0 { "longer" } else { "shorter" };
        return Some(format!("It closes if it is {} {how}: check its length.", format.fine(along.abs())));
    }
    let Shape::Arc(_) = piece.shape else { return None };
    let turn = piece.end.direction - piece.start.direction + kink;
    let other =
        Piece::new(piece.start.point, piece.start.direction, piece.length, Shape::Arc(turn / piece.length)).ok()?;
    let closes = other.end.point.distance(target) <= tolerance && kink.abs() > 1e-7 && turn.abs() > 1e-7;
    closes.then(|| format!("{WRONG_RADIUS} {}.", format.length(piece.length / turn)))
}

/// Whether the piece misses `target`, and its mirror image would meet it.
pub fn turns_wrong_way(piece: &Piece, target: DVec2, tolerance: f64) -> bool {
    let local = |point: DVec2| DVec2::from_angle(-piece.start.direction).rotate(point - piece.start.point);
    let (end, needed) = (local(piece.end.point), local(target));
    end.distance(needed) > tolerance && DVec2::new(end.x, -end.y).distance(needed) <= tolerance.max(0.01 * end.y.abs())
}

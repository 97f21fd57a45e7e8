use glam::DVec2;

use super::{Opening, has_direction};
use crate::check::Check;
use crate::check::context::named;
use crate::model::{Alignment, Id, Profile, trimmed};

const PERCENTAGES: &str = "It closes if the gradients are read as percentages: write 1 % as 0.01.";

fn percent(gradient: f64) -> String {
    format!("{} %", trimmed(100.0 * gradient, 4))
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
            openings.push(Opening {
                entity,
                from: at.min(to),
                to: at.max(to),
                is_gap,
                is_habit: what.ends_with(PERCENTAGES),
                is_at_closing: profile.ends_with(index),
                size,
                message,
            });
        };
        let mut has_kink =
            kink.abs() > check.angle_tolerance && has_direction(profile, before) && has_direction(profile, after);
        if gap.abs().max_element() > tolerance {
            let is_hole = gap.x.abs() > tolerance;
            let size = if is_hole { gap.x } else { gap.y };
            let side = [["below", "above"], ["before", "after"]][usize::from(is_hole)][usize::from(size > 0.0)];
            let is_displaced = (gap + next_gap).abs().max_element() <= tolerance;
            let climb = own.last.height - own.first.height;
            let is_near = |other_climb: f64| !is_hole && (other_climb - climb - gap.y).abs() <= tolerance;
            let [end, height] = [at, own.last.height].map(|own| format.length(own));
            let closing = format!(
                "It only closes the list: give it the distance {end} and the height {height}, where the profile ends."
            );
            let (entity, cause) = match () {
                () if is_displaced && is_hole => (after.id, "Its end is off by as much: correct its StartDistAlong."),
                () if is_displaced => (after.id, "Its end is off by as much: correct its StartHeight."),
                () if !is_hole && climb.abs() > tolerance && is_near(climb / 100.0) => (before.id, PERCENTAGES),
                () if profile.ends_with(index) => (after.id, closing.as_str()),
                () if is_hole => (
                    after.id,
                    "Check its StartDistAlong, which is a distance and not a station, and the length before it.",
                ),
                () if is_near(-climb) && climb.abs() > 0.1 => {
                    (before.id, "It closes if the gradient before it has the other sign.")
                }
                () if has_kink => {
                    (before.id, "The gradient breaks there too: check the gradients of the segment before.")
                }
                () => (after.id, "Check its StartHeight, and the gradients before it."),
            };
            explained = is_displaced.then_some(index + 1);
            has_kink &= is_displaced;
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
        // A wrong start gradient tilts all of a constant gradient, and half of a curve.
        let is_whole = (kink + next_kink).abs() <= check.angle_tolerance;
        let tilt = if is_whole { kink } else { kink / 2.0 } * after.length;
        let is_askew = (is_whole || next_kink.abs() <= check.angle_tolerance) && (next_gap.y + tilt).abs() <= tolerance;
        if is_askew && next_gap.y.abs() > tolerance {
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

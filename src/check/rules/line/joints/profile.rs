use glam::DVec2;

use super::{Joint, Opening, has_direction};
use crate::check::Check;
use crate::check::context::named;
use crate::format::trimmed;
use crate::model::{Alignment, Id, Profile};

const PERCENTAGES: &str = "It closes if the gradients are read as percentages: write 1 % as 0.01.";

fn percent(gradient: f64) -> String {
    format!("{} %", trimmed(100.0 * gradient, 4))
}

/// The joint after a segment. None if either side is not known.
pub fn profile_joint(profile: &Profile, index: usize) -> Option<Joint> {
    let [before, after] = profile.joint(index).filter(|_| !profile.segments[index].is_doubtful)?;
    let hole = profile.segments[index + 1].start - profile.segments[index].end();
    let gap = DVec2::new(hole, after.first.height - before.last.height);
    Some(Joint { gap, kink: after.first.gradient - before.last.gradient })
}

pub fn of_profile(check: &Check, alignment: &Alignment, profile: &Profile) -> Vec<Opening> {
    let format = check.format;
    let rounding = check.network.profile_rounding(alignment, profile);
    let step = |index: usize| profile_joint(profile, index).map(|joint| (joint.gap, joint.kink));
    let mut openings = Vec::new();
    let mut explained = None;
    for (index, before) in profile.segments.iter().enumerate() {
        let (Some((gap, kink)), Some(own)) = (step(index).filter(|_| explained != Some(index)), &before.curve) else {
            continue;
        };
        let after = &profile.segments[index + 1];
        let (at, (next_gap, next_kink)) = (before.end(), step(index + 1).unwrap_or_default());
        let limits = check.limits(rounding.after(index));
        let is_hole = gap.x.abs() > limits.distance;
        let tolerance = if is_hole { limits.distance } else { limits.gap };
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
                limit: if is_gap { tolerance } else { limits.kink },
                message,
            });
        };
        let mut has_kink = kink.abs() > limits.kink && has_direction(profile, before) && has_direction(profile, after);
        if is_hole || gap.y.abs() > tolerance {
            let size = if is_hole { gap.x } else { gap.y };
            let side = [["below", "above"], ["before", "after"]][usize::from(is_hole)][usize::from(size > 0.0)];
            let is_displaced = (gap + next_gap).abs().cmple(DVec2::new(limits.distance, limits.gap)).all();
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
        let is_whole = (kink + next_kink).abs() <= limits.kink;
        let tilt = if is_whole { kink } else { kink / 2.0 } * after.length;
        let is_askew = (is_whole || next_kink.abs() <= limits.kink) && (next_gap.y + tilt).abs() <= tolerance;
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
            let limit = percent(limits.kink);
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

//! Chooses where a point belongs when the alignment passes it more than once, as in a spiral tunnel or a loop.
//! Each of those places on the alignment is a *pass*.

use glam::DVec3;

use crate::model::{Alignment, Location, Source};

/// Metres. A pass is a candidate if it lies no more than this further from the point, in plan, than the nearest.
const MARGIN: f64 = 10.0;
/// Metres. A pass up to this much further is a candidate too, if the point's height speaks for it.
const WIDE_MARGIN: f64 = 25.0;
/// What is surveyed along a line lies beside it far more often than above it, so a metre of height counts as this many.
const HEIGHT_WEIGHT: f64 = 3.0;
/// Metres. A height tells two passes apart only if it is this much nearer to one of them.
const DECISIVE: f64 = 1.0;

/// How the place of a point was chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    OnlyPass,
    ByHeight,
    WithoutHeight,
    HeightDoesNotTell,
}

struct Candidate {
    location: Location,
    /// The point's distance from the line in plan.
    sideways: f64,
    /// The point's distance from the profile's height. Not a number where the profile does not reach.
    vertical: f64,
}

impl Candidate {
    fn remoteness(&self) -> f64 {
        self.sideways.hypot(HEIGHT_WEIGHT * self.vertical)
    }

    /// Whether the point may belong to this pass rather than to the one that is nearest in plan.
    fn rivals(&self, nearest: &Self) -> bool {
        let fits_height = self.vertical < MARGIN.min(nearest.vertical - DECISIVE);
        self.sideways <= nearest.sideways + MARGIN || fits_height && self.remoteness() < 2.0 * nearest.remoteness()
    }
}

/// `point` is in project coordinates, and its height may be not a number. `profiled` gives the line's heights.
/// Where the height does not decide, the pass that is nearest in plan is taken.
pub fn locate(alignment: &Alignment, profiled: &Alignment, point: DVec3, source: Source) -> Option<(Location, Choice)> {
    let margin = if point.z.is_nan() { MARGIN } else { WIDE_MARGIN };
    let passes = alignment.locate_passes(point.truncate(), margin, source);
    let nearest = *passes.first()?;
    if passes.len() == 1 {
        return Some((nearest, Choice::OnlyPass));
    }
    if point.z.is_nan() {
        return Some((nearest, Choice::WithoutHeight));
    }
    let length = alignment.curves(source).length();
    let candidate = |location: Location| {
        let on_line = location.distance.clamp(0.0, length);
        let height = profiled.sample(on_line, source, None).z.unwrap_or(f64::NAN);
        let sideways = location.offset.hypot(location.distance - on_line);
        Candidate { location, sideways, vertical: (point.z - height).abs() }
    };
    let nearest_candidate = candidate(nearest);
    let candidates: Vec<Candidate> =
        passes.into_iter().map(candidate).filter(|candidate| candidate.rivals(&nearest_candidate)).collect();
    if candidates.len() == 1 {
        return Some((nearest, Choice::OnlyPass));
    }
    Some(match by_height(candidates) {
        Some(location) => (location, Choice::ByHeight),
        None => (nearest, Choice::HeightDoesNotTell),
    })
}

fn by_height(mut candidates: Vec<Candidate>) -> Option<Location> {
    if candidates.iter().any(|candidate| candidate.vertical.is_nan()) {
        return None;
    }
    candidates.sort_by(|a, b| a.remoteness().total_cmp(&b.remoteness()));
    let [best, next, ..] = &candidates[..] else { return None };
    let lead = next.vertical - best.vertical;
    // A height far from both passes is on another datum, or is a zero that stands for none.
    let is_plausible = best.vertical < MARGIN.max(lead);
    (lead > DECISIVE && is_plausible).then_some(best.location)
}

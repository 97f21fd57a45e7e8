//! Chooses where a point belongs when the line passes it more than once, as in a spiral tunnel or a loop.

use glam::DVec3;

use crate::model::{Alignment, Location, Source};

/// Metres. A pass is a candidate if it lies no more than this further from the point, in plan, than the nearest.
const MARGIN: f64 = 10.0;
/// Metres. A height tells two passes apart only if it is this much nearer to one of them.
const DECISIVE: f64 = 1.0;

/// How the place of a point was chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    OnlyPass,
    ByHeight,
    WithoutHeight,
    HeightDoesNotTell,
}

impl Choice {
    pub fn note(self) -> &'static str {
        match self {
            Self::OnlyPass => "",
            Self::ByHeight => "the line passes here more than once; chosen by height",
            Self::WithoutHeight => "the line passes here more than once; the point has no height to choose by",
            Self::HeightDoesNotTell => "the line passes here more than once; the height does not tell which is meant",
        }
    }
}

struct Candidate {
    location: Location,
    /// The point's distance from the line in plan.
    sideways: f64,
    /// The point's distance from the profile's height.
    vertical: f64,
}

/// `point` is in project coordinates, and its height may be not a number. `profiled` gives the line's heights.
/// Where the height does not decide, the pass that is nearest in plan is taken.
pub fn locate(alignment: &Alignment, profiled: &Alignment, point: DVec3, source: Source) -> Option<(Location, Choice)> {
    let passes = alignment.locate_passes(point.truncate(), MARGIN, source);
    let nearest = *passes.first()?;
    if passes.len() == 1 {
        return Some((nearest, Choice::OnlyPass));
    }
    if point.z.is_nan() {
        return Some((nearest, Choice::WithoutHeight));
    }
    let length = alignment.curves(source).length();
    let candidate = |&location: &Location| {
        let on_line = location.distance.clamp(0.0, length);
        let vertical = (point.z - profiled.sample(on_line, source, None).z?).abs();
        Some(Candidate { location, sideways: location.offset.hypot(location.distance - on_line), vertical })
    };
    let candidates: Option<Vec<Candidate>> = passes.iter().map(candidate).collect();
    Some(match candidates.and_then(by_height) {
        Some(location) => (location, Choice::ByHeight),
        None => (nearest, Choice::HeightDoesNotTell),
    })
}

fn by_height(mut candidates: Vec<Candidate>) -> Option<Location> {
    let in_space = |candidate: &Candidate| candidate.sideways.hypot(candidate.vertical);
    candidates.sort_by(|a, b| in_space(a).total_cmp(&in_space(b)));
    let [best, next, ..] = &candidates[..] else { return None };
    let lead = next.vertical - best.vertical;
    // A height far from both passes is on another datum, or is a zero that stands for none.
    let is_plausible = best.vertical < MARGIN.max(lead);
    (lead > DECISIVE && is_plausible).then_some(best.location)
}

//! Reports the joints of a profile that are open in height or in distance.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "profile-gap",
    severity: Severity::Error,
    title: "Step or gap in the profile",
    checks: "Each vertical segment ends at the distance and the height at which the next one starts, within the \
        tolerance.",
    why: "At a step the profile has two heights, and in a gap it has none.",
    mend: "Recalculate the start height and start distance from the previous segment. In IFC, StartDistAlong is the \
        distance from the start of the alignment, not a station.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, profile) in check.profiles() {
        check.applies_to(profile);
        let openings = joints::of_profile(check, alignment, profile);
        joints::report(check, Layer::Profile, openings, OpeningKind::Gap);
    }
}

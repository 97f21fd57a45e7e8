//! Reports the joints of a profile that are open in height or in distance.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "profile-gap",
    severity: Severity::Error,
    title: "Gap in the profile",
    checks: "Each vertical segment ends at the distance and the height at which the next one starts, within the \
        tolerance.",
    why: "At a step the height has two values, and in a hole it has none.",
    mend: "Recompute StartHeight and StartDistAlong from the segment before. StartDistAlong is a distance from \
        the start of the horizontal, not a station.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, profile) in check.profiles() {
        check.applies_to(profile);
        let openings = joints::of_profile(check, alignment, profile);
        joints::report(check, Layer::Profile, openings, OpeningKind::Gap);
    }
}

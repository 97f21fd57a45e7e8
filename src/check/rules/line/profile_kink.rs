//! Reports the joints of a profile that close in height, but not in gradient.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "profile-kink",
    severity: Severity::Warning,
    title: "Kink in the profile",
    checks: "Each vertical segment starts on the gradient on which the one before it ends, within the angle \
        tolerance.",
    why: "A break in gradient is a jolt. Small ones may be intended; most are a missing vertical curve or a \
        wrong gradient.",
    mend: "Add a vertical curve or correct the gradient. If your standard allows such breaks, raise the angle \
        tolerance.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, profile) in check.profiles() {
        check.applies_to(profile);
        let openings = joints::of_profile(check, alignment, profile);
        joints::report(check, Layer::Profile, openings, OpeningKind::Kink);
    }
}

//! Reports the joints of a profile that close in height, but not in gradient.

use super::joints::{self, OpeningKind};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "profile-kink",
    severity: Severity::Warning,
    title: "Change of gradient without a vertical curve",
    checks: "Each vertical segment starts with the gradient at which the previous one ends, within the angle \
        tolerance.",
    why: "An abrupt change of gradient reduces ride comfort. Small changes may be intended, but most come from a \
        missing vertical curve or a wrong gradient.",
    mend: "Add a vertical curve, or correct the gradient. If your standard allows such changes, increase the angle \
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

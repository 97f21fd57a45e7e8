//! Notes the gaps and kinks that exceed the tolerance, and that the file's rounding excuses.

use super::joints::{Joint, plan_joint, profile_joint};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{listed, plural, trimmed};
use crate::model::{Layer, Rounding};

pub static RULE: Rule = Rule {
    name: "rounding",
    severity: Severity::Note,
    title: "Rounded numbers leave small gaps and kinks",
    checks: "Whether any gap or kink exceeds the tolerance, and is accepted only because the file's own rounding can \
        cause it.",
    why: "Such a joint is no error of the design. A real error of the same size cannot be told from it.",
    mend: "Export with more decimals if the joints must be checked more closely.",
    run: Run::Line(run),
};

/// The joints of the whole file that only rounding excuses.
#[derive(Default)]
struct Excused {
    count: usize,
    widest_gap: f64,
    sharpest_plan_kink: f64,
    sharpest_profile_kink: f64,
    coarsest_step: f64,
}

impl Excused {
    fn add(&mut self, check: &Check, layer: Layer, rounding: &Rounding, index: usize, joint: &Joint) {
        let allowance = rounding.after(index);
        let gap = if layer == Layer::Plan { joint.gap.length() } else { joint.gap.y.abs() };
        let has_gap = gap > check.tolerance && gap <= allowance.gap;
        let has_kink = joint.kink.abs() > check.angle_tolerance && joint.kink.abs() <= allowance.kink;
        if has_gap {
            self.widest_gap = self.widest_gap.max(gap);
        }
        if has_kink {
            let sharpest =
                if layer == Layer::Plan { &mut self.sharpest_plan_kink } else { &mut self.sharpest_profile_kink };
            *sharpest = sharpest.max(joint.kink.abs());
        }
        if has_gap || has_kink {
            self.count += 1;
            self.coarsest_step = self.coarsest_step.max(rounding.step);
        }
    }
}

fn run(check: &mut Check) {
    let mut excused = Excused::default();
    for (_, plan) in check.plans() {
        check.applies_to(plan);
        let rounding = check.network.plan_rounding(plan);
        for index in 0..plan.segments.len() {
            if let Some(joint) = plan_joint(plan, index) {
                excused.add(check, Layer::Plan, &rounding, index, &joint);
            }
        }
    }
    for (alignment, profile) in check.profiles() {
        let rounding = check.network.profile_rounding(alignment, profile);
        for index in 0..profile.segments.len() {
            if let Some(joint) = profile_joint(profile, index) {
                excused.add(check, Layer::Profile, &rounding, index, &joint);
            }
        }
    }
    if excused.count > 0 {
        check.report(None, excused);
    }
}

impl Message for Excused {
    fn write(&self, terms: &Terms) -> Text {
        let mut effects = Vec::new();
        if self.widest_gap > 0.0 {
            effects.push(format!("gaps of up to {}", terms.format.fine(self.widest_gap)));
        }
        if self.sharpest_plan_kink > 0.0 {
            effects.push(format!("kinks of up to {}°", trimmed(self.sharpest_plan_kink.to_degrees(), 4)));
        }
        if self.sharpest_profile_kink > 0.0 {
            effects.push(format!("changes of gradient of up to {} %", trimmed(100.0 * self.sharpest_profile_kink, 4)));
        }
        let step = if self.coarsest_step > 0.0 {
            format!(" to {}", terms.format.fine(self.coarsest_step))
        } else {
            String::new()
        };
        let joints = plural(self.count, "joint");
        Text::new(
            format!("The file's numbers are rounded{step}, which explains {} at {joints}.", listed(&effects)),
            "Export with more decimals if they must be checked more closely.",
        )
    }
}

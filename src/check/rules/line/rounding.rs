//! Notes the gaps and kinks that exceed the tolerance, and that the file's rounding excuses.

use super::joints::{Joint, plan_joint, profile_joint};
use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::{degrees, percent};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{listed, plural};
use crate::model::{Layer, Rounding};

pub static RULE: Rule = Rule {
    name: "rounding",
    severity: Severity::Note,
    title: "Rounded values cause small gaps or angle points",
    checks: "This note lists gaps, angle points and changes of gradient that exceed the tolerance, but are accepted \
        because the rounding of the file's values can explain them.",
    why: "They are not design errors. However, a real error of the same size cannot be detected in this file.",
    mend: "Export the file with more decimal places if you need a more precise check.",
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
            effects.push(format!("angle points of up to {}", degrees(self.sharpest_plan_kink)));
        }
        if self.sharpest_profile_kink > 0.0 {
            effects.push(format!(
                "changes of {} of up to {}",
                terms.words.gradient,
                percent(self.sharpest_profile_kink)
            ));
        }
        let step = if self.coarsest_step > 0.0 {
            format!(" to {}", terms.format.fine(self.coarsest_step))
        } else {
            String::new()
        };
        let locations = plural(self.count, "location");
        Text::new(
            format!("The values in the file are rounded{step}, which explains {} at {locations}.", listed(&effects)),
            "Export the file with more decimal places if you need a more precise check.",
        )
    }
}

//! ALS017: checks that the segments of the profile geometry join within the precision that the file declares.
//!
//! A segment's Transition code says whether it joins the next in position only, or in gradient too. This file measures
//! the joints, and `continuity` compares them with the precision.

use super::continuity::{Joint, check_joints};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;
use crate::model::{Curves, Layer};

pub static RULE: Rule = Rule {
    name: "ALS017",
    severity: Severity::Warning,
    title: "Profile segments do not join within the file's precision",
    checks: "In a gradient curve of a 'Curve3D' representation, each segment ends where the next one starts. If its \
        Transition code requires it, the gradients are equal too. The tolerance is the precision of the \
        representation context.",
    why: "Other programs rely on the Transition code and on the precision that the file declares.",
    mend: "Correct the placement of the segment, export more decimals, or declare the Transition code and the \
        Precision that the geometry meets.",
    run: Run::File(run),
};

fn run(check: &mut Check, evidence: &Evidence) {
    check_joints(check, evidence, Layer::Profile, "Curve3D", measure_joints);
}

fn measure_joints(curves: &Curves) -> Vec<Joint> {
    let Some(profile) = &curves.profile else { return Vec::new() };
    let mut joints = Vec::new();
    for joint in profile.joints() {
        joints.push(Joint {
            first: joint.before.id,
            second: joint.after.id,
            distance: joint.before.end(),
            first_length: joint.before.length,
            gap: joint.gap(),
            turn: (joint.curve_after.first.gradient - joint.curve_before.last.gradient).abs(),
        });
    }
    joints
}

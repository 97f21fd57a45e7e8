//! ALS016: the segments of the plan geometry meet as their Transition codes say.

use super::continuity::{Joint, check_joints};
use crate::check::{Check, Rule, Run, Severity};
use crate::curve::wrap;
use crate::ifc::Evidence;
use crate::model::{Curves, Layer};

pub static RULE: Rule = Rule {
    name: "ALS016",
    severity: Severity::Warning,
    title: "The plan geometry is not as continuous as it claims",
    checks: "In a composite curve of a 'Curve2D' representation, each segment meets the next in position, and in \
        direction if its Transition says so, within the precision of the representation context.",
    why: "The Transition code is a promise that other programs build on, and the precision is the file's own.",
    mend: "Correct the placement of the segment, write more digits, or state the Transition and the Precision \
        that are true.",
    run: Run::File(run),
};

fn run(check: &mut Check, evidence: &Evidence) {
    check_joints(check, evidence, Layer::Plan, "Curve2D", measure_joints);
}

fn measure_joints(curves: &Curves) -> Vec<Joint> {
    let Some(plan) = &curves.plan else { return Vec::new() };
    let mut joints = Vec::new();
    for joint in plan.joints() {
        let end = joint.curve_before.piece.end;
        let start = joint.curve_after.piece.start;
        joints.push(Joint {
            first: joint.before.id,
            second: joint.after.id,
            distance: joint.before.end(),
            first_length: joint.before.length,
            gap: joint.gap(),
            turn: wrap(start.direction - end.direction).abs(),
        });
    }
    joints
}

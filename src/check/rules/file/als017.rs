use super::continuity::{Joint, check_joints};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::Evidence;
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "ALS017",
    severity: Severity::Warning,
    title: "The profile geometry is not as continuous as it claims",
    checks: "In a gradient curve of a 'Curve3D' representation, each segment meets the next in position, and in \
        gradient if its Transition says so, within the precision of the representation context.",
    why: "The Transition code is a promise that other programs build on, and the precision is the file's own.",
    mend: "Correct the placement of the segment, write more digits, or state the Transition and the Precision \
        that are true.",
    run: Run::File(run),
};

fn run(check: &mut Check, evidence: &Evidence) {
    let curves = &evidence.curves;
    check_joints(check, evidence, Layer::Profile, "Curve3D", &|curve| {
        let joints = curves
            .get(&curve)
            .and_then(|curves| curves.profile.as_ref())
            .into_iter()
            .flat_map(|profile| profile.joints());
        let mut found = Vec::new();
        for [(first, before), (second, after)] in joints {
            let gap = glam::dvec2(second.start - first.end(), after.first.height - before.last.height).length();
            let turn = (after.first.gradient - before.last.gradient).abs();
            found.push(Joint {
                first: first.id,
                second: second.id,
                distance: first.end(),
                length: first.length,
                gap,
                turn,
            });
        }
        found
    });
}

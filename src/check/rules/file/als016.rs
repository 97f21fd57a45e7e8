use super::continuity::{Joint, check_joints};
use crate::check::{Check, Rule, Run, Severity};
use crate::curve::wrap;
use crate::ifc::Evidence;
use crate::model::Layer;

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
    let curves = &evidence.curves;
    check_joints(check, evidence, Layer::Plan, "Curve2D", &|curve| {
        let joints =
            curves.get(&curve).and_then(|curves| curves.plan.as_ref()).into_iter().flat_map(|plan| plan.joints());
        let mut found = Vec::new();
        for [(first, before), (second, after)] in joints {
            let (end, start) = (before.piece.end, after.piece.start);
            let (gap, turn) = (end.point.distance(start.point), wrap(start.direction - end.direction).abs());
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

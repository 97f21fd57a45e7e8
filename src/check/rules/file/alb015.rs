use super::shapes::layouts;
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "ALB015",
    severity: Severity::Error,
    title: "A layout has no closing segment",
    checks: "The last segment of each layout has a length of zero.",
    why: "A segment states only where it starts. The closing segment states where the layout ends, so that the \
        end can be checked.",
    mend: "Append a segment of zero length at the end point, with the end direction, height or cant.",
    run: Run::File(run),
};

/// In the file's length unit.
const ZERO: f64 = 1e-12;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let scale = check.network.length_unit.metres;
    for (layout, layer) in layouts(file) {
        check.applies();
        let last = file.graph.nested.targets(layout).last().and_then(|segment| file.entity(file.design(segment)?.id));
        let Some(last) = last.filter(|last| last.kind == Kind::design(layer)) else { continue };
        let Some(length) =
            last.get(if layer == Layer::Plan { 6 } else { 3 }).number().filter(|length| length.abs() > ZERO)
        else {
            continue;
        };
        let message = format!(
            "The {} layout #{layout} ends with #{}, which is {} long. Append a segment of zero length at its end.",
            layer.layout(),
            last.id,
            check.format.fine(length * scale)
        );
        let end = check.places.get(last.id).map(|place| place.span.to);
        let finding = check.report(last.id, message).measured(length * scale, 0.0);
        if let Some(end) = end {
            finding.at(layer, end, end);
        }
    }
}

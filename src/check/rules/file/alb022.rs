use super::shapes::{curve_segments, items, matching_curve};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::plural;
use crate::ifc::{Design, Evidence, Kind};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "ALB022",
    severity: Severity::Error,
    title: "Layout and geometry differ in their number of segments",
    checks: "An alignment's curve has one segment for each segment of the matching layout, the closing one \
        included, and two for a Helmert curve.",
    why: "Programs pair the two lists by position.",
    mend: "Generate the geometry from the layout again. Often only one of the two has its closing segment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let items = items(file, alignment);
        for layer in Layer::ALL {
            let Some(curve) = matching_curve(file, &items, layer) else { continue };
            let Some(found) = curve_segments(file, curve).map(|segments| segments.len()) else { continue };
            for layout in file.layouts(alignment, layer) {
                if file.graph.nested.targets(layout).any(|segment| file.design(segment).is_none()) {
                    continue;
                }
                check.applies();
                let counts = file
                    .graph
                    .nested
                    .targets(layout)
                    .map(|segment| file.design(segment).map_or(1, Design::curve_count));
                let (listed, due) = counts.fold((0, 0), |(listed, due), count| (listed + 1, due + count));
                if found != due {
                    let helmert = if due > listed { ", counting each Helmert curve as two" } else { "" };
                    let message = format!(
                        "The {} layout #{layout} has {}{helmert}, but {} has {found}. Give each segment its counterpart, the closing one too.",
                        layer.layout(),
                        plural(due, "segment"),
                        file.describe(curve)
                    );
                    check.report(layout, message).measured(found as f64, due as f64);
                }
            }
        }
    }
}

//! ALB022: checks that an alignment's curve has one segment for each segment of the matching layout (horizontal,
//! vertical or cant). A Helmert curve is written as two curve segments.

use super::curves::{curve_segments, items, matching_curve};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::plural;
use crate::ifc::{Design, Evidence, File, Kind, layout_name};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "ALB022",
    severity: Severity::Error,
    title: "Design parameters and geometry have different numbers of segments",
    checks: "An alignment's curve has one segment for each segment of the matching layout, including the closing \
        segment. A Helmert curve has two.",
    why: "Programs match the segments of the two lists by their order.",
    mend: "Regenerate the geometry from the design parameters. Often the closing segment is missing from one of the \
        two lists.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let items = items(file, alignment);
        for layer in Layer::ALL {
            let Some(curve) = matching_curve(file, &items, layer) else { continue };
            let Some(found) = curve_segments(file, curve).map(|segments| segments.len()) else { continue };
            for layout in file.layouts(alignment, layer) {
                let Some(expected) = expected_count(file, layout) else { continue };
                check.applies();
                if found != expected {
                    let has_helmert = expected > file.graph.nested.of(layout).len();
                    let message = CountsDiffer { layout, layer, curve, expected, found, has_helmert };
                    check.report(layout, message).measured(found as f64, expected as f64);
                }
            }
        }
    }
}

/// How many curve segments a layout calls for. None if one of its members has no design parameters.
fn expected_count(file: &File, layout: Id) -> Option<usize> {
    file.graph.nested.targets(layout).map(|segment| file.design(segment).map(Design::curve_count)).sum()
}

struct CountsDiffer {
    layout: Id,
    layer: Layer,
    curve: Id,
    expected: usize,
    found: usize,
    has_helmert: bool,
}

impl Message for CountsDiffer {
    fn write(&self, terms: &Terms) -> Text {
        let Self { layout, found, .. } = *self;
        let layer = layout_name(self.layer, terms.words);
        let expected = plural(self.expected, "segment");
        let helmert = if self.has_helmert { ", counting each Helmert curve as two" } else { "" };
        let curve = terms.record(self.curve);
        Text::new(
            format!("The {layer} layout #{layout} has {expected}{helmert}, but its curve {curve} has {found}."),
            "Write one curve segment for each layout segment, including the closing segment.",
        )
    }
}

//! ALB015: checks that each layout (horizontal, vertical or cant) ends with a closing segment: a segment of zero length
//! that states the end point.

use super::layouts::all_layouts;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Entity, Evidence, File, Kind, layout_name};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "ALB015",
    severity: Severity::Error,
    title: "Layout has no closing segment",
    checks: "The last segment of each layout has a length of zero.",
    why: "Each segment states only its start point. The closing segment states the end point of the layout, so that \
        the last element can be checked.",
    mend: "Add a segment of zero length at the end point, with the direction, height or cant at that point.",
    run: Run::File(run),
};

/// A length up to this counts as zero. It is in the file's length unit.
const ZERO: f64 = 1e-12;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for (layout, layer) in all_layouts(file) {
        check.applies();
        let Some(last) = last_design(file, layout, layer) else { continue };
        let length_attribute = match layer {
            Layer::Plan => attribute_index::HORIZONTAL_SEGMENT_LENGTH,
            Layer::Profile | Layer::Cant => attribute_index::HORIZONTAL_LENGTH,
        };
        let Some(stated) = last.get(length_attribute).number().filter(|length| length.abs() > ZERO) else { continue };
        let length = stated * check.network.length_unit.metres;
        let place = check.places.get(last.id);
        let finding = check.report(last.id, NotClosed { layout, layer, last: last.id, length }).measured(length, 0.0);
        if let Some(place) = place {
            finding.at(layer, place.span.to, place.span.to);
        }
    }
}

/// The design parameters of the last segment. None if they are of another layer, which ALB002 reports.
fn last_design(file: &File, layout: Id, layer: Layer) -> Option<Entity<'_>> {
    let segment = file.graph.nested.targets(layout).last()?;
    file.entity(file.design(segment)?.id).filter(|design| design.kind == Kind::design(layer))
}

struct NotClosed {
    layout: Id,
    layer: Layer,
    last: Id,
    /// Of the last segment, in metres.
    length: f64,
}

impl Message for NotClosed {
    fn write(&self, terms: &Terms) -> Text {
        let Self { layout, layer, last, length } = *self;
        let length = terms.format.fine(length);
        let layer = layout_name(layer, terms.words);
        Text::new(
            format!("The last segment of the {layer} layout #{layout} is #{last}, which is {length} long."),
            "Add a closing segment of zero length after it.",
        )
    }
}

//! Checks the constraints of the IFC schema itself, its "where-rules", that alignment files often violate: objects that
//! need a placement have one, and only the last segment of a curve is DISCONTINUOUS.

use rustc_hash::FxHashSet;

use super::curves::{curve_segments, items, with_base_curves};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Evidence, File, Kind, is_final};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "where-rule",
    severity: Severity::Warning,
    title: "Placements or Transition codes violate the IFC schema",
    checks: "Every alignment has an ObjectPlacement, and so does every layout or segment that has a representation. \
        Only the last segment of a curve is DISCONTINUOUS.",
    why: "These are constraints of the IFC schema (where-rules). buildingSMART's alignment rules do not check them, \
        but schema validation rejects the file.",
    mend: "Give each of these objects an IfcLocalPlacement. Write CONTINUOUS at an angle point or a gap, and \
        DISCONTINUOUS only on the closing segment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    if !is_final(&check.network.schema) {
        return;
    }
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        check.applies();
        if lacks_placement(file, alignment) {
            check.report(alignment, Violation::UnplacedAlignment(alignment));
        }
        let layouts: Vec<Id> = Layer::ALL.into_iter().flat_map(|layer| file.layouts(alignment, layer)).collect();
        check.merge_findings(|check| check_placements_of_parts(check, file, alignment, &layouts));
        let items = [alignment].into_iter().chain(layouts).flat_map(|product| items(file, product));
        for curve in items.flat_map(|item| with_base_curves(file, item)).filter(|&curve| seen.insert(curve)) {
            check.merge_findings(|check| check_transitions(check, file, curve));
        }
    }
}

fn lacks_placement(file: &File, product: Id) -> bool {
    file.entity(product).is_some_and(|entity| !entity.is_set(attribute_index::OBJECT_PLACEMENT))
}

fn check_placements_of_parts(check: &mut Check, file: &File, alignment: Id, layouts: &[Id]) {
    for &layout in layouts {
        for part in [layout].into_iter().chain(file.graph.nested.targets(layout)) {
            if !file.representations(part).is_empty() && lacks_placement(file, part) {
                check.report_for(alignment, part, Violation::UnplacedPart(part));
            }
        }
    }
}

fn check_transitions(check: &mut Check, file: &File, curve: Id) {
    let segments = curve_segments(file, curve).unwrap_or_default();
    let [all_but_last @ .., _] = segments.as_slice() else { return };
    for &segment in all_but_last {
        if file.transition(segment) == "DISCONTINUOUS" {
            check.report(segment, Violation::EarlyDiscontinuity { curve, segment });
        }
    }
}

enum Violation {
    UnplacedAlignment(Id),
    /// A layout or a segment.
    UnplacedPart(Id),
    EarlyDiscontinuity {
        curve: Id,
        segment: Id,
    },
}

impl Message for Violation {
    fn write(&self, terms: &Terms) -> Text {
        match *self {
            Self::UnplacedAlignment(alignment) => Text::new(
                format!("{} has no ObjectPlacement, which the schema requires.", terms.subject(alignment)),
                "Give it an IfcLocalPlacement.",
            ),
            Self::UnplacedPart(part) => Text::new(
                format!("{} has a representation but no ObjectPlacement.", terms.record(part)),
                "Give it the same placement as its alignment.",
            ),
            Self::EarlyDiscontinuity { curve, segment } => {
                let curve = terms.record(curve);
                Text::new(
                    format!("The curve segment #{segment} is DISCONTINUOUS, but is not the last segment of {curve}."),
                    "Change its Transition code to CONTINUOUS.",
                )
            }
        }
    }
}

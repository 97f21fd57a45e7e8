//! ALB023: checks that each segment has the same type in the design parameters and in the geometry.
//!
//! In the design parameters the type is the PredefinedType, such as CIRCULARARC. In the geometry it is the type of the
//! parent curve from which the curve segment is trimmed, such as `IfcCircle`.

use rustc_hash::FxHashSet;

use super::curves::{curve_segments, items, matching_curve};
use super::layouts::all_layouts;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::attribute_index;
use crate::ifc::{Design, Evidence, File, Kind, layout_name};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "ALB023",
    severity: Severity::Error,
    title: "Segment type differs between design parameters and geometry",
    checks: "The parent curve of each curve segment matches the type of the layout segment, such as an IfcCircle for \
        a CIRCULARARC.",
    why: "Otherwise programs draw different curves, depending on whether they read the design parameters or the \
        geometry.",
    mend: "Correct the PredefinedType, or regenerate the curve segment from the design parameters.",
    run: Run::File(run),
};

/// The parent curves that a segment type allows, with the usual one first. It is empty for an unknown type.
fn allowed_parents(predefined_type: &str) -> &'static [Kind] {
    match predefined_type {
        "LINE" => &[Kind::Line, Kind::Polyline],
        "CONSTANTGRADIENT" | "CONSTANTCANT" => &[Kind::Line],
        "CIRCULARARC" => &[Kind::Circle],
        "CLOTHOID" | "LINEARTRANSITION" => &[Kind::Clothoid],
        "CUBIC" | "PARABOLICARC" => &[Kind::PolynomialCurve],
        "HELMERTCURVE" => &[Kind::SecondOrderPolynomialSpiral],
        "BLOSSCURVE" => &[Kind::ThirdOrderPolynomialSpiral],
        "VIENNESEBEND" => &[Kind::SeventhOrderPolynomialSpiral],
        "COSINECURVE" => &[Kind::CosineSpiral],
        "SINECURVE" => &[Kind::SineSpiral],
        _ => &[],
    }
}

/// A segment of a layout, and a curve segment that stands for it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    segment: Id,
    curve_segment: Id,
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for (layout, layer) in all_layouts(file) {
        let mut pairs = pairs_by_representation(file, layout);
        pairs.extend(pairs_by_position(check, file, layout, layer));
        let mut seen = FxHashSet::default();
        pairs.retain(|&pair| seen.insert(pair));
        check.merge_findings(|check| pairs.into_iter().for_each(|pair| compare_types(check, file, pair)));
    }
}

/// Pairs each segment with the items of its own representations.
fn pairs_by_representation(file: &File, layout: Id) -> Vec<Pair> {
    let pairs_of = |segment| items(file, segment).into_iter().map(move |curve_segment| Pair { segment, curve_segment });
    file.graph.nested.targets(layout).flat_map(pairs_of).collect()
}

/// Pairs the segments, in order, with those of the layout's curve and of its alignment's curve. Reports a curve of the
/// layout that has the wrong number of segments. ALB022 does so for the alignment's curve.
fn pairs_by_position(check: &mut Check, file: &File, layout: Id, layer: Layer) -> Vec<Pair> {
    // A Helmert curve is listed twice, once for each of its halves.
    let repeated = |segment| std::iter::repeat_n(segment, file.design(segment).map_or(1, Design::curve_count));
    let segments: Vec<Id> = file.graph.nested.targets(layout).flat_map(repeated).collect();
    let curve_of = |product| matching_curve(file, &items(file, product), layer);
    let layout_curve = curve_of(layout);
    let alignment_curves = file.graph.nested_in.targets(layout).filter_map(curve_of);
    let mut pairs = Vec::new();
    for curve in layout_curve.into_iter().chain(alignment_curves) {
        let Some(curve_segments) = curve_segments(file, curve) else { continue };
        check.applies();
        let expected = segments.len();
        let found = curve_segments.len();
        if found == expected {
            let in_order = segments.iter().zip(curve_segments);
            pairs.extend(in_order.map(|(&segment, curve_segment)| Pair { segment, curve_segment }));
        } else if Some(curve) == layout_curve {
            let message = CountsDiffer { layout, layer, curve, expected, found };
            check.report(layout, message).measured(found as f64, expected as f64);
            break;
        }
    }
    pairs
}

fn compare_types(check: &mut Check, file: &File, Pair { segment, curve_segment }: Pair) {
    let Some(design) = file.design(segment) else { return };
    let Some(parent) = parent_curve(file, curve_segment) else { return };
    check.applies();
    let allowed = allowed_parents(&design.predefined_type);
    if let Some(&expected) = allowed.first()
        && file.kind(parent).is_some_and(|kind| !allowed.contains(&kind))
    {
        let predefined_type = design.predefined_type.clone();
        check.report(design.id, WrongParent { design: design.id, predefined_type, curve_segment, parent, expected });
    }
}

fn parent_curve(file: &File, curve_segment: Id) -> Option<Id> {
    match file.kind(curve_segment)? {
        Kind::CurveSegment => file.reference(curve_segment, attribute_index::PARENT_CURVE),
        Kind::CompositeCurveSegment => file.reference(curve_segment, attribute_index::COMPOSITE_PARENT_CURVE),
        _ => None,
    }
}

struct CountsDiffer {
    layout: Id,
    layer: Layer,
    curve: Id,
    expected: usize,
    found: usize,
}

impl Message for CountsDiffer {
    fn write(&self, terms: &Terms) -> Text {
        let Self { layout, expected, found, .. } = *self;
        let layer = layout_name(self.layer, terms.words);
        let curve = terms.record(self.curve);
        Text::new(
            format!("The {layer} layout #{layout} needs {expected} curve segments, but its curve {curve} has {found}."),
            "Regenerate the curve from the design parameters.",
        )
    }
}

struct WrongParent {
    /// The record of the segment's design parameters.
    design: Id,
    predefined_type: String,
    curve_segment: Id,
    parent: Id,
    expected: Kind,
}

impl Message for WrongParent {
    fn write(&self, terms: &Terms) -> Text {
        let Self { design, predefined_type, curve_segment, .. } = self;
        let parent = terms.record(self.parent);
        Text::new(
            format!(
                "The segment #{design} is a {predefined_type}, but its curve segment #{curve_segment} is \
                     based on {parent}."
            ),
            format!("Use an {} as the parent curve, or correct the segment's type.", self.expected.name()),
        )
    }
}

//! Looks at layouts and shape representations as the official rules do: by their records.

use crate::check::Check;
use crate::ifc::{File, Kind, Representation};
use crate::model::{Id, Layer};
use crate::sort::SortByNumber;

pub fn items(file: &File, product: Id) -> Vec<Id> {
    let mut items = Vec::new();
    file.representations(product).iter().for_each(|own| items.extend_from_slice(&own.items));
    items
}

/// Every layout of the file, with its kind.
pub fn layouts(file: &File) -> Vec<(Id, Layer)> {
    Layer::ALL.into_iter().flat_map(|layer| file.all(Kind::layout(layer)).iter().map(move |&id| (id, layer))).collect()
}

/// The curve that another rests on.
pub fn base(file: &File, curve: Id) -> Option<Id> {
    match file.kind(curve)? {
        Kind::GradientCurve | Kind::SegmentedReferenceCurve => file.reference(curve, 2),
        Kind::OffsetCurveByDistances => file.reference(curve, 0),
        _ => None,
    }
}

/// A curve and all that it rests on.
pub fn reachable(file: &File, curve: Id) -> impl Iterator<Item = Id> {
    std::iter::successors(Some(curve), |&curve| base(file, curve)).take(16)
}

/// The members of a composite, gradient or reference curve.
pub fn curve_segments(file: &File, curve: Id) -> Option<Vec<Id>> {
    file.kind(curve)?.curve_layer()?;
    Some(file.references(curve, 0))
}

/// The curve among an alignment's own items that stands for one of its layouts.
pub fn matching_curve(file: &File, items: &[Id], layer: Layer) -> Option<Id> {
    let last = |layer: Layer| items.iter().copied().rfind(|&item| file.is(item, Kind::curve(layer)));
    let beneath =
        || base(file, last(Layer::Cant)?).filter(|&base| layer == Layer::Profile && file.is(base, Kind::GradientCurve));
    last(layer).or_else(beneath)
}

/// The layouts that an object nests, as in "2 horizontal layouts and 1 cant layout", and their counts.
pub fn nested_layouts(file: &File, owner: Id) -> (String, [usize; 3]) {
    let counts = Layer::ALL.map(|layer| file.layouts(owner, layer).len());
    let present = Layer::ALL.into_iter().filter(|&layer| counts[layer as usize] > 0);
    let parts: Vec<String> = present
        .map(|layer| crate::format::plural(counts[layer as usize], &format!("{} layout", layer.layout())))
        .collect();
    (if parts.is_empty() { "no layout".to_owned() } else { parts.join(" and ") }, counts)
}

/// Whether a record that an object nests is missing, so that what it nests cannot be judged.
pub fn nests_missing(file: &File, owner: Id) -> bool {
    file.graph.nested.targets(owner).any(|id| file.kind(id).is_none())
}

pub fn quoted(label: Option<&str>) -> String {
    label.map_or("unset".to_owned(), |label| format!("'{label}'"))
}

/// What ALS004 and ALS006 to ALS008 ask of every representation of one kind of object.
pub struct Expected {
    pub label: &'static str,
    pub items: &'static [Kind],
    /// Whether labels may be unset, or in another letter case.
    pub is_lenient: bool,
}

impl Expected {
    pub fn check(&self, check: &mut Check, file: &File, owner: Id) {
        for representation in file.representations(owner) {
            check.applies();
            let faults = self.faults(file, representation);
            if !faults.is_empty() {
                let subject = file.describe(owner);
                let message =
                    format!("In the representation #{} of {subject}, {}.", representation.id, faults.join(", and "));
                check.report_for(owner, representation.id, message);
            }
        }
    }

    fn faults(&self, file: &File, representation: &Representation) -> Vec<String> {
        let labels = [("identifier", &representation.identifier, "Axis"), ("type", &representation.label, self.label)];
        let mut faults = Vec::new();
        for (what, found, expected) in labels {
            let fits = match found {
                Some(found) => found == expected || self.is_lenient && found.eq_ignore_ascii_case(expected),
                None => self.is_lenient,
            };
            if !fits {
                faults.push(format!("the {what} is {} but must be '{expected}'", quoted(found.as_deref())));
            }
        }
        faults.extend(wrong_item(file, representation, self.items));
        faults
    }
}

/// Names the first item of a kind that is not allowed.
pub fn wrong_item(file: &File, representation: &Representation, allowed: &[Kind]) -> Option<String> {
    let item =
        representation.items.iter().find(|&&item| file.kind(item).is_some_and(|kind| !allowed.contains(&kind)))?;
    let names: Vec<&str> = allowed.iter().map(|kind| kind.name()).collect();
    let choice = if names.len() > 1 { "one of" } else { "an" };
    Some(format!("the item {} must be {choice} {}", file.describe(*item), names.join(", ")))
}

/// Calls `each` for every `IfcAlignmentSegment`, and makes one finding of what it reports in one layout.
pub fn for_each_segment(check: &mut Check, file: &File, each: &dyn Fn(&mut Check, Id)) {
    let host = |id: Id| file.graph.nested_in.targets(id).next().unwrap_or(0);
    let mut hosted: Vec<(Id, Id)> = file.all(Kind::AlignmentSegment).iter().map(|&id| (host(id), id)).collect();
    hosted.sort_by_number(|(host, _)| *host as f64);
    for layout in hosted.chunk_by(|a, b| a.0 == b.0) {
        check.as_one(|check| layout.iter().for_each(|&(_, segment)| each(check, segment)));
    }
}

//! Finds the curves in shape representations as the official rules do: by their records, without evaluating them.

use crate::ifc::attribute_index;
use crate::ifc::{File, Kind};
use crate::model::{Id, Layer};

/// The items of all representations of an alignment, a layout or a segment.
pub fn items(file: &File, product: Id) -> Vec<Id> {
    file.representations(product).iter().flat_map(|representation| &representation.items).copied().collect()
}

/// The curve that `curve` is based on, or is offset from.
pub fn base_curve(file: &File, curve: Id) -> Option<Id> {
    match file.kind(curve)? {
        Kind::GradientCurve | Kind::SegmentedReferenceCurve => file.reference(curve, attribute_index::BASE_CURVE),
        Kind::OffsetCurveByDistances => file.reference(curve, attribute_index::BASIS_CURVE),
        _ => None,
    }
}

/// A curve, then its base curve, then the base curve of that, and so on.
pub fn with_base_curves(file: &File, curve: Id) -> impl Iterator<Item = Id> {
    // The curves of a damaged file may be based on each other in a cycle.
    const LONGEST_CHAIN: usize = 16;
    std::iter::successors(Some(curve), |&curve| base_curve(file, curve)).take(LONGEST_CHAIN)
}

/// The segments of a composite, gradient or segmented reference curve. None for any other record.
pub fn curve_segments(file: &File, curve: Id) -> Option<Vec<Id>> {
    file.kind(curve)?.curve_layer()?;
    Some(file.references(curve, attribute_index::SEGMENTS))
}

/// The curve among `items` that stands for the layout of `layer`. With a cant, the gradient curve is often no item
/// itself, but only the base of the segmented reference curve.
pub fn matching_curve(file: &File, items: &[Id], layer: Layer) -> Option<Id> {
    let last_of = |layer: Layer| items.iter().copied().rfind(|&item| file.is(item, Kind::curve(layer)));
    match last_of(layer) {
        None if layer == Layer::Profile => {
            base_curve(file, last_of(Layer::Cant)?).filter(|&base| file.is(base, Kind::GradientCurve))
        }
        found => found,
    }
}

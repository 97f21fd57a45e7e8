//! Derives design parameters from an alignment's curves. IFC describes each *layer* (plan, profile or cant) twice: by a
//! *layout* of design parameters, and by *geometry*. Where the two disagree and the user keeps the geometry, the layout
//! that is made here replaces the old one. It ends, as IFC requires, with a *closing segment* of zero length.

use std::sync::Arc;

use super::Version;
use crate::curve::Blend;
use crate::model::{Alignment, Cant, CantCurve, Chain, Curves, Form, Layer, Origin, Segment};
use crate::write::tidied;

/// The reason why a layout cannot be made, as the end of a sentence.
pub type Obstacle = &'static str;

const NOT_DESIGNED: Obstacle = "the geometry cannot be described by design parameters";

/// The alignment's layouts, with that of `layer` replaced by one that lies within `tolerance` metres of the geometry.
pub fn layout_from_geometry(
    source: Version,
    alignment: &Alignment,
    layer: Layer,
    tolerance: f64,
) -> Result<Curves, Obstacle> {
    let geometry = &alignment.geometry;
    if layer == Layer::Plan && alignment.reuses_plan {
        return Err("the alignment shares its horizontal design parameters with its parent");
    }
    // Only a curve of segments has the elements of a design. A polyline, for example, has not.
    if geometry.origin(layer) != Some(Origin::Curve) {
        return Err(NOT_DESIGNED);
    }
    let designed = tidied(&Curves { cant: geometry.cant.as_deref().and_then(designed_cant), ..geometry.clone() });
    if designed.apart(geometry, layer) > tolerance {
        return Err(NOT_DESIGNED);
    }
    let mut layouts = alignment.layout.clone();
    match layer {
        Layer::Plan => {
            let (new, old) = designed.plan.as_deref().zip(layouts.plan.as_deref()).ok_or(NOT_DESIGNED)?;
            layouts.plan = Some(Arc::new(with_record_ids_of(source, new, old)?));
        }
        Layer::Profile => {
            let (new, old) = designed.profile.as_deref().zip(layouts.profile.as_deref()).ok_or(NOT_DESIGNED)?;
            layouts.profile = Some(Arc::new(with_record_ids_of(source, new, old)?));
        }
        Layer::Cant => {
            let (new, old) = designed.cant.as_deref().zip(layouts.cant.as_deref()).ok_or(NOT_DESIGNED)?;
            layouts.cant = Some(Arc::new(Cant { chain: with_record_ids_of(source, &new.chain, &old.chain)?, ..*new }));
        }
    }
    Ok(layouts)
}

/// Geometry draws a Helmert ramp in two halves, which a layout states as one segment.
fn designed_cant(geometry: &Cant) -> Option<Arc<Cant>> {
    if geometry.is_assumed {
        return None;
    }
    let mut segments = Vec::new();
    let mut remaining = geometry.chain.segments.iter().filter(|segment| segment.length > 0.0);
    while let Some(first) = remaining.next() {
        let last = if first.form == Form::Helmert { remaining.next()? } else { first };
        let blend = if first.form == Form::Helmert { Blend::Helmert } else { first.curve?.blend };
        let curve = CantCurve { blend, first: first.curve?.first, last: last.curve?.last };
        segments.push(Segment { length: last.end() - first.start, ..first.with_curve(Some(curve)) });
    }
    let is_known = geometry.chain.is_whole() && segments.iter().all(|segment| segment.form != Form::Unknown);
    is_known.then(|| Arc::new(Cant { chain: Chain::new(geometry.chain.id, segments), ..*geometry }))
}

/// Gives the new segments the record numbers of the old ones, in order. Any further ones get the id 0, which makes them
/// new records. Old records that are left over become closing segments, so that no reference to them breaks.
fn with_record_ids_of<C: Clone>(source: Version, new: &Chain<C>, old: &Chain<C>) -> Result<Chain<C>, Obstacle> {
    let last_with_length = |chain: &Chain<C>| chain.segments.iter().rposition(|segment| segment.length > 0.0);
    let has_properties = |segment: &Segment<C>| source.network.properties.contains_key(&segment.owner);
    if last_with_length(new) != last_with_length(old) && old.segments.iter().any(has_properties) {
        return Err("the segments have property sets, and the geometry has a different number of segments");
    }
    let closing = new.segments.last().ok_or(NOT_DESIGNED)?;
    let count = new.segments.len().max(old.segments.len());
    let padded = new.segments.iter().chain(std::iter::repeat(closing)).take(count);
    let renumbered = padded.enumerate().map(|(index, segment)| {
        let replaced = old.segments.get(index);
        let id = replaced.map_or(0, |replaced| replaced.id);
        let owner = replaced.map_or(0, |replaced| replaced.owner);
        Segment { id, owner, ..segment.clone() }
    });
    Ok(Chain::new(old.id, renumbered.collect()))
}

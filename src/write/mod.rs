//! Model to IFC 4.3 ADD2 records, in the forms that other programs read back.

mod cant;
mod new_file;
mod plan;
mod profile;
mod records;
mod spiral;

use std::sync::Arc;

pub use new_file::{Dialect, new_file};
pub use records::{Ref, Writer};

use crate::ifc::Kind;
use crate::model::{Cant, Chain, Curves, Id, Layer, Segment};
use crate::step::list;

/// Metres. Geometry that its designed parameters reproduce this well can be written as a layout.
const FAITHFUL: f64 = 1e-4;

/// The parameters of one segment of a layout.
pub struct Design {
    /// The records of the parameters and of the segment that it was read from. Both are 0 for a new closing segment.
    pub id: Id,
    pub owner: Id,
    pub length: f64,
    pub attributes: Vec<String>,
}

impl Design {
    pub fn record(&self, layer: Layer) -> String {
        format!("{}({})", Kind::design(layer).name().to_ascii_uppercase(), self.attributes.join(","))
    }
    fn of<C>(segment: &Segment<C>, attributes: Vec<String>) -> Self {
        let tags = ["$", "$"].map(str::to_owned);
        Self {
            id: segment.id,
            owner: segment.owner,
            length: segment.length,
            attributes: tags.into_iter().chain(attributes).collect(),
        }
    }
}

/// The curves as they are written: each segment of the type that its numbers make it, and each list closed at its true
/// end. A part that has no length, or a segment that cannot be written, is left out.
pub fn tidied(curves: &Curves) -> Curves {
    Curves {
        plan: curves.plan.as_deref().and_then(plan::tidied).map(Arc::new),
        profile: curves.profile.as_deref().and_then(profile::tidied).map(Arc::new),
        cant: curves.cant.as_deref().and_then(cant::tidied).map(Arc::new),
    }
}

/// Of each part, only the segment that would close it.
pub fn closing(curves: &Curves) -> Curves {
    fn alone<C>(chain: &Chain<C>, closing: Closing<C>) -> Option<Chain<C>> {
        let last = chain.segments.last()?;
        Some(Chain::new(chain.id, vec![closing(last, last.curve.as_ref()?)?]))
    }
    Curves {
        plan: curves.plan.as_ref().and_then(|own| alone(own, plan::closing)).map(Arc::new),
        profile: curves.profile.as_ref().and_then(|own| alone(own, profile::closing)).map(Arc::new),
        cant: curves
            .cant
            .as_ref()
            .and_then(|own| Some(Arc::new(Cant { chain: alone(&own.chain, cant::closing)?, ..**own }))),
    }
}

/// Gives the segment of zero length that follows a last one.
type Closing<C> = fn(&Segment<C>, &C) -> Option<Segment<C>>;

/// Puts `closing` in the place of each segment without length at the end, or appends it if there is none.
fn closed<C: Clone>(id: Id, mut segments: Vec<Segment<C>>, closing: Closing<C>) -> Option<Chain<C>> {
    let last = segments.iter().rposition(|own| own.length > 0.0)?;
    let end = closing(&segments[last], segments[last].curve.as_ref()?)?;
    if last + 1 == segments.len() {
        segments.push(end.clone());
    }
    segments[last + 1..].iter_mut().for_each(|own| *own = Segment { id: own.id, owner: own.owner, ..end.clone() });
    Some(Chain::new(id, segments)).filter(Chain::is_whole)
}

/// Each of these takes curves that are `tidied`.
impl Writer {
    pub fn designs(&mut self, curves: &Curves, layer: Layer) -> Vec<Design> {
        match layer {
            Layer::Plan => curves.plan.as_ref().map(|own| plan::designs(self, own, curves.cant.as_deref())),
            Layer::Profile => curves.profile.as_ref().map(|own| profile::designs(self, own)),
            Layer::Cant => curves.cant.as_ref().map(|own| cant::designs(self, own)),
        }
        .unwrap_or_default()
    }

    /// For each segment, the texts of its `IfcCurveSegment`s.
    pub fn cuts(&mut self, curves: &Curves, layer: Layer) -> Vec<Vec<String>> {
        match layer {
            Layer::Plan => curves.plan.as_ref().map(|own| plan::cuts(self, own)),
            Layer::Profile => curves.profile.as_ref().map(|own| profile::cuts(self, own)),
            Layer::Cant => curves.cant.as_ref().map(|own| cant::cuts(self, own)),
        }
        .unwrap_or_default()
    }
}

/// The text of a composite, gradient or segmented reference curve.
pub fn curve_record(layer: Layer, segments: &[Ref], base: Option<Ref>) -> String {
    let (name, segments) = (Kind::curve(layer).name().to_ascii_uppercase(), list(segments));
    match base {
        Some(base) => format!("{name}({segments},.F.,{base},$)"),
        None => format!("{name}({segments},.F.)"),
    }
}

//! Prepares curves for writing. IFC ends each layout and each curve with a closing segment, which has zero length.

use std::sync::Arc;

use super::{cant, plan, profile};
use crate::model::{Cant, Chain, Curves, Id, Segment};

/// Metres. Geometry can be written as a layout if its design parameters reproduce it this closely.
pub const LAYOUT_TOLERANCE: f64 = 1e-4;

/// Makes the closing segment from the last segment and its curve.
type MakeClosing<C> = fn(&Segment<C>, &C) -> Option<Segment<C>>;

/// The curves as they are written: each segment has the type that its numbers make it, and each layer is closed at its
/// true end. A layer is left out if it has no length, or has a segment that cannot be written.
pub fn tidied(curves: &Curves) -> Curves {
    Curves {
        plan: curves.plan.as_deref().and_then(plan::tidied).map(Arc::new),
        profile: curves.profile.as_deref().and_then(profile::tidied).map(Arc::new),
        cant: curves.cant.as_deref().and_then(cant::tidied).map(Arc::new),
    }
}

/// Curves in which each layer holds only the segment that would close it.
pub fn closing(curves: &Curves) -> Curves {
    let of_cant = |cant: &Cant| Some(Cant { chain: closing_alone(&cant.chain, cant::closing)?, ..*cant });
    Curves {
        plan: curves.plan.as_deref().and_then(|plan| closing_alone(plan, plan::closing)).map(Arc::new),
        profile: curves.profile.as_deref().and_then(|profile| closing_alone(profile, profile::closing)).map(Arc::new),
        cant: curves.cant.as_deref().and_then(of_cant).map(Arc::new),
    }
}

fn closing_alone<C>(chain: &Chain<C>, make_closing: MakeClosing<C>) -> Option<Chain<C>> {
    let last = chain.segments.last()?;
    let closing = make_closing(last, last.curve.as_ref()?)?;
    Some(Chain::new(chain.id, vec![closing]))
}

/// Appends a closing segment, or corrects those that are there. None if no segment has a length, or if one cannot be
/// evaluated.
pub fn closed<C: Clone>(id: Id, mut segments: Vec<Segment<C>>, make_closing: MakeClosing<C>) -> Option<Chain<C>> {
    let last_index = segments.iter().rposition(|segment| segment.length > 0.0)?;
    let last = &segments[last_index];
    let closing = make_closing(last, last.curve.as_ref()?)?;
    if last_index + 1 == segments.len() {
        segments.push(closing);
    } else {
        for segment in &mut segments[last_index + 1..] {
            *segment = Segment { id: segment.id, owner: segment.owner, ..closing.clone() };
        }
    }
    Some(Chain::new(id, segments)).filter(Chain::is_whole)
}

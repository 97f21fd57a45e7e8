//! Finds the joints of a plan or a profile that do not close, and the likely reason for each.
//!
//! A joint is where one segment ends and the next one starts. It is open if the two differ in position (a gap) or in
//! direction (a kink, which users know as an angle point or a change of gradient). One wrong value can open two joints
//! in both ways, so the gap and kink rules share this search, which gives one finding for it.

mod plan;
mod plan_message;
mod profile;
mod profile_message;

use glam::DVec2;
pub use plan::{of_plan, plan_joint, turns_wrong_way};
pub use plan_message::wrong_sign_advice;
pub use profile::{of_profile, profile_joint};

use crate::check::Check;
use crate::check::message::Message;
use crate::model::{Chain, Id, Layer, Origin, Segment, Span};

/// The step from the end of one segment to the start of the next.
#[derive(Clone, Copy, Default)]
pub struct Joint {
    /// In plan x and y, and in a profile the distance and the height.
    pub gap: DVec2,
    /// The change of direction or of gradient.
    pub kink: f64,
}

/// Whether a joint is open in position or only in direction. Each has its rule.
#[derive(Clone, Copy, PartialEq)]
pub enum OpeningKind {
    Gap,
    Kink,
}

/// A joint that does not close.
pub struct Opening<M> {
    /// The segment that is most likely to be wrong.
    entity: Id,
    span: Span,
    kind: OpeningKind,
    /// An exporter makes this mistake everywhere or nowhere, as with the sign of a radius.
    is_systematic: bool,
    /// The whole segment after the joint is displaced or rotated, which opens the next joint too.
    explains_next_joint: bool,
    /// Only the segment of zero length that closes the layout is wrong.
    is_at_closing: bool,
    size: f64,
    limit: f64,
    message: M,
}

/// Collects the openings of a chain. `openings_after` inspects the joint after the segment with the given index.
fn find_openings<C, M>(chain: &Chain<C>, openings_after: impl Fn(usize) -> Option<Vec<Opening<M>>>) -> Vec<Opening<M>> {
    let mut openings = Vec::new();
    let mut index = 0;
    while index < chain.segments.len() {
        let found = openings_after(index).unwrap_or_default();
        let skips_next = found.iter().any(|opening| opening.explains_next_joint);
        index += if skips_next { 2 } else { 1 };
        openings.extend(found);
    }
    openings
}

/// Reports the openings of one kind. The systematic ones make one finding together.
pub fn report<M: Message>(check: &mut Check, layer: Layer, openings: Vec<Opening<M>>, kind: OpeningKind) {
    let of_kind = openings.into_iter().filter(|opening| opening.kind == kind);
    let (systematic, separate): (Vec<_>, Vec<_>) = of_kind.partition(|opening| opening.is_systematic);
    check.merge_findings(|check| report_each(check, layer, systematic));
    report_each(check, layer, separate);
}

fn report_each<M: Message>(check: &mut Check, layer: Layer, openings: Vec<Opening<M>>) {
    for opening in openings {
        let finding = check.report(opening.entity, opening.message);
        finding.at_each(layer, [opening.span]).measured(opening.size, opening.limit);
        if opening.is_at_closing && !opening.is_systematic {
            finding.at_closing();
        }
    }
}

/// Whether the segments on both sides of the joint after `index` have a direction. Geometry often ends in a segment
/// that is only a point, whose direction means nothing.
fn has_directions<C>(chain: &Chain<C>, index: usize) -> bool {
    let has_direction = |segment: &Segment<C>| segment.length > 0.0 || chain.origin == Origin::Layout;
    has_direction(&chain.segments[index]) && has_direction(&chain.segments[index + 1])
}

//! Finds the joints of plan and profile that do not close, and why. One wrong number opens up to two joints, in
//! position and in direction; the gap and kink rules share this search so that it gives one finding.

mod plan;
mod plan_message;
mod profile;
mod profile_message;

use glam::DVec2;
pub use plan::{of_plan, plan_joint, turns_wrong_way};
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
    /// The segment that is likeliest to be at fault.
    entity: Id,
    span: Span,
    kind: OpeningKind,
    /// Its cause is one that an exporter makes everywhere or nowhere, such as a sign.
    is_habit: bool,
    /// Only the segment of zero length that closes the layout is wrong.
    is_at_closing: bool,
    size: f64,
    limit: f64,
    message: M,
}

/// Reports the openings of one kind. Those that come from a habit of the exporter make one finding together.
pub fn report<M: Message>(check: &mut Check, layer: Layer, openings: Vec<Opening<M>>, kind: OpeningKind) {
    let of_kind = openings.into_iter().filter(|opening| opening.kind == kind);
    let (habitual, separate): (Vec<_>, Vec<_>) = of_kind.partition(|opening| opening.is_habit);
    check.as_one(|check| report_each(check, layer, habitual));
    report_each(check, layer, separate);
}

fn report_each<M: Message>(check: &mut Check, layer: Layer, openings: Vec<Opening<M>>) {
    for opening in openings {
        let finding = check.report(opening.entity, opening.message);
        finding.at_each(layer, [opening.span]).measured(opening.size, opening.limit);
        if opening.is_at_closing && !opening.is_habit {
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

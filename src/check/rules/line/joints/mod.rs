//! Finds the joints of plan and profile that do not close, and why. One wrong number opens up to two joints, in
//! position and in direction; the gap and kink rules share this so that it gives one finding.

mod plan;
mod profile;

use glam::DVec2;
pub use plan::{of_plan, plan_joint, turns_wrong_way};
pub use profile::{of_profile, profile_joint};

use crate::check::Check;
use crate::format::trimmed;
use crate::model::Chain;
use crate::model::Id;
use crate::model::Origin;
use crate::model::{Layer, Segment};

/// The step from the end of one segment to the start of the next.
#[derive(Clone, Copy, Default)]
pub struct Joint {
    /// In plan x and y, and in a profile the distance and the height.
    pub gap: DVec2,
    /// The change of direction or of gradient.
    pub kink: f64,
}

/// A joint that is open, in position or in direction.
pub struct Opening {
    entity: Id,
    from: f64,
    to: f64,
    is_gap: bool,
    /// Its cause is one that an exporter makes everywhere or nowhere, such as a sign.
    is_habit: bool,
    is_at_closing: bool,
    size: f64,
    limit: f64,
    message: String,
}

pub fn report(check: &mut Check, layer: Layer, openings: Vec<Opening>, gaps: bool) {
    let report_all = |check: &mut Check, habits: bool| {
        for own in openings.iter().filter(|own| own.is_gap == gaps && own.is_habit == habits) {
            let headline = headline(check, layer, own);
            let finding = check
                .report(own.entity, own.message.clone())
                .at(layer, own.from, own.to)
                .measured(own.size, own.limit)
                .titled(headline);
            if own.is_at_closing && !own.is_habit {
                finding.at_closing();
            }
        }
    };
    check.as_one(|check| report_all(check, true));
    report_all(check, false);
}

fn headline(check: &Check, layer: Layer, own: &Opening) -> String {
    match (own.is_gap, layer) {
        (true, _) => format!("The {} has a gap of {}", layer.name(), check.format.fine(own.size)),
        (false, Layer::Plan) => format!("The plan has a kink of {}°", trimmed(own.size.to_degrees(), 4)),
        (false, _) => format!("The gradient breaks by {} %", trimmed(100.0 * own.size, 3)),
    }
}

/// Geometry often ends in a segment that is only a point, whose direction means nothing.
fn has_direction<C>(chain: &Chain<C>, segment: &Segment<C>) -> bool {
    segment.length > 0.0 || chain.origin == Origin::Layout
}

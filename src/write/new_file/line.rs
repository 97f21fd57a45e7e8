//! Prepares one alignment for writing, and remarks on what it loses.

use glam::{DAffine3, DVec3};

use super::fitting::fitted;
use crate::model::{Alignment, Curves, Layer, Network};
use crate::write::tidied;

/// An alignment with the curves that are written for it.
#[derive(Clone)]
pub struct Line<'a> {
    pub alignment: &'a Alignment,
    /// They are in project coordinates, unless there is a `placement`.
    pub curves: Curves,
    /// Only a tilted placement is kept. An upright one is worked into the curves.
    pub placement: Option<DAffine3>,
}

impl<'a> Line<'a> {
    /// None if its plan cannot be written.
    pub fn of(network: &Network, alignment: &'a Alignment, remarks: &mut Vec<String>) -> Option<Self> {
        let curves =
            if network.is_landxml() { tidied(&fitted(alignment, remarks)) } else { tidied(&alignment.preferred) };
        if curves.plan.is_none() {
            let reason = why_left_out(alignment, Layer::Plan);
            remarks.push(format!("\"{}\" is left out: its plan {reason}.", alignment.label()));
            return None;
        }
        remark_on_losses(alignment, &curves, remarks);
        let frame = alignment.placement;
        let is_upright = frame.matrix3.z_axis.abs_diff_eq(DVec3::Z, 1e-12);
        let curves = if is_upright && frame != DAffine3::IDENTITY { curves.moved(frame) } else { curves };
        Some(Self { alignment, curves, placement: (!is_upright).then_some(frame) })
    }

    pub fn has_plan_only(&self) -> bool {
        self.curves.profile.is_none() && self.curves.cant.is_none()
    }
}

/// `written` is what remains of the alignment's curves.
fn remark_on_losses(alignment: &Alignment, written: &Curves, remarks: &mut Vec<String>) {
    let label = alignment.label();
    for layer in [Layer::Profile, Layer::Cant] {
        if alignment.preferred.has(layer) && !written.has(layer) {
            let reason = why_left_out(alignment, layer);
            remarks.push(format!("The {} of \"{label}\" is left out: it {reason}.", layer.name()));
        }
    }
    if written.cant.is_some() && written.profile.is_none() {
        remarks.push(format!("The cant of \"{label}\" has no geometry, since there is no profile for it to rest on."));
    }
    if written.cant.is_some() && alignment.layout.cant.as_ref().is_some_and(|cant| cant.rail_head_distance.is_none()) {
        remarks.push(format!("\"{label}\" states no rail head distance, and is given 1.5 m."));
    }
    if alignment.stationing.referents.iter().any(|referent| referent.crossfall != [None; 2]) {
        remarks.push(format!("The superelevation events of \"{label}\" are left out."));
    }
}

fn why_left_out(alignment: &Alignment, layer: Layer) -> &'static str {
    if alignment.layout.has(layer) {
        "has no length, or a segment that cannot be evaluated"
    } else if alignment.preferred.has(layer) {
        "is geometry that no layout can state"
    } else {
        "is missing"
    }
}

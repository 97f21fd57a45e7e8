//! Prepares one alignment for writing, and remarks on what it loses.

use glam::{DAffine3, DVec3};

use super::fitting::fitted;
use crate::format::Format;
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
        let format = network.format();
        let curves = if network.is_landxml() {
            tidied(&fitted(alignment, format, remarks))
        } else {
            tidied(&alignment.preferred)
        };
        if curves.plan.is_none() {
            let reason = why_left_out(alignment, Layer::Plan);
            remarks.push(format!("\"{}\" is left out, because its plan {reason}.", alignment.label()));
            return None;
        }
        remark_on_losses(alignment, &curves, format, remarks);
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
fn remark_on_losses(alignment: &Alignment, written: &Curves, format: Format, remarks: &mut Vec<String>) {
    let words = format.words();
    let label = alignment.label();
    for layer in [Layer::Profile, Layer::Cant] {
        if alignment.preferred.has(layer) && !written.has(layer) {
            let reason = why_left_out(alignment, layer);
            remarks.push(format!("The {} of \"{label}\" is left out, because it {reason}.", words.layer(layer)));
        }
    }
    if written.cant.is_some() && written.profile.is_none() {
        remarks.push(format!(
            "The {} of \"{label}\" is written without geometry, because there is no profile.",
            words.cant
        ));
    }
    let lacks_width = alignment.layout.cant.as_ref().is_some_and(|cant| cant.rail_head_distance.is_none());
    if let Some(cant) = written.cant.as_ref().filter(|_| lacks_width) {
        let assumed = format.fine(cant.width());
        remarks.push(format!("\"{label}\" has no rail head distance, so {assumed} is assumed."));
    }
    if alignment.stationing.referents.iter().any(|referent| referent.crossfall != [None; 2]) {
        remarks.push(format!("The superelevation events of \"{label}\" are left out."));
    }
}

fn why_left_out(alignment: &Alignment, layer: Layer) -> &'static str {
    if alignment.layout.has(layer) {
        "has zero length or contains a segment that cannot be evaluated"
    } else if alignment.preferred.has(layer) {
        "exists only as geometry that cannot be converted to design parameters"
    } else {
        "is missing"
    }
}

//! Brings the records of a layout into line with what is known of it.

use super::Mender;
use super::geometry::Drawn;
use crate::ifc::{Entity, Kind, is_final};
use crate::model::{Alignment, Curves, Id, Layer};
use crate::write::Design;

/// Stands for the rule of a finding on a closing segment.
pub const CLOSING: &str = "closing";
const RADIUS: usize = 7;
const TYPE: usize = 8;

impl Mender<'_> {
    pub(super) fn mend_layouts(&mut self, alignment: &Alignment, tidy: &Curves, corrected: [bool; 3], drawn: &Drawn) {
        for layer in Layer::ALL.into_iter().filter(|&layer| layer != Layer::Plan || !alignment.reuses_plan) {
            let Some(layout) = tidy.id(layer).filter(|&id| self.file.is(id, Kind::layout(layer))) else { continue };
            let designs = self.patch.writer.designs(tidy, layer);
            let last = designs.iter().rposition(|own| own.length > 0.0).unwrap_or(0);
            for (index, design) in designs.iter().enumerate() {
                let Some(stated) = self.file.entity(design.id).filter(|_| design.id != 0) else {
                    self.append_closing(layout, layer, design);
                    continue;
                };
                let is_misplaced = index > last && self.has(CLOSING, alignment, Some(layer));
                if corrected[layer as usize] || is_misplaced {
                    let is_changed = self.set_parameters(&stated, design, layer, index > last);
                    self.count("Put a closing segment where its layout ends", is_changed && !corrected[layer as usize]);
                }
                self.mend_type(
                    &stated,
                    design,
                    layer,
                    drawn.is_written[layer as usize] || self.has("ALB012", alignment, Some(layer)),
                );
                let length = if layer == Layer::Plan { 6 } else { 3 };
                let is_sliver =
                    stated.get(length).number().is_some_and(|own| own < 0.0) && self.patch.set(design.id, length, "0.");
                self.count("Made a length that was a hair below zero 0", is_sliver);
                if layer == Layer::Profile
                    && !self.has("profile-gap", alignment, None)
                    && (self.has("ALB012", alignment, None) || self.has("segment-parameters", alignment, Some(layer)))
                {
                    self.mend_radius(&stated, design);
                }
            }
            if let Some(cant) = tidy.cant.as_ref().filter(|_| layer == Layer::Cant && corrected[layer as usize]) {
                self.patch.set(layout, 7, &self.patch.writer.length(cant.width()));
            }
        }
    }

    fn append_closing(&mut self, layout: Id, layer: Layer, design: &Design) {
        let Some(link) = self.file.graph.nested.of(layout).last().filter(|_| is_final(&self.network.schema)) else {
            return;
        };
        let parameters = self.patch.writer.add(design.record(layer));
        let segment = self.patch.writer.rooted("IFCALIGNMENTSEGMENT", &format!("$,$,$,$,$,{parameters}"));
        let members = [self.patch.references(link.relation, 5), vec![segment.0]].concat();
        let is_done = self.patch.set_references(link.relation, 5, &members);
        self.count("Closed a layout with a segment of zero length", is_done);
    }

    /// What the file leaves unset follows from the rest, and a gravity centre height from nothing that is corrected.
    fn set_parameters(&mut self, stated: &Entity, design: &Design, layer: Layer, is_closing: bool) -> bool {
        let indices = (2..if layer == Layer::Cant || layer == Layer::Profile && !is_closing { TYPE } else { RADIUS })
            .filter(|&index| stated.is_set(index));
        indices.filter(|&index| self.patch.set(design.id, index, &design.attributes[index])).count() > 0
    }

    /// A segment without length, or a transition between equal values, takes the type of the geometry that draws it.
    fn mend_type(&mut self, stated: &Entity, design: &Design, layer: Layer, is_due: bool) {
        if is_due && stated.values.len() == TYPE + 1 && self.patch.set(design.id, TYPE, &design.attributes[TYPE]) {
            self.set_parameters(stated, design, layer, design.length == 0.0);
            if layer == Layer::Profile {
                self.patch.set(design.id, RADIUS, "$");
            }
            self.count("Gave a segment the type that its numbers make it", true);
        }
    }

    /// The profile closes as its gradients draw it, so the radius only repeats them.
    fn mend_radius(&mut self, stated: &Entity, design: &Design) {
        // That of the official rule, in the file's unit.
        const TOLERANCE: f64 = 1e-3;
        let due = &design.attributes[RADIUS];
        let is_off = |radius: f64| due.parse().map_or(true, |due: f64| (due - radius).abs() > TOLERANCE);
        let is_done = stated.get(RADIUS).number().is_some_and(is_off) && self.patch.set(design.id, RADIUS, due);
        self.count("Gave a vertical radius the sign and the size of its gradients", is_done);
    }
}

//! The placements that the schema requires, and the Cartesian positions that linear placements fall back on.

use glam::DAffine3;

use super::Mender;
use crate::ifc::{Kind, LinearPlacement};
use crate::model::{Alignment, Curves, Id, Layer};

impl Mender<'_> {
    pub(super) fn mend_object_placements(&mut self, alignment: &Alignment) {
        const PLACED: &str = "Gave a placement to what the schema wants one for";
        let file = self.file;
        let is_unplaced = |id: Id| file.entity(id).is_some_and(|own| !own.is_set(5));
        let lent = alignment.parent.and_then(|parent| self.patch.references(parent, 5).pop());
        if is_unplaced(alignment.id) || self.choice.has("foreign-base-curve", alignment, Layer::Plan) {
            let placement = lent.unwrap_or_else(|| self.patch.writer.local_placement(DAffine3::IDENTITY).0);
            self.patch.set_reference(alignment.id, 5, placement);
            self.count(PLACED, is_unplaced(alignment.id));
        }
        let Some(placement) = self.patch.references(alignment.id, 5).pop() else { return };
        let layouts = Layer::ALL.into_iter().flat_map(|layer| file.layouts(alignment.id, layer));
        for part in layouts.flat_map(|layout| [layout].into_iter().chain(file.graph.nested.targets(layout))) {
            let is_done = !file.representations(part).is_empty()
                && is_unplaced(part)
                && self.patch.set_reference(part, 5, placement);
            self.count(PLACED, is_done);
        }
    }

    /// A curve as it now is, with all that it rests on.
    fn current(&self, id: Id, depth: usize) -> Curves {
        let mut curves = self.evidence.curves.get(&id).cloned().unwrap_or_default();
        let Some(layer) = self.patch.kind(id).and_then(Kind::curve_layer).filter(|_| depth > 0) else { return curves };
        let own = self.written.get(&id).cloned().unwrap_or(curves.clone());
        if let Some(base) = self.patch.references(id, 2).pop() {
            curves = self.current(base, depth - 1);
        }
        match layer {
            Layer::Plan => Curves { plan: own.plan, ..Curves::default() },
            Layer::Profile => Curves { profile: own.profile, ..curves },
            Layer::Cant => Curves { cant: own.cant, ..curves },
        }
    }

    pub(super) fn mend_fallbacks(&mut self) {
        if self.moved.is_empty() && self.raised.iter().all(|own| own.0 != "LIP002") {
            return;
        }
        let contradicted = self.choice.findings.iter().any(|own| own.rule == "LIP002");
        let curves = self.evidence.curves.keys().map(|&id| (id, self.current(id, Layer::ALL.len()))).collect();
        let rests_on_moved = |id: Id| {
            let file = self.file;
            let basis = [1, 0, 4].into_iter().try_fold(id, |own, index| file.reference(own, index));
            std::iter::successors(basis, |&curve| file.reference(curve, 2))
                .take(Layer::ALL.len())
                .any(|curve| self.moved.contains(&curve))
        };
        let is_due = |own: &&LinearPlacement| {
            !own.has_position || contradicted && own.is_contradicted() || rests_on_moved(own.id)
        };
        let due: Vec<_> = self.evidence.linear_placements.iter().filter(is_due).collect();
        let frames = self.evidence.frames(curves, due.iter().map(|own| own.id));
        for (placement, frame) in due.into_iter().zip(frames) {
            let Some(position) = frame.map(|own| self.patch.writer.axes(own)) else { continue };
            let is_done = self.patch.set(placement.id, 2, &position.to_string());
            self.count("Gave a linear placement its Cartesian position", is_done && !placement.has_position);
        }
    }
}

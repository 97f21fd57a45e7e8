//! Each alignment must have the layouts, stations and placement that were intended, and keep its geometry.

use super::{Objection, Proof};
use crate::mend::wording::{geometry_name, parameters_name};
use crate::model::{Alignment, Layer};

impl Proof<'_> {
    pub(super) fn changed_alignments(&self) -> Vec<Objection> {
        let words = self.source.network.format().words();
        let mut objections = Vec::new();
        for intended in &self.intent.alignments {
            let mut object = |layer: Option<Layer>, what: &str| {
                let reason = format!("the {what} of \"{}\" would change", intended.label());
                objections.push(Objection { reason, alignment: Some(intended.id), layer, ..Objection::default() });
            };
            let Some(found) = self.copy.network.alignment(intended.id) else {
                object(None, "record");
                continue;
            };
            for layer in Layer::ALL {
                if !self.keeps_layout(intended, found, layer) {
                    object(Some(layer), &parameters_name(layer, words));
                } else if !self.keeps_geometry(intended, found, layer) {
                    object(Some(layer), &geometry_name(layer, words));
                }
            }
            if !self.keeps_stations(intended, found) {
                object(None, "stationing");
            }
            let may_get_new_placement = self.intent.moved_alignments.contains(&intended.id);
            if !may_get_new_placement && !intended.placement.abs_diff_eq(found.placement, 1e-9) {
                object(None, "placement");
            }
        }
        objections
    }

    fn keeps_layout(&self, intended: &Alignment, found: &Alignment, layer: Layer) -> bool {
        intended.layout.extent(layer).is_none() || intended.layout.coincides(&found.layout, layer, self.tolerance())
    }

    /// The curves themselves are proved elsewhere. This catches an alignment that would show another curve.
    fn keeps_geometry(&self, intended: &Alignment, found: &Alignment, layer: Layer) -> bool {
        match intended.geometry.id(layer) {
            // New geometry must agree with the layout that it was made from.
            None => {
                let is_new = found.geometry.id(layer).is_some_and(|id| self.source.evidence.file.kind(id).is_none());
                !is_new || found.geometry.apart(&found.layout, layer) <= self.tolerance()
            }
            Some(curve) if self.may_move(curve) => found.geometry.has(layer),
            Some(_) => found.geometry.has(layer) && intended.geometry.apart(&found.geometry, layer) <= self.tolerance(),
        }
    }

    fn keeps_stations(&self, intended: &Alignment, found: &Alignment) -> bool {
        // A referent that is placed by coordinates gets another distance when the plan is moved beneath it.
        let original = self.source.network.alignment(intended.id);
        if original.is_some_and(|original| original.layout.apart(&intended.layout, Layer::Plan) > self.tolerance()) {
            return true;
        }
        let stretches = [intended, found].into_iter().flat_map(|alignment| &alignment.stationing.stretches);
        // Each stretch is sampled a little after its start, where the station may jump.
        let mut distances = stretches.map(|stretch| stretch.distance + 0.1).chain([0.0, intended.length()]);
        distances.all(|distance| {
            (intended.stationing.station(distance) - found.stationing.station(distance)).abs() <= self.tolerance()
        })
    }
}

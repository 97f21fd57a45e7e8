//! Proves that each alignment of the repaired file (`copy`) is the *intended* one: that of the original (`source`) with
//! the corrections that the user chose. It compares the stations, the placement, and in each *layer* (plan, profile or
//! cant) the design parameters (`layout`) and the curves (`geometry`). Any other change beyond the tolerance is an
//! *objection* to the repair.

use super::{Objection, Proof};
use crate::mend::wording::{geometry_name, parameters_name};
use crate::model::{Alignment, Layer};

/// The most that any number in the matrix of a placement may change.
const PLACEMENT_TOLERANCE: f64 = 1e-9;

/// Metres. Stations are compared this far into each stretch of the stationing, since they may jump at its start.
const PAST_STATION_JUMP: f64 = 0.1;

impl Proof<'_> {
    pub(super) fn changed_alignments(&self) -> Vec<Objection> {
        let words = self.source.network.format().words();
        let mut objections = Vec::new();
        for intended in &self.intent.alignments {
            let mut object = |layer: Option<Layer>, what: &str| {
                let reason = format!("the {what} of \"{}\" would change", intended.label());
                objections.push(Objection { reason, alignment: Some(intended.id), layer, ..Objection::default() });
            };
            let Some(in_copy) = self.copy.network.alignment(intended.id) else {
                object(None, "record");
                continue;
            };
            for layer in Layer::ALL {
                if !self.keeps_layout(intended, in_copy, layer) {
                    object(Some(layer), &parameters_name(layer, words));
                } else if !self.keeps_geometry(intended, in_copy, layer) {
                    object(Some(layer), &geometry_name(layer, words));
                }
            }
            if !self.keeps_stations(intended, in_copy) {
                object(None, "stationing");
            }
            let may_get_new_placement = self.intent.moved_alignments.contains(&intended.id);
            if !may_get_new_placement && !intended.placement.abs_diff_eq(in_copy.placement, PLACEMENT_TOLERANCE) {
                object(None, "placement");
            }
        }
        objections
    }

    fn keeps_layout(&self, intended: &Alignment, in_copy: &Alignment, layer: Layer) -> bool {
        intended.layout.extent(layer).is_none() || intended.layout.coincides(&in_copy.layout, layer, self.tolerance())
    }

    /// Each curve has already been compared with itself by its record number. This catches an alignment that would show
    /// another curve.
    fn keeps_geometry(&self, intended: &Alignment, in_copy: &Alignment, layer: Layer) -> bool {
        match intended.geometry.id(layer) {
            // New geometry must agree with the layout that it was made from.
            None => {
                let is_new = in_copy.geometry.id(layer).is_some_and(|id| self.source.evidence.file.kind(id).is_none());
                !is_new || in_copy.geometry.apart(&in_copy.layout, layer) <= self.tolerance()
            }
            Some(curve) if self.may_move(curve) => in_copy.geometry.has(layer),
            Some(_) => {
                in_copy.geometry.has(layer) && intended.geometry.apart(&in_copy.geometry, layer) <= self.tolerance()
            }
        }
    }

    fn keeps_stations(&self, intended: &Alignment, in_copy: &Alignment) -> bool {
        // A referent that is placed by coordinates gets another distance when the plan is moved beneath it.
        let original = self.source.network.alignment(intended.id);
        if original.is_some_and(|original| original.layout.apart(&intended.layout, Layer::Plan) > self.tolerance()) {
            return true;
        }
        let stretches = [intended, in_copy].into_iter().flat_map(|alignment| &alignment.stationing.stretches);
        let mut distances =
            stretches.map(|stretch| stretch.distance + PAST_STATION_JUMP).chain([0.0, intended.length()]);
        distances.all(|distance| {
            (intended.stationing.station(distance) - in_copy.stationing.station(distance)).abs() <= self.tolerance()
        })
    }
}

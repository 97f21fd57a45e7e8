//! Proves that a repair leaves the Cartesian positions of linear placements valid. A *linear placement* locates an
//! object along a curve, and programs that cannot evaluate that use its CartesianPosition instead.
//!
//! It compares the repaired file (`copy`) with the original (`source`). It raises an *objection* to the repair if a
//! position was replaced that is not listed in `intent`, the changes that the user asked for, or if the repair makes a
//! position contradict its placement.

use rustc_hash::FxHashMap;

use super::{Objection, Proof};
use crate::ifc::LinearPlacement;
use crate::ifc::attribute_index::CARTESIAN_POSITION;
use crate::model::Id;

impl Proof<'_> {
    pub(super) fn moved_positions(&self) -> Vec<Objection> {
        let copies: FxHashMap<Id, &LinearPlacement> =
            self.copy.evidence.linear_placements.iter().map(|placement| (placement.id, placement)).collect();
        let objection = |before: &LinearPlacement| {
            let after = copies.get(&before.id)?;
            let [old_position, new_position] =
                [self.source, self.copy].map(|version| version.evidence.file.reference(before.id, CARTESIAN_POSITION));
            let has_new_position = old_position != new_position;
            if has_new_position && before.has_position && !self.intent.moved_positions.contains(&before.id) {
                let reason = format!("the Cartesian position of #{} would be replaced", before.id);
                return Some(Objection::to_record(before.id, reason));
            }
            // The editor tells the user when it cannot make a position follow a curve that was asked to move.
            let stays_behind = !has_new_position && before.plan.is_some() && !self.intent.moved_curves.is_empty();
            let was_already_wrong = !has_new_position && before.is_contradicted();
            if !after.is_contradicted() || was_already_wrong || stays_behind {
                return None;
            }
            let reason = format!("the linear placement #{} would contradict its Cartesian position", before.id);
            Some(Objection::to_record(if has_new_position { before.id } else { before.plan? }, reason))
        };
        self.source.evidence.linear_placements.iter().filter_map(objection).collect()
    }
}

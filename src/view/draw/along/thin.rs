//! Picks the objects that a view has room for. The same ones stay as it pans, and more join them as it zooms in.

use std::ops::Range;

use crate::model::{Group, Objects};

/// Of objects at about one distance, so many are looked at for other offsets.
const ABREAST: usize = 64;
/// Of objects without a distance.
const UNPLACED: usize = 2000;

pub struct Thinning<'a> {
    pub objects: &'a Objects,
    pub group: &'a Group,
    /// Metres that each is to have to itself.
    pub room: f64,
    pub tells_offsets: bool,
    /// Whether anything within so many metres of an object is in view.
    pub is_near_view: &'a dyn Fn(usize, f64) -> bool,
}

impl Thinning<'_> {
    pub fn pick(&self) -> Vec<usize> {
        let all = &self.group.objects;
        if self.group.alignment.is_none() {
            return (0..all.len()).step_by(all.len().div_ceil(UNPLACED)).collect();
        }
        let mut picked = Vec::new();
        self.halve(0..all.len(), self.room.log2().ceil().exp2(), &mut picked);
        picked
    }

    fn halve(&self, range: Range<usize>, cell: f64, picked: &mut Vec<usize>) {
        let all = &self.group.objects;
        let [first, last] = [range.start, range.end - 1];
        let reach =
            all[last].distance - all[first].distance + if self.tells_offsets { 2.0 * self.group.reach } else { 0.0 };
        // From both ends, since the line may have a gap.
        if first < last && ![first, last].into_iter().any(|own| (self.is_near_view)(own, reach)) {
            return;
        }
        let [low, high] = [first, last].map(|own| (all[own].distance / cell).floor());
        let split =
            first + all[range.clone()].partition_point(|own| (own.distance / cell).floor() <= low.midpoint(high));
        if split > first && split <= last {
            self.halve(first..split, cell, picked);
            return self.halve(split..range.end, cell, picked);
        }
        let mut lanes = Vec::new();
        for index in range.take(if self.tells_offsets && self.group.reach > cell / 2.0 { ABREAST } else { 1 }) {
            let lane = (self.objects.offset(&all[index]) / cell).round();
            if !lanes.contains(&lane) {
                lanes.push(lane);
                picked.push(index);
            }
        }
    }
}

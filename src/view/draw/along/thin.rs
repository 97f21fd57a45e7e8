//! Picks the objects that a view has room for. The same ones stay as it pans, and more join them as it zooms in.

use std::ops::Range;

use crate::model::{Group, Objects};

/// Of objects at about one distance, so many are examined for different offsets.
const ABREAST: usize = 64;
/// The most objects to draw of a group that is on no alignment.
const UNPLACED: usize = 2000;

pub struct Thinning<'a> {
    pub objects: &'a Objects,
    pub group: &'a Group,
    /// The metres along the line that each symbol needs.
    pub room: f64,
    /// Whether objects at one distance are drawn apart by their offsets, as in plan.
    pub shows_offsets: bool,
    /// Whether anything within so many metres of an object is in view.
    pub is_near_view: &'a dyn Fn(usize, f64) -> bool,
}

impl Thinning<'_> {
    /// Indices into the group's objects.
    pub fn pick(&self) -> Vec<usize> {
        let all = &self.group.objects;
        if self.group.alignment.is_none() {
            return (0..all.len()).step_by(all.len().div_ceil(UNPLACED)).collect();
        }
        let mut picked = Vec::new();
        self.halve(0..all.len(), self.room.log2().ceil().exp2(), &mut picked);
        picked
    }

    /// Halves a range of objects until it lies in one cell of `cell` metres, and picks one object for each offset there.
    /// Cells are powers of two, so the same objects are picked as the view pans.
    fn halve(&self, range: Range<usize>, cell: f64, picked: &mut Vec<usize>) {
        let all = &self.group.objects;
        let [first, last] = [range.start, range.end - 1];
        let reach =
            all[last].distance - all[first].distance + if self.shows_offsets { 2.0 * self.group.reach } else { 0.0 };
        // From both ends, since the line may have a gap.
        if first < last && ![first, last].into_iter().any(|index| (self.is_near_view)(index, reach)) {
            return;
        }
        let [low, high] = [first, last].map(|index| (all[index].distance / cell).floor());
        let split =
            first + all[range.clone()].partition_point(|object| (object.distance / cell).floor() <= low.midpoint(high));
        if split > first && split <= last {
            self.halve(first..split, cell, picked);
            return self.halve(split..range.end, cell, picked);
        }
        let mut lanes = Vec::new();
        for index in range.take(if self.shows_offsets && self.group.reach > cell / 2.0 { ABREAST } else { 1 }) {
            let lane = (self.objects.offset(&all[index]) / cell).round();
            if !lanes.contains(&lane) {
                lanes.push(lane);
                picked.push(index);
            }
        }
    }
}

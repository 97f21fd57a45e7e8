//! Picks the objects that a view has room for. The same ones stay as it pans, and more join them as it zooms in.
//!
//! A `Group` holds the objects of one kind on one alignment, sorted by distance. Its `reach` is the furthest that any
//! of them lies from the line. A *lane* is a range of offsets that is one cell wide.

use std::ops::Range;

use crate::model::{Group, Objects};

/// Of objects at about one distance, so many are examined for different offsets.
const MOST_ABREAST: usize = 64;
/// The most objects to draw of a group that is on no alignment.
const MOST_UNPLACED: usize = 2000;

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
            return (0..all.len()).step_by(all.len().div_ceil(MOST_UNPLACED)).collect();
        }
        let mut picked = Vec::new();
        let cell = self.room.log2().ceil().exp2();
        self.halve(0..all.len(), cell, &mut picked);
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
        let [first_cell, last_cell] = [first, last].map(|index| (all[index].distance / cell).floor());
        let split = first
            + all[range.clone()]
                .partition_point(|object| (object.distance / cell).floor() <= first_cell.midpoint(last_cell));
        if split > first && split <= last {
            self.halve(first..split, cell, picked);
            return self.halve(split..range.end, cell, picked);
        }
        let mut lanes = Vec::new();
        let has_several_lanes = self.shows_offsets && self.group.reach > cell / 2.0;
        for index in range.take(if has_several_lanes { MOST_ABREAST } else { 1 }) {
            let lane = (self.objects.offset(&all[index]) / cell).round();
            if !lanes.contains(&lane) {
                lanes.push(lane);
                picked.push(index);
            }
        }
    }
}

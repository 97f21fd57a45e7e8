//! The input of a hypothesis: the alignment to diagnose, with its file and the tolerance.

use crate::check::Terms;
use crate::model::{Alignment, Network};

/// One alignment, with the mistakes that have been found so far undone.
pub struct Case<'a> {
    pub alignment: &'a Alignment,
    pub network: &'a Network,
    pub terms: Terms<'a>,
    pub tolerance: f64,
}

impl Case<'_> {
    /// Whether a correction closes a layout, given by how much each joint misses before and after it. Fewer than a
    /// fifth of the joints that count may stay open, since they may have separate errors.
    pub fn closes(&self, misses_before: &[f64], misses_after: &[f64]) -> bool {
        let stays_open = |before: f64, after: f64| after > self.tolerance.max(1e-3 * before);
        let joints = || misses_before.iter().copied().zip(misses_after.iter().copied());
        let closed_count =
            joints().filter(|&(before, after)| before > self.tolerance && !stays_open(before, after)).count();
        // The last joint may be that of a closing segment, which is often wrong whatever the rest is.
        let ignored_at_end = if closed_count > 1 { 1 } else { 0 };
        let open_count =
            joints().rev().skip(ignored_at_end).filter(|&(before, after)| stays_open(before, after)).count();
        closed_count > 4 * open_count
    }
}

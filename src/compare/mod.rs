//! Two files to their differences. Distances are those of the first.

mod changes;
mod explain;
mod line;
mod matching;
mod measure;
mod outcome;
mod overlay;

use std::sync::Arc;

use glam::DVec3;
pub use line::Line;
pub use outcome::{Change, CompareOptions, Comparison, Dimension, Largest, Pair, Range, Spot, file_warnings};
use overlay::Overlay;

use crate::error::Error;
use crate::model::Network;

pub fn compare(first: &Network, second: &Network, options: &CompareOptions) -> Result<Comparison, Error> {
    let tolerance = options.tolerance;
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(Error::new(format!("A tolerance must be a positive number, not {tolerance}.")));
    }
    let shift = options.shift.map_or(DVec3::ZERO, DVec3::from);
    if !shift.is_finite() {
        return Err(Error::new("A shift is three finite numbers."));
    }
    for (a, b) in &options.matches {
        first.require(*a)?;
        b.map(|id| second.require(id)).transpose()?;
    }
    let lines = [Line::all(first, DVec3::ZERO), Line::all(second, -shift)];
    let mut pairs: Vec<Pair> = Vec::new();
    for (a, b, matched_by) in matching::matches(&lines, &options.matches) {
        pairs.push(measure::pair(Overlay::new(lines[0][a].clone(), lines[1][b].clone()), matched_by, tolerance));
    }
    let [only_a, only_b] = [0, 1].map(|side| matching::unmatched(&lines[side], &pairs, side));
    let mut comparison = Comparison {
        tolerance,
        applied_shift: options.shift,
        file_names: options.file_names.clone(),
        pairs,
        only_a,
        only_b,
        lines: outcome::Shared(Arc::new(lines)),
        ..Comparison::default()
    };
    changes::describe(&mut comparison, first.format());
    Ok(comparison)
}

/// How a line differs from the same line as it was written and read again.
pub fn compare_lines(first: &Line, second: &Line, tolerance: f64) -> Pair {
    measure::pair(Overlay::new(first.clone(), second.clone()), "name", tolerance)
}

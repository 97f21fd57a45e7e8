//! Compares two files. A *line* is an alignment in the coordinates that both files have in common.
//!
//! `matching` pairs the lines, and `measure` finds the differences in each pair. `explain` then names and removes their
//! *causes*, such as a shift, one by one, and `changes` lists the result. Distances are those of the first file.

mod cant;
mod changes;
mod coverage;
mod dimension;
mod explain;
mod explanation;
mod line;
mod matching;
mod measure;
mod names;
mod outcome;
mod overlay;
mod pairing;
mod peaks;
mod placement;
mod places;
mod properties;
mod stations;
mod systems;
mod unit;
mod walk;
mod wording;

use std::sync::Arc;

pub use dimension::{Dimension, Largest, Range};
use glam::DVec3;
pub use line::Line;
use matching::Criterion;
pub use names::file_warnings;
use outcome::Shared;
pub use outcome::{Change, CompareOptions, Comparison, Pair, Spot};
use overlay::Overlay;
pub use systems::{Relation, Systems};

use crate::error::Error;
use crate::model::Network;

pub fn compare(first: &Network, second: &Network, options: &CompareOptions) -> Result<Comparison, Error> {
    let tolerance = options.tolerance;
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(Error::new(format!("The tolerance must be a positive number, but it is {tolerance}.")));
    }
    let shift = options.shift.map_or(DVec3::ZERO, DVec3::from);
    if !shift.is_finite() {
        return Err(Error::new("The shift must be three finite numbers: x, y and z."));
    }
    for &(first_id, second_id) in &options.matches {
        first.require(first_id)?;
        second_id.map(|id| second.require(id)).transpose()?;
    }
    let lines = [Line::all(first, DVec3::ZERO), Line::all(second, -shift)];
    let [first_lines, second_lines] = &lines;
    let pairs: Vec<Pair> = matching::matches(&lines, &options.matches)
        .into_iter()
        .map(|found| pair(&first_lines[found.first], &second_lines[found.second], found.by, tolerance))
        .collect();
    let only_a = matching::unmatched(first_lines, pairs.iter().map(|pair| pair.a));
    let only_b = matching::unmatched(second_lines, pairs.iter().map(|pair| pair.b));
    let systems = Systems::of([first, second]);
    let not_compared = coverage::not_compared([first, second], &systems, &pairs);
    let mut comparison = Comparison {
        tolerance,
        applied_shift: options.shift,
        file_names: options.file_names.clone(),
        pairs,
        only_a,
        only_b,
        not_compared,
        lines: Shared(Arc::new(lines)),
        ..Comparison::default()
    };
    changes::describe(&mut comparison, systems, first.format());
    Ok(comparison)
}

/// How a line differs from the same line as it was written and read again.
pub fn compare_lines(first: &Line, second: &Line, tolerance: f64) -> Pair {
    pair(first, second, Criterion::Name, tolerance)
}

fn pair(first: &Line, second: &Line, matched_by: Criterion, tolerance: f64) -> Pair {
    let overlay = Overlay::new(first.clone(), second.clone());
    let measured = measure::measure(&overlay, tolerance);
    let measure::Measurement { plan, height, cant, station, .. } = measured;
    let ranges = measured.ranges.clone();
    let explain::Explained { explanations, remaining, has_unmeasured_stretch } =
        explain::explain(overlay.clone(), measured, tolerance);
    Pair {
        a: first.alignment.id,
        b: second.alignment.id,
        matched_by: matched_by.name(),
        criterion: matched_by,
        plan,
        height,
        cant,
        station,
        ranges,
        explanations,
        remaining,
        has_unmeasured_stretch,
        overlay: Shared(Arc::new(overlay)),
    }
}

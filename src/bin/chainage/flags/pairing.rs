//! The flags that say how the alignments of two files are matched for a comparison.

use std::path::Path;

use chainage::{CompareOptions, Comparison, Model};
use clap::Args;

use crate::Outcome;
use crate::input::file_name;

#[derive(Args)]
pub struct Pairing {
    /// Compare alignment A with alignment B. `A=` leaves A unmatched. This option can be repeated
    #[arg(long = "match", value_name = "A=B")]
    matches: Vec<String>,
    /// Remove the offset before comparing, if one file is offset from the other as a whole
    #[arg(long)]
    overlay: bool,
}

/// A model with the path that names it in the comparison's texts.
#[derive(Clone, Copy)]
pub struct NamedModel<'a> {
    pub model: &'a Model,
    pub path: &'a Path,
}

impl Pairing {
    pub fn compare(&self, first: NamedModel, second: NamedModel, tolerance: f64) -> Outcome<Comparison> {
        let mut options = CompareOptions::default();
        options.tolerance = tolerance;
        options.file_names = [first.path, second.path].map(file_name);
        for pair in &self.matches {
            let (first_key, second_key) =
                pair.split_once('=').ok_or("--match takes two alignments, as in 'Main=Track 1'.")?;
            let first_id = first.model.find(first_key)?;
            let second_id = if second_key.is_empty() { None } else { Some(second.model.find(second_key)?) };
            options.matches.push((first_id, second_id));
        }
        let comparison = first.model.compare(second.model, &options)?;
        if !self.overlay || comparison.shift.is_none() {
            return Ok(comparison);
        }
        // The first comparison has found the shift, and the second one removes it.
        options.shift = comparison.shift;
        Ok(first.model.compare(second.model, &options)?)
    }
}

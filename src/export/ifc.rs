//! The alignments as a new IFC file.

use super::options::{ExportOptions, Exported, Horizontals};
use crate::Error;
use crate::ifc::{ANGLES, Evidence};
use crate::model::Network;
use crate::step::in_ascii;
use crate::view::wrapped;
use crate::write::{Dialect, new_file};

/// A string of the header holds 256 characters, and the keyword of a comment takes some of them.
const LONGEST_COMMENT: usize = 240;
const MOST_REASONS: usize = 5;

pub fn write(
    network: &Network,
    source: Option<&Evidence>,
    options: &ExportOptions,
    warnings: Vec<String>,
) -> Result<Exported, Error> {
    if network.alignments.iter().all(|alignment| alignment.length() == 0.0) {
        return Err(Error::new("The file contains no alignment with a plan, so there is nothing to write."));
    }
    // The source's angle unit is kept, since the properties that are carried over are stated in it.
    let size = source.map_or(1.0, |source| source.units.angle);
    let name = ANGLES
        .iter()
        .find(|(_, radians)| (radians / size - 1.0).abs() < 1e-6)
        .map_or("angle unit", |(name, _)| name.trim_end_matches('s'));
    let fits = |line: &str| in_ascii(line).len() <= LONGEST_COMMENT;
    let comments: Vec<String> =
        warnings.iter().flat_map(|warning| wrapped(&format!("Source file: {warning}"), &fits)).collect();
    let dialect = Dialect {
        shares_plans: options.horizontal == Horizontals::Shared,
        angle: (name, size),
        has_layouts: true,
        has_geometry: true,
        keeps_plan_geometry: false,
        timestamp: &options.timestamp(),
        comments: &comments,
    };
    let written = new_file(network, source, dialect);
    if !written.has_alignments {
        let reasons = &written.remarks[..written.remarks.len().min(MOST_REASONS)];
        return Err(Error::new(format!(
            "No alignment can be written as IFC, so there is nothing to write. {}",
            reasons.join(" ")
        )));
    }
    Ok(Exported { bytes: written.text.into_bytes(), remarks: written.remarks, warnings })
}

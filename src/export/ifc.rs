//! The alignments as a new IFC file.

use super::options::{ExportOptions, Exported, Horizontals};
use crate::Error;
use crate::ifc::{ANGLES, Evidence};
use crate::model::Network;
use crate::write::{Dialect, new_file};

const MOST_REASONS: usize = 5;

pub fn write(network: &Network, source: Option<&Evidence>, options: &ExportOptions) -> Result<Exported, Error> {
    if network.alignments.iter().all(|own| own.length() == 0.0) {
        return Err(Error::new("The file holds no alignment with a plan, so there is nothing to write."));
    }
    // Properties that are carried over are in the source's unit.
    let size = source.map_or(1.0, |own| own.units.angle);
    let name = ANGLES
        .iter()
        .find(|(_, own)| (own / size - 1.0).abs() < 1e-6)
        .map_or("angle unit", |(name, _)| name.trim_end_matches('s'));
    let dialect = Dialect {
        shares_plans: options.horizontal == Horizontals::Shared,
        angle: (name, size),
        has_layouts: true,
        has_geometry: true,
        keeps_plan_geometry: false,
        timestamp: &options.timestamp(),
    };
    let written = new_file(network, source, dialect);
    if !written.has_alignments {
        let reasons = &written.remarks[..written.remarks.len().min(MOST_REASONS)];
        return Err(Error::new(format!(
            "No alignment can be written as IFC, so there is nothing to write. {}",
            reasons.join(" ")
        )));
    }
    Ok(Exported { bytes: written.text.into_bytes(), remarks: written.remarks })
}

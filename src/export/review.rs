//! The review as a JSON file.

use super::options::ExportOptions;
use crate::check::{Checked, Report, Review};
use crate::error::Error;

pub fn write(checked: Checked, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    let Some(sha256) = &options.sha256 else {
        return Err(Error::new("A review needs the SHA-256 of its file, which has not been computed."));
    };
    // Otherwise a later revision would show the issues that were left out as new.
    if !report.options.aspects.is_empty() || report.options.design_of.is_some() {
        return Err(Error::new("A review covers the whole check. Do not limit it to an aspect or an alignment."));
    }
    Review::of(checked, report, &options.file_name, sha256).to_json()
}

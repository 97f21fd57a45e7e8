//! The review as a JSON file.

use super::options::ExportOptions;
use crate::check::{Checked, Report, Review};
use crate::error::Error;

pub fn write(checked: Checked, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    let Some(sha256) = &options.sha256 else {
        return Err(Error::new("The review cannot be saved, because the SHA-256 of the file has not been computed."));
    };
    // Otherwise a later revision would show the issues that were left out as new.
    if !report.options.aspects.is_empty() || report.options.design_of.is_some() {
        return Err(Error::new(
            "A review must cover the whole check. Run the check again without limiting it to one aspect or one alignment.",
        ));
    }
    Review::of(checked, report, &options.file_name, sha256).to_json()
}

//! Writes tables, drawings, reports and new files from a model.

use crate::{Error, Export, ExportOptions, Exported, Model, Report};

impl Model {
    /// The bytes of a file. `report` gives the findings to list or mark.
    pub fn export(&self, what: Export, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
        self.export_with_remarks(what, report, options).map(|exported| exported.bytes)
    }

    /// As [`Model::export`], and says what the file could not carry over and which geometry errors affect it.
    pub fn export_with_remarks(
        &self,
        what: Export,
        report: &Report,
        options: &ExportOptions,
    ) -> Result<Exported, Error> {
        crate::export::write(&self.network, self.evidence(), what, report, options)
    }
}

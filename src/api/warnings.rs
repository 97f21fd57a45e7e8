//! Finds the geometry errors that affect an export or a sample.

use crate::check::{Caveats, Scope};
use crate::{Error, Export, ExportOptions, Model, Report, SampleOptions};

impl Model {
    /// What [`Exported::warnings`](crate::Exported::warnings) would hold, without making the export.
    ///
    /// The errors are those of `report`, less the accepted ones. If it leaves the geometry out, or is
    /// `Report::default()`, the geometry is checked first.
    pub fn warnings(&self, what: Export, report: &Report, options: &ExportOptions) -> Result<Vec<String>, Error> {
        crate::export::warnings(&self.network, self.evidence(), what, report, options)
    }

    /// As [`Model::warnings`], for the values that [`Model::sample`] gives for an alignment.
    pub fn sample_warnings(&self, id: u64, report: &Report, options: SampleOptions) -> Result<Vec<String>, Error> {
        let alignments = vec![self.network.require(id)?];
        Ok(self.caveats(report)?.of(&Scope { sample: options, ..Scope::on_map(alignments) }))
    }

    /// The open geometry errors, from which each output takes those that affect it.
    pub(crate) fn caveats<'a>(&'a self, report: &'a Report) -> Result<Caveats<'a>, Error> {
        Caveats::new(&self.network, self.evidence(), report)
    }
}

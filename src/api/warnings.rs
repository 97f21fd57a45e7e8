//! The geometry errors that affect what a model hands on.

use crate::check::{Caveats, Scope};
use crate::compare::file_warnings;
use crate::{CompareOptions, Comparison, Error, Export, ExportOptions, Model, Report, SampleOptions};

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

    /// As [`Model::compare`], with the errors of checks that have been made already.
    pub(crate) fn compare_checked(
        &self,
        other: &Self,
        [report, other_report]: [&Report; 2],
        options: &CompareOptions,
    ) -> Result<Comparison, Error> {
        let mut comparison = crate::compare::compare(&self.network, &other.network, options)?;
        let errors = self.caveats(report)?.of(&Scope::whole(&self.network));
        let other_errors = other.caveats(other_report)?.of(&Scope::whole(&other.network));
        let [name, other_name] = &options.file_names;
        comparison.warnings = file_warnings([name, other_name], [&errors, &other_errors]);
        comparison.second_file_errors = other_errors;
        Ok(comparison)
    }

    pub(crate) fn caveats<'a>(&'a self, report: &'a Report) -> Result<Caveats<'a>, Error> {
        Caveats::new(&self.network, self.evidence(), report)
    }
}

//! Compares two models.

use crate::check::Scope;
use crate::compare::file_warnings;
use crate::view::{State, View};
use crate::{CompareOptions, Comparison, Error, Model, Report};

impl Model {
    /// How another file differs from this one. Either may be IFC or LandXML. Both are checked, for the warnings.
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        let unchecked = Report::default();
        self.compare_checked(other, [&unchecked; 2], options)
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

    /// Each pair's largest differences, as the lines of a table.
    pub fn comparison_summary(&self, comparison: &Comparison) -> Vec<String> {
        let state = State { comparison: Some(comparison.clone().into()), ..State::default() };
        View { network: &self.network, report: &Report::default(), state: &state }
            .comparison_table(0, usize::MAX)
            .lines()
    }
}

//! Checks a model's geometry, its IFC conformance and its design.

use crate::view::{State, View};
use crate::{CheckOptions, Error, Model, Report};

impl Model {
    /// Runs every rule that is not ignored.
    pub fn check(&self, options: &CheckOptions) -> Result<Report, Error> {
        crate::check::check(&self.network, self.evidence(), options)
    }

    /// As [`Model::check`], with only what concerns the design. Fails if the options have no standard and no limit.
    pub fn design(&self, options: &CheckOptions) -> Result<Report, Error> {
        self.check(&options.of_design()?)
    }

    /// The design criteria, each alignment's speeds and what was not checked, as lines of text. Empty without a
    /// standard.
    pub fn design_summary(&self, report: &Report) -> Vec<String> {
        View { network: &self.network, report, state: &State::default() }.design_summary()
    }
}

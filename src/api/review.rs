//! Restores a saved review on a report.

use crate::check::Checked;
use crate::{Error, Model, Report, Review};

impl Model {
    /// Accepts the issues of `report` that the review has accepted, and sets its reviewer. Check with
    /// [`Review::options`] first.
    ///
    /// `sha256` is that of this model's file; see [`crate::sha256`]. If it is not the reviewed one, the file is taken for
    /// a later revision: the report then says which issues are resolved, remaining or new, and the decision is not
    /// carried over. Fails if the review is for another project, and then leaves the report as it was.
    pub fn apply_review(&self, report: &mut Report, review: &Review, sha256: &str) -> Result<(), Error> {
        review.apply(self.as_checked(), report, sha256)
    }

    pub(crate) fn as_checked(&self) -> Checked<'_> {
        Checked { network: &self.network, records: self.evidence().map(|evidence| &evidence.file) }
    }
}

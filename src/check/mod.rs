//! Checks a file. The rules in `rules` report findings, `diagnose` looks for the mistakes behind them, and `causes`
//! groups them into the issues of the report.

mod causes;
mod caveats;
mod context;
mod diagnose;
mod examination;
mod finding;
mod message;
mod observation;
mod options;
mod phrases;
mod places;
mod problems;
mod report;
mod review;
mod rule;
mod rules;
mod summary;
mod unreliable_design;
mod verdict;

pub use causes::{Cause, Fix, Place, Support};
pub use caveats::{Caveats, Scope};
use context::Check;
#[cfg(feature = "web")]
pub use examination::Examination;
pub use examination::Examiner;
pub use finding::{Finding, Severity, Verdict};
use message::Terms;
use observation::Observation;
pub use options::CheckOptions;
use places::Places;
pub use report::{Report, Statement};
pub use review::{Checked, Decision, EarlierIssue, IssueStatus, Review, Reviewer, Revision};
pub use rule::Rule;
use rule::Run;
pub use rules::RuleId;
#[cfg(feature = "web")]
pub use rules::is_far_from_ground;
pub use summary::{CheckResult, IssueCounts, Summary, SummaryRow};
pub use verdict::{Aspect, Standing, Verdicts};

use crate::error::Error;
use crate::ifc::Evidence;
use crate::model::Network;

/// Without `evidence`, the rules that need IFC records do not apply.
pub fn check(network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Result<Report, Error> {
    Examiner::new(network, evidence, options)?.finish(network, evidence, options).conclude(network, evidence, options)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_of_the_line_need_no_records() {
        let model = crate::Model::from_bytes(railways::samples::faulty().as_bytes()).unwrap();
        let report = check(&model.network, None, &CheckOptions::default()).unwrap();
        let raised: Vec<_> = report.findings.iter().map(|finding| finding.rule).collect();
        assert_eq!(raised, ["plan-gap", "profile-gap", "cant-jump", "cant-wrong-side"]);
        assert_eq!(report.rules["ALS016"], Verdict::NotApplicable);
    }
}

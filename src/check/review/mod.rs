//! A review that lasts: which issues were accepted and why, the reviewer's decision, and the settings of the check.
//!
//! `stored` is the format of its file. `alignments` recognises the reviewed alignments in a later revision, `matching`
//! recognises the findings on them, `recheck` says which of the others were looked for, and
//! `carry` draws the conclusions for each issue.

mod alignments;
mod carry;
mod matching;
mod recheck;
mod record;
mod settings;
mod stored;

use recheck::Recheck;
use serde::{Deserialize, Serialize};
use settings::Settings;
use stored::{FORMAT, ReviewedFile, Stored, StoredAlignment, VERSION};

use super::{CheckOptions, Report, Severity};
use crate::error::Error;
use crate::format::printable;
use crate::ifc::File;
use crate::model::Network;

/// What the reviewer decides about the delivery. It does not change the result of the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Decision {
    /// The delivery is accepted.
    Accepted,
    /// It is accepted, with the reviewer's comment as a condition.
    AcceptedWithComments,
    /// It must be corrected and delivered again.
    Rejected,
}

impl Decision {
    /// Such as "Accepted with comments".
    pub fn title(self) -> &'static str {
        match self {
            Self::Accepted => "Accepted",
            Self::AcceptedWithComments => "Accepted with comments",
            Self::Rejected => "Rejected",
        }
    }
}

/// Who reviewed the delivery, and what they decided.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(default, deny_unknown_fields, expecting = "a reviewer, in braces")]
#[non_exhaustive]
pub struct Reviewer {
    /// It may be empty.
    pub name: String,
    /// None until it is made.
    pub decision: Option<Decision>,
    /// On the delivery as a whole.
    pub comment: String,
    /// The day of the decision, such as 2026-01-31. It may be empty.
    pub date: String,
}

/// How an issue compares with the review of an earlier revision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum IssueStatus {
    /// The earlier revision did not have it.
    New,
    /// It is no larger than it was.
    Remaining,
    /// It is larger, longer, more severe or at more locations than it was, so an acceptance does not carry over.
    Grown,
}

impl IssueStatus {
    /// Such as "Remaining".
    pub fn title(self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Remaining => "Remaining",
            Self::Grown => "Grown",
        }
    }
}

/// An issue of the earlier revision, in the words of its review.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EarlierIssue {
    /// What was wrong.
    pub title: String,
    /// Where it was.
    pub location: String,
    /// How much it mattered.
    pub severity: Severity,
}

/// What became of the issues of an earlier revision. Those that remain have a [`crate::Cause::status`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Revision {
    /// The name of the file that was reviewed.
    pub earlier_file: String,
    /// The decision on that file. It does not hold for this one.
    pub earlier_reviewer: Reviewer,
    /// Their rules were applied again, and found nothing there.
    pub resolved: Vec<EarlierIssue>,
    /// Their alignment is missing, or their rule was not applied or was applied less strictly, so they may remain.
    pub not_checked: Vec<EarlierIssue>,
    /// Such as "Issues since the review of a.ifc: 2 resolved, 5 remaining, 1 new."
    pub summary: String,
}

/// The file that a report is of.
#[derive(Clone, Copy)]
pub struct Checked<'a> {
    pub network: &'a Network,
    /// None for LandXML.
    pub records: Option<&'a File>,
}

/// A saved review. [`crate::Export::Review`] writes one, and [`crate::Model::apply_review`] restores it.
#[derive(Clone, Debug)]
pub struct Review(Stored);

fn refusal(why: impl AsRef<str>) -> Error {
    Error::new(printable(&format!("The review cannot be used: {}.", why.as_ref())))
}

impl Review {
    /// Reads a review's file. The error names what is wrong with it.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        let review = Self(Stored::read(bytes).map_err(refusal)?);
        review.options()?;
        Ok(review)
    }

    /// The tolerances, the standard and the speeds that the file was reviewed with.
    pub fn options(&self) -> Result<CheckOptions, Error> {
        self.0.settings.options().map_err(|error| Error::new(format!("The review's settings cannot be used. {error}")))
    }

    #[cfg(feature = "web")]
    pub(crate) fn settings(&self) -> &Settings {
        &self.0.settings
    }

    /// The review that a report holds so far.
    pub(crate) fn of(checked: Checked, report: &Report, file_name: &str, sha256: &str) -> Self {
        let network = checked.network;
        Self(Stored {
            format: FORMAT.to_owned(),
            version: VERSION,
            file: ReviewedFile {
                name: file_name.to_owned(),
                sha256: sha256.to_owned(),
                project: network.project.clone(),
            },
            reviewer: report.reviewer.clone().unwrap_or_default(),
            settings: Settings::of(&report.options),
            issues: report.causes.iter().map(|cause| record::issue(checked, report, cause)).collect(),
            alignments: network.alignments.iter().map(StoredAlignment::of).collect(),
        })
    }

    pub(crate) fn to_json(&self) -> Result<Vec<u8>, Error> {
        let json = serde_json::to_string_pretty(&self.0).map_err(|error| Error::new(error.to_string()))?;
        Ok((json + "\n").into_bytes())
    }

    /// Restores the review on a report of the same file, or of a later revision. On failure the report is unchanged.
    pub(crate) fn apply(&self, checked: Checked, report: &mut Report, sha256: &str) -> Result<(), Error> {
        let stored = &self.0;
        if stored.file.sha256.eq_ignore_ascii_case(sha256) {
            self.restore(checked, report);
            return Ok(());
        }
        let counterparts = alignments::recognise(&stored.alignments, checked.network);
        if !alignments::is_same_project(stored, checked.network, &counterparts) {
            let project =
                if stored.file.project.is_empty() { String::new() } else { format!(" ({})", stored.file.project) };
            return Err(refusal(format!(
                "it is for another project. It was made for {}{project}, and this file has none of those alignments",
                stored.file.name_in_words()
            )));
        }
        let matches = matching::find(stored, &counterparts, checked, report);
        carry::acceptances(stored, &matches, report);
        let recheck = Recheck::new(&stored.settings, &Settings::of(&report.options), checked.network, &counterparts);
        report.revision = Some(carry::revision(stored, &recheck, &matches, report));
        // The decision was about another file.
        report.reviewer = Some(Reviewer { name: stored.reviewer.name.clone(), ..Reviewer::default() });
        Ok(())
    }

    /// Restores the review on a report of the file that it was made for, whose settings may differ.
    pub(crate) fn restore(&self, checked: Checked, report: &mut Report) {
        let counterparts = alignments::in_order(&self.0.alignments, checked.network);
        let matches = matching::find(&self.0, &counterparts, checked, report);
        carry::acceptances(&self.0, &matches, report);
        report.reviewer = Some(self.0.reviewer.clone()).filter(|reviewer| *reviewer != Reviewer::default());
    }
}

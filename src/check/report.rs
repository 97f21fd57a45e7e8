//! The outcome of a check, and its verdicts in words.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Aspect, Cause, CheckOptions, Finding, Reviewer, Revision, Rule, Severity, Standing, Verdict, Verdicts};
use crate::design::Design;
use crate::format::plural;

/// The outcome of checking a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Report {
    /// The verdicts on geometry, IFC conformance and design criteria, whatever has been accepted.
    pub verdict: Verdicts,
    /// In the order in which to deal with them. Every finding belongs to exactly one cause.
    pub causes: Vec<Cause>,
    /// Every rule that was not ignored.
    pub rules: BTreeMap<&'static str, Verdict>,
    /// Errors first, then warnings, then notes.
    pub findings: Vec<Finding>,
    /// The figures of the design, if a standard, a speed or a limit was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub design: Option<Design>,
    /// Set it to sign the review. The report and BCF carry it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub reviewer: Option<Reviewer>,
    /// What has changed, if the review of an earlier revision was applied.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(optional))]
    pub revision: Option<Revision>,
    #[serde(skip)]
    pub(crate) options: CheckOptions,
    /// A sentence that says that the coordinate system is the user's choice and not the file's, if so.
    #[serde(skip)]
    pub(crate) system_choice: Option<String>,
}

/// One verdict in words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Statement {
    /// The question.
    pub aspect: Aspect,
    /// The answer.
    pub standing: Standing,
    /// Such as "Geometry: 1 error."
    pub summary: String,
    /// The title of the worst cause, or the terms on which it passes. It may be empty.
    pub detail: String,
}

impl Report {
    /// How many findings have that severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    /// Such as "2 errors, 1 warning, 0 notes".
    pub fn tally(&self) -> String {
        let all = [Severity::Error, Severity::Warning, Severity::Note];
        all.map(|severity| plural(self.count(severity), severity.name())).join(", ")
    }

    /// The verdicts on the aspects that were asked for, the line's first. The design has one only if it was held to a limit.
    pub fn statements(&self) -> Vec<Statement> {
        let has_limits = self.design.as_ref().is_some_and(Design::has_limits);
        [Aspect::Line, Aspect::Design, Aspect::File]
            .into_iter()
            .filter(|&aspect| self.options.asks(aspect) && (aspect != Aspect::Design || has_limits))
            .map(|aspect| self.statement(aspect))
            .collect()
    }

    /// For each finding, the index of its cause. Both lists are public, so a caller may have removed entries from either.
    pub(crate) fn cause_of_each(&self) -> Vec<Option<usize>> {
        let mut cause_by_finding = FxHashMap::default();
        for (cause_index, cause) in self.causes.iter().enumerate() {
            cause_by_finding.extend(cause.findings.iter().map(|&finding_index| (finding_index, cause_index)));
        }
        (0..self.findings.len()).map(|finding_index| cause_by_finding.get(&finding_index).copied()).collect()
    }

    /// The names of the rules that were left out.
    pub(crate) fn ignored(&self) -> Vec<&'static str> {
        Rule::all().iter().filter(|rule| self.options.ignores(rule)).map(|rule| rule.name).collect()
    }

    /// The findings of the issues that have not been accepted.
    pub(crate) fn open_findings(&self) -> impl Iterator<Item = &Finding> {
        let is_open = |cause: Option<usize>| cause.is_none_or(|index| !self.causes[index].is_accepted());
        let with_causes = self.findings.iter().zip(self.cause_of_each());
        with_causes.filter(move |&(_, cause)| is_open(cause)).map(|(finding, _)| finding)
    }

    fn statement(&self, aspect: Aspect) -> Statement {
        let row = self.row(aspect);
        let is_open =
            |cause: &&Cause| cause.aspect == aspect && cause.severity != Severity::Note && !cause.is_accepted();
        let worst = self.causes.iter().find(is_open).filter(|_| aspect != Aspect::File);
        let worst = worst.map(|cause| format!("{}. ", cause.title_and_location())).unwrap_or_default();
        Statement {
            aspect,
            standing: self.verdict.of(aspect),
            summary: format!("{}: {}.", row.title, row.text),
            detail: (worst + &row.detail).trim_end().to_owned(),
        }
    }
}

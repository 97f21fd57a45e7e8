//! The one result of a check, and its three rows. Every output takes its counts and its words from here.
//!
//! What is counted is the issue, which the code calls a cause. An issue that has a comment is accepted: it is counted
//! apart, and does not fail the file.

use serde::Serialize;

use super::{Aspect, Cause, CheckOptions, Fix, Report, Rule, Severity, Standing};
use crate::design::Design;
use crate::format::{Format, plural};

/// Whether a delivery can be accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum CheckResult {
    /// No error or warning is open.
    Passed,
    /// A warning is open, or the file has nothing to check.
    PassedWithWarnings,
    /// An error is open.
    Failed,
}

impl CheckResult {
    /// Such as "Passed with warnings".
    pub fn title(self) -> &'static str {
        match self {
            Self::Passed => "Passed",
            Self::PassedWithWarnings => "Passed with warnings",
            Self::Failed => "Failed",
        }
    }
}

/// Numbers of issues. An accepted one is counted only as accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct IssueCounts {
    /// Open errors.
    pub errors: usize,
    /// Open warnings.
    pub warnings: usize,
    /// Open notes.
    pub notes: usize,
    /// Accepted issues of any severity.
    pub accepted: usize,
}

impl IssueCounts {
    fn of<'a>(causes: impl IntoIterator<Item = &'a Cause>) -> Self {
        let mut counts = Self::default();
        for cause in causes {
            match cause.severity {
                _ if cause.is_accepted() => counts.accepted += 1,
                Severity::Error => counts.errors += 1,
                Severity::Warning => counts.warnings += 1,
                Severity::Note => counts.notes += 1,
            }
        }
        counts
    }

    /// Such as "2 errors, 1 note, 3 accepted". It is empty if there are no issues.
    pub(crate) fn in_words(self) -> String {
        let open = [(self.errors, "error"), (self.warnings, "warning"), (self.notes, "note")];
        let mut parts: Vec<String> =
            open.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| plural(count, noun)).collect();
        if self.accepted > 0 {
            parts.push(format!("{} accepted", self.accepted));
        }
        parts.join(", ")
    }

    fn total(self) -> String {
        match self.errors + self.warnings + self.notes + self.accepted {
            0 => "No issues".to_owned(),
            total => format!("{}: {}", plural(total, "issue"), self.in_words()),
        }
    }
}

/// The result in words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Summary {
    /// It agrees with the command's exit code.
    pub result: CheckResult,
    /// Such as "Failed".
    pub title: &'static str,
    /// Sentences that qualify the title. It may be empty.
    pub detail: String,
    /// Of all issues.
    pub counts: IssueCounts,
    /// Such as "4 issues: 1 error, 3 notes".
    pub total: String,
    /// Geometry, IFC conformance and design criteria.
    pub rows: Vec<SummaryRow>,
}

/// The result on one aspect.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SummaryRow {
    /// The aspect.
    pub aspect: Aspect,
    /// Such as "Geometry".
    pub title: &'static str,
    /// Unlike [`Report::verdict`], it leaves out the accepted issues.
    pub standing: Standing,
    /// Of the issues on this aspect.
    pub counts: IssueCounts,
    /// Such as "2 errors, 5 warnings", "Passed" or "Not checked".
    pub text: String,
    /// What was left out of the check, or checked less strictly than usual. It may be empty.
    pub detail: String,
}

impl Report {
    /// Whether the delivery can be accepted.
    pub fn result(&self) -> CheckResult {
        let worst = self.open_findings().map(|finding| finding.severity).min();
        match worst {
            Some(severity) if severity <= self.options.fail_on => CheckResult::Failed,
            Some(Severity::Error | Severity::Warning) => CheckResult::PassedWithWarnings,
            _ if self.lacks_alignment() => CheckResult::PassedWithWarnings,
            _ => CheckResult::Passed,
        }
    }

    /// The result with its counts and its rows, in words.
    pub fn summary(&self) -> Summary {
        let result = self.result();
        let rows = [Aspect::Line, Aspect::File, Aspect::Design].map(|aspect| self.row(aspect));
        let counts = IssueCounts::of(&self.causes);
        let detail = self.headline_detail(result, &rows, counts);
        Summary { result, title: result.title(), detail, counts, total: counts.total(), rows: rows.into() }
    }

    fn lacks_alignment(&self) -> bool {
        self.options.asks(Aspect::Line) && self.verdict.line == Standing::NotApplicable
    }

    fn headline_detail(&self, result: CheckResult, rows: &[SummaryRow; 3], counts: IssueCounts) -> String {
        let [geometry, conformance, design] = rows;
        let mut sentences = Vec::new();
        if self.lacks_alignment() {
            sentences.push("The file has no alignment geometry to check.".to_owned());
        }
        if result == CheckResult::Failed && counts.errors == 0 {
            sentences.push("This check was set to fail on warnings.".to_owned());
        }
        if counts.errors > 0 && geometry.counts.errors == 0 {
            match geometry.standing {
                Standing::Pass => sentences.push("The geometry passed.".to_owned()),
                Standing::Warning => sentences.push("The geometry passed with warnings.".to_owned()),
                Standing::Error | Standing::NotApplicable => {}
            }
            if design.counts.errors > 0 {
                sentences.push("The design does not meet its criteria.".to_owned());
            }
            // A repair builds no geometry from design parameters that have an error, even an accepted one.
            if conformance.counts.errors > 0 && self.verdict.line != Standing::Error {
                sentences.push(self.repairable_errors(conformance.counts.errors));
            }
        }
        if result != CheckResult::Failed && counts.accepted > 0 {
            let verb = if counts.accepted == 1 { "was" } else { "were" };
            sentences.push(format!("{} {verb} accepted in the review.", plural(counts.accepted, "issue")));
        }
        sentences.join(" ")
    }

    /// Says how many of the open conformance errors have a repair that needs no decision from the user. It
    /// speaks of their kind, because only the repair itself finds out whether it would move something in this file.
    fn repairable_errors(&self, error_count: usize) -> String {
        let is_open_error = |cause: &&Cause| cause.severity == Severity::Error && !cause.is_accepted();
        let errors = self.causes_on(Aspect::File).filter(is_open_error);
        match (errors.filter(|cause| cause.fix == Some(Fix::Safe)).count(), error_count) {
            (0, 1) => "The IFC conformance error cannot be repaired automatically.".to_owned(),
            (1, 1) => "The IFC conformance error is of a kind that can be repaired automatically.".to_owned(),
            (0, all) => format!("None of the {all} IFC conformance errors can be repaired automatically."),
            (some, all) if some == all => {
                format!("All {all} IFC conformance errors are of a kind that can be repaired automatically.")
            }
            (1, all) => {
                format!("1 of the {all} IFC conformance errors is of a kind that can be repaired automatically.")
            }
            (some, all) => {
                format!("{some} of the {all} IFC conformance errors are of a kind that can be repaired automatically.")
            }
        }
    }

    fn causes_on(&self, aspect: Aspect) -> impl Iterator<Item = &Cause> {
        self.causes.iter().filter(move |cause| cause.aspect == aspect)
    }

    pub(super) fn row(&self, aspect: Aspect) -> SummaryRow {
        let counts = IssueCounts::of(self.causes_on(aspect));
        let standing = Standing::of(aspect, self.open_findings(), self.verdict.of(aspect) != Standing::NotApplicable);
        // Notes have a list of their own, and no bearing on the result.
        let counted = IssueCounts { notes: 0, ..counts }.in_words();
        let text = match standing {
            Standing::NotApplicable if aspect == Aspect::File && self.options.asks(aspect) => {
                "Not applicable".to_owned()
            }
            Standing::NotApplicable => "Not checked".to_owned(),
            Standing::Pass if counted.is_empty() => "Passed".to_owned(),
            Standing::Pass => format!("Passed, {counted}"),
            // Each of its findings is the consequence of an issue in the geometry, and is counted there.
            _ if counts.errors + counts.warnings == 0 => "See Geometry".to_owned(),
            _ => counted,
        };
        let mut sentences = Vec::new();
        if standing == Standing::Error && counts.errors == 0 && counts.warnings > 0 {
            sentences.push(
                "It also has errors that follow from an issue in the geometry, and are counted there.".to_owned(),
            );
        }
        if standing != Standing::NotApplicable {
            sentences.extend(self.relaxations(aspect));
        }
        if aspect == Aspect::Design
            && self.options.asks(aspect)
            && let Some(design) = self.design.as_ref().filter(|design| Design::has_limits(design))
        {
            sentences.extend(design.caveats(standing));
        }
        SummaryRow { aspect, title: aspect.title(), standing, counts, text, detail: sentences.join(" ") }
    }

    /// A sentence for each way in which the check of an aspect was less strict than by default.
    fn relaxations(&self, aspect: Aspect) -> Vec<String> {
        let CheckOptions { tolerance, angle_tolerance, .. } = self.options;
        let default = CheckOptions::default();
        let mut sentences = Vec::new();
        if aspect == Aspect::Line && (tolerance > default.tolerance || angle_tolerance > default.angle_tolerance) {
            let length = Format::METRES.fine(tolerance);
            sentences.push(format!("Checked with wider tolerances: {length} and {angle_tolerance} rad."));
        }
        sentences.extend(self.system_choice.clone().filter(|_| aspect == Aspect::Line));
        match Rule::all().iter().filter(|rule| self.options.ignores(rule) && rule.aspect() == aspect).count() {
            0 => {}
            1 => sentences.push("1 rule was switched off.".to_owned()),
            count => sentences.push(format!("{count} rules were switched off.")),
        }
        sentences
    }
}

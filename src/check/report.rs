//! The outcome of a check, and its verdicts in words.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Aspect, Cause, CheckOptions, Finding, Rule, Severity, Standing, Verdict, Verdicts};
use crate::design::Design;
use crate::format::{Format, plural};

/// The outcome of checking a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Report {
    /// Whether the line, the file and the design are sound.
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
    #[serde(skip)]
    pub(crate) options: CheckOptions,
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
    /// Such as "The line: 1 fault."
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

    fn statement(&self, aspect: Aspect) -> Statement {
        let counts_against = |cause: &&Cause| cause.aspect == aspect && cause.severity != Severity::Note;
        let causes: Vec<&Cause> = self.causes.iter().filter(counts_against).collect();
        Statement {
            aspect,
            standing: self.verdict.of(aspect),
            summary: self.summary(aspect, &causes),
            detail: self.detail(aspect, &causes),
        }
    }

    /// `causes` are the errors and warnings on the aspect.
    fn summary(&self, aspect: Aspect, causes: &[&Cause]) -> String {
        let standing = self.verdict.of(aspect);
        let name = aspect.name();
        match (standing, aspect) {
            (Standing::NotApplicable, Aspect::Line) => "There is no line to judge.".to_owned(),
            (Standing::NotApplicable, Aspect::Design) => "The design could not be judged.".to_owned(),
            (Standing::NotApplicable, Aspect::File) => "The IFC rules do not apply.".to_owned(),
            (Standing::Pass, Aspect::Line) => "The line is sound.".to_owned(),
            (Standing::Pass, Aspect::Design) => {
                match self.design.as_ref().and_then(|design| design.standard.as_deref()) {
                    Some(standard) => format!("The design keeps the limits of {standard}."),
                    None => "The design keeps the typed limit.".to_owned(),
                }
            }
            (Standing::Pass, Aspect::File) => "The file is in order.".to_owned(),
            // All findings on this aspect belong to causes in the geometry.
            _ if causes.is_empty() => format!("The {name}: only what follows from the line."),
            (_, Aspect::File) => {
                let risk = if standing == Standing::Error { "refuse" } else { "misread" };
                format!("The file: {} that other programs may {risk}.", plural(causes.len(), "thing"))
            }
            _ => format!("The {name}: {}.", errors_and_warnings(causes)),
        }
    }

    /// `causes` are the errors and warnings on the aspect, the worst first. One that has a comment is accepted.
    fn detail(&self, aspect: Aspect, causes: &[&Cause]) -> String {
        let mut sentences = Vec::new();
        if aspect != Aspect::File
            && let Some(worst) = causes.iter().find(|cause| cause.comment.is_none())
        {
            sentences.push(format!("{}.", worst.title));
        }
        let accepted = causes.iter().filter(|cause| cause.comment.is_some()).count();
        if accepted > 0 {
            sentences.push(format!("{accepted} accepted."));
        }
        if self.verdict.of(aspect) == Standing::Pass {
            sentences.extend(self.relaxations(aspect));
        }
        if aspect == Aspect::Design
            && let Some(design) = &self.design
        {
            sentences.extend(design.caveats(causes.is_empty()));
        }
        sentences.join(" ")
    }

    /// A sentence for each way in which the check of an aspect was less strict than by default.
    fn relaxations(&self, aspect: Aspect) -> Vec<String> {
        let CheckOptions { tolerance, angle_tolerance, .. } = self.options;
        let default = CheckOptions::default();
        let mut sentences = Vec::new();
        if aspect == Aspect::Line && (tolerance > default.tolerance || angle_tolerance > default.angle_tolerance) {
            sentences.push(format!("That is to within {} and {angle_tolerance} rad.", Format::METRES.fine(tolerance)));
        }
        let ignored = Rule::all().iter().filter(|rule| self.options.ignores(rule) && rule.aspect() == aspect).count();
        if ignored > 0 {
            sentences.push(format!("{} left out.", plural(ignored, "rule")));
        }
        sentences
    }
}

/// Such as "1 fault, and 2 things to look at".
fn errors_and_warnings(causes: &[&Cause]) -> String {
    let errors = causes.iter().filter(|cause| cause.severity == Severity::Error).count();
    let warnings = causes.len() - errors;
    let mut counts = Vec::new();
    if errors > 0 {
        counts.push(plural(errors, "fault"));
    }
    if warnings > 0 {
        counts.push(plural(warnings, "thing") + " to look at");
    }
    counts.join(", and ")
}

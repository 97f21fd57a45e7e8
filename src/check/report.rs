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
    /// In the order in which to deal with them. Every finding belongs to exactly one.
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
        let is_stated = |aspect: &Aspect| {
            self.options.asks(*aspect)
                && (*aspect != Aspect::Design || self.design.as_ref().is_some_and(Design::has_limits))
        };
        [Aspect::Line, Aspect::Design, Aspect::File]
            .into_iter()
            .filter(is_stated)
            .map(|own| self.statement(own))
            .collect()
    }

    /// For each finding, the index of its cause. A program may have taken some out of either list.
    pub(crate) fn cause_of_each(&self) -> Vec<Option<usize>> {
        let causes: FxHashMap<usize, usize> = self
            .causes
            .iter()
            .enumerate()
            .flat_map(|(rank, own)| own.findings.iter().map(move |&index| (index, rank)))
            .collect();
        (0..self.findings.len()).map(|index| causes.get(&index).copied()).collect()
    }

    pub(crate) fn ignored(&self) -> Vec<&'static str> {
        Rule::all().iter().filter(|rule| self.options.ignores(rule)).map(|rule| rule.name).collect()
    }

    fn statement(&self, aspect: Aspect) -> Statement {
        let (standing, name) = (self.verdict.of(aspect), aspect.name());
        let causes: Vec<&Cause> =
            self.causes.iter().filter(|own| own.aspect == aspect && own.severity != Severity::Note).collect();
        let faults = causes.iter().filter(|own| own.severity == Severity::Error).count();
        let counts = match aspect {
            Aspect::File => vec![(
                causes.len(),
                "thing",
                if standing == Standing::Error {
                    " that other programs may refuse"
                } else {
                    " that other programs may misread"
                },
            )],
            _ => vec![(faults, "fault", ""), (causes.len() - faults, "thing", " to look at")],
        };
        let counts: Vec<String> =
            counts.into_iter().filter(|own| own.0 > 0).map(|(count, noun, rest)| plural(count, noun) + rest).collect();
        let summary = match (standing, aspect) {
            (Standing::NotApplicable, Aspect::Design) => "The design could not be judged.".to_owned(),
            (Standing::NotApplicable, Aspect::File) => "The IFC rules do not apply.".to_owned(),
            (Standing::NotApplicable, _) => format!("There is no {name} to judge."),
            (Standing::Pass, Aspect::Line) => "The line is sound.".to_owned(),
            (Standing::Pass, Aspect::Design) => {
                let standard = self.design.as_ref().and_then(|own| own.standard.as_deref());
                standard.map_or("The design keeps the typed limit.".to_owned(), |own| {
                    format!("The design keeps the limits of {own}.")
                })
            }
            (Standing::Pass, Aspect::File) => "The file is in order.".to_owned(),
            _ if counts.is_empty() => format!("The {name}: only what follows from the line."),
            _ => format!("The {name}: {}.", counts.join(", and ")),
        };
        let accepted = causes.iter().filter(|own| own.comment.is_some()).count();
        let worst = causes.iter().find(|own| own.comment.is_none()).filter(|_| aspect != Aspect::File);
        let mut sentences: Vec<String> = worst.map(|own| format!("{}.", own.title)).into_iter().collect();
        sentences.extend((accepted > 0).then(|| format!("{accepted} accepted.")));
        if standing == Standing::Pass {
            sentences.extend(self.terms(aspect));
        }
        if let Some(design) = self.design.as_ref().filter(|_| aspect == Aspect::Design) {
            sentences.extend(design.caveats(causes.is_empty()));
        }
        Statement { aspect, standing, summary, detail: sentences.join(" ") }
    }

    /// What was looser than usual.
    fn terms(&self, aspect: Aspect) -> Vec<String> {
        let (usual, CheckOptions { tolerance, angle_tolerance, .. }) = (CheckOptions::default(), &self.options);
        let is_loose =
            aspect == Aspect::Line && (*tolerance > usual.tolerance || *angle_tolerance > usual.angle_tolerance);
        let within = is_loose
            .then(|| format!("That is to within {} and {angle_tolerance} rad.", Format::METRES.fine(*tolerance)));
        let ignored = Rule::all().iter().filter(|rule| self.options.ignores(rule) && rule.aspect() == aspect).count();
        within.into_iter().chain((ignored > 0).then(|| format!("{} left out.", plural(ignored, "rule")))).collect()
    }
}

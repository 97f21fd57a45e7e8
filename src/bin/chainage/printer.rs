//! Prints issues and findings as a compiler prints its errors. The library calls an issue a `Cause`.

use std::collections::{HashMap, HashSet};
use std::io::{IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use chainage::{Cause, Finding, IssueStatus, Model, Report, Severity};

use crate::Outcome;
use crate::result::write_result;
use crate::terminal::safe;

/// How many characters of a record are quoted.
const LONGEST_SOURCE: usize = 130;

#[derive(Clone, Copy)]
pub enum Listing {
    /// Each issue once, with its location.
    Issues,
    /// Every finding.
    Findings,
}

pub struct Printer<'a> {
    file: String,
    model: &'a Model,
    /// The alignments' names by their ids.
    names: HashMap<u64, String>,
    renderer: Renderer,
}

impl<'a> Printer<'a> {
    pub fn new(file: &str, model: &'a Model) -> Self {
        let is_coloured = std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let names =
            model.info().alignments.into_iter().map(|alignment| (alignment.id, safe(&alignment.name))).collect();
        Self {
            file: safe(file),
            model,
            names,
            renderer: if is_coloured { Renderer::styled() } else { Renderer::plain() },
        }
    }

    /// Prints the issues or the findings, and then the result.
    pub fn report(&self, out: &mut impl Write, report: &Report, listing: Listing) -> Outcome {
        let groups: Vec<Group> = match listing {
            Listing::Issues => report.causes.iter().map(|cause| self.issue(cause, report)).collect(),
            Listing::Findings => self.all_findings(report),
        };
        for group in groups {
            writeln!(out, "{}\n", self.renderer.render(&[group]))?;
        }
        for line in self.model.design_summary(report) {
            writeln!(out, "{line}")?;
        }
        write_result(out, &self.file, report)
    }

    fn all_findings<'r>(&'r self, report: &'r Report) -> Vec<Group<'r>> {
        let accepted_issues = report.causes.iter().filter(|cause| cause.is_accepted());
        let accepted: HashSet<usize> = accepted_issues.flat_map(|cause| &cause.findings).copied().collect();
        let group = |(index, finding): (usize, &'r Finding)| {
            let level = if accepted.contains(&index) { accepted_level() } else { level_of(finding.severity) };
            self.finding(finding, level, &finding.message)
        };
        report.findings.iter().enumerate().map(group).collect()
    }

    fn issue<'r>(&'r self, cause: &'r Cause, report: &'r Report) -> Group<'r> {
        let first = &report.findings[cause.findings[0]];
        let level = if cause.is_accepted() { accepted_level() } else { level_of(cause.severity) };
        let rules = format!("{}: {}", cause.aspect.title(), cause.rules(report).join(", "));
        let mut group = self
            .finding(first, level, &cause.title)
            .element(Level::NOTE.with_name("location").message(&cause.location))
            .element(Level::HELP.no_name().message(&cause.message))
            .element(Level::NOTE.with_name("rules").message(rules));
        if let Some(status) = cause.status {
            group = group.element(Level::NOTE.with_name("since the review").message(status_word(status)));
        }
        if let Some(reason) = cause.comment.as_deref().filter(|reason| !reason.is_empty()) {
            group = group.element(Level::NOTE.with_name("reason for accepting").message(safe(reason)));
        }
        group
    }

    /// A title, and under it the finding's record or line in the file.
    fn finding<'r>(&'r self, finding: &Finding, level: Level<'r>, title: &'r str) -> Group<'r> {
        let title = level.primary_title(title).id(finding.rule);
        let file = self.file.as_str();
        let place = finding
            .alignment
            .map(|id| format!("in alignment #{id} \"{}\"", self.names.get(&id).map_or("", String::as_str)));
        let source = finding.entity.and_then(|id| self.model.record(id)).map(shortened);
        match (source, finding.line) {
            (Some(source), Some(line)) => {
                // The record is underlined up to its attributes.
                let head = AnnotationKind::Primary.span(0..source.find('(').unwrap_or(source.len())).label(place);
                title.element(Snippet::source(source).path(file).line_start(line as usize).annotation(head))
            }
            (_, Some(line)) => title.element(Origin::path(file).line(line as usize)),
            (_, None) => title.element(Origin::path(file)),
        }
    }
}

fn status_word(status: IssueStatus) -> &'static str {
    match status {
        IssueStatus::New => "new",
        IssueStatus::Remaining => "remaining",
        IssueStatus::Grown => "grown",
        _ => status.title(),
    }
}

fn accepted_level() -> Level<'static> {
    Level::INFO.with_name("accepted")
}

fn level_of(severity: Severity) -> Level<'static> {
    match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    }
}

fn shortened(record: String) -> String {
    match record.char_indices().nth(LONGEST_SOURCE) {
        Some((end, _)) => format!("{}…", &record[..end]),
        None => record,
    }
}

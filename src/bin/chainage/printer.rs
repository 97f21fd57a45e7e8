//! Prints causes and findings as a compiler prints its errors.

use std::collections::HashMap;
use std::io::{IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use chainage::{Cause, Finding, Model, Report, Severity};

use crate::Outcome;
use crate::terminal::safe;

/// How many characters of a record are quoted.
const LONGEST_SOURCE: usize = 130;

#[derive(Clone, Copy)]
pub enum Listing {
    /// Each cause once, with the number of its places.
    Causes,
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

    /// Prints the causes or the findings, and then the verdicts.
    pub fn report(&self, out: &mut impl Write, report: &Report, listing: Listing) -> Outcome {
        let groups: Vec<Group> = match listing {
            Listing::Causes => report.causes.iter().map(|cause| self.cause(cause, report)).collect(),
            Listing::Findings => {
                report.findings.iter().map(|finding| self.finding(finding, &finding.message)).collect()
            }
        };
        for group in groups {
            writeln!(out, "{}\n", self.renderer.render(&[group]))?;
        }
        for line in self.model.design_summary(report) {
            writeln!(out, "{line}")?;
        }
        let remark = if self.names.is_empty() { " (the file holds no alignment)" } else { "" };
        writeln!(out, "{}: {}{remark}", self.file, report.tally())?;
        for statement in report.statements() {
            writeln!(out, "{}", format!("{} {}", statement.summary, statement.detail).trim_end())?;
        }
        Ok(())
    }

    fn cause<'r>(&'r self, cause: &'r Cause, report: &'r Report) -> Group<'r> {
        let count = cause.places.len();
        let rules = cause.rules(report).join(", ");
        let extent = format!("{count} place{}, by {rules}", if count == 1 { "" } else { "s" });
        let group = self.finding(&report.findings[cause.findings[0]], &cause.title);
        group
            .element(Level::HELP.no_name().message(&cause.message))
            .element(Level::NOTE.with_name(cause.aspect.name()).message(extent))
    }

    /// A title, and under it the finding's record or line in the file.
    fn finding<'r>(&'r self, finding: &Finding, title: &'r str) -> Group<'r> {
        let level = match finding.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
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

fn shortened(record: String) -> String {
    match record.char_indices().nth(LONGEST_SOURCE) {
        Some((end, _)) => format!("{}…", &record[..end]),
        None => record,
    }
}

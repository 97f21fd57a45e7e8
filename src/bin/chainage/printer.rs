//! Prints causes and findings as a compiler prints its errors.

use std::collections::HashMap;
use std::io::{IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use chainage::{Cause, Finding, Model, Report, Severity};

use crate::Outcome;
use crate::terminal::safe;

const LONGEST_SOURCE: usize = 130;

pub struct Printer<'a> {
    file: String,
    model: &'a Model,
    names: HashMap<u64, String>,
    renderer: Renderer,
}

impl<'a> Printer<'a> {
    pub fn new(file: &str, model: &'a Model) -> Self {
        let is_coloured = std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let names = model.info().alignments.into_iter().map(|own| (own.id, safe(&own.name))).collect();
        Self {
            file: safe(file),
            model,
            names,
            renderer: if is_coloured { Renderer::styled() } else { Renderer::plain() },
        }
    }

    /// Each cause once, or with `is_whole` every finding; then the verdicts.
    pub fn report(&self, out: &mut impl Write, report: &Report, is_whole: bool) -> Outcome {
        let groups: Vec<Group> = match is_whole {
            true => report.findings.iter().map(|own| self.at(own, &own.message)).collect(),
            false => report.causes.iter().map(|own| self.cause(own, report)).collect(),
        };
        for group in groups {
            writeln!(out, "{}\n", self.renderer.render(&[group]))?;
        }
        for line in self.model.design_summary(report) {
            writeln!(out, "{line}")?;
        }
        let remark = if self.names.is_empty() { " (the file holds no alignment)" } else { "" };
        writeln!(out, "{}: {}{remark}", self.file, report.tally())?;
        for own in report.statements() {
            writeln!(out, "{}", format!("{} {}", own.summary, own.detail).trim_end())?;
        }
        Ok(())
    }

    fn cause<'r>(&'r self, cause: &'r Cause, report: &'r Report) -> Group<'r> {
        let (count, rules) = (cause.places.len(), cause.rules(report).join(", "));
        let extent = format!("{count} place{}, by {rules}", if count == 1 { "" } else { "s" });
        let group = self.at(&report.findings[cause.findings[0]], &cause.title);
        group
            .element(Level::HELP.no_name().message(&cause.message))
            .element(Level::NOTE.with_name(cause.aspect.name()).message(extent))
    }

    fn at<'r>(&'r self, finding: &Finding, title: &'r str) -> Group<'r> {
        let level = match finding.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let (title, file) = (level.primary_title(title).id(finding.rule), self.file.as_str());
        let place = finding
            .alignment
            .map(|id| format!("in alignment #{id} \"{}\"", self.names.get(&id).map_or("", String::as_str)));
        let source = finding.entity.and_then(|id| self.model.record(id)).map(|text| {
            match text.char_indices().nth(LONGEST_SOURCE) {
                Some((end, _)) => format!("{}…", &text[..end]),
                None => text,
            }
        });
        match (source, finding.line) {
            (Some(source), Some(line)) => {
                let head = AnnotationKind::Primary.span(0..source.find('(').unwrap_or(source.len())).label(place);
                title.element(Snippet::source(source).path(file).line_start(line as usize).annotation(head))
            }
            (_, Some(line)) => title.element(Origin::path(file).line(line as usize)),
            (_, None) => title.element(Origin::path(file)),
        }
    }
}

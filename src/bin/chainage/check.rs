use std::collections::HashMap;
use std::io::{IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use chainage::{Finding, Model, Report, Severity};
use serde::Serialize;

use crate::args::{Check, FailOn};
use crate::input::Reader;
use crate::terminal::{self, safe, write_json};
use crate::{FINDINGS, Outcome, UNREADABLE};

const LONGEST_SOURCE: usize = 130;

#[derive(Serialize)]
pub struct Checked<'a> {
    pub file: &'a str,
    #[serde(flatten)]
    pub report: &'a Report,
}

#[derive(Serialize)]
struct Unread<'a> {
    file: &'a str,
    error: String,
}

pub fn run(arguments: &Check, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let options = arguments.strictness.options()?;
    let threshold = match arguments.fail_on {
        FailOn::Error => Severity::Error,
        FailOn::Warning => Severity::Warning,
    };
    let mut code = 0;
    for path in &arguments.files {
        let file = &path.to_string_lossy();
        let mut text = Vec::new();
        match reader.read(path) {
            Ok(model) => {
                let report = model.check(&options)?;
                if report.findings.iter().any(|finding| finding.severity <= threshold) {
                    code = code.max(FINDINGS);
                }
                match arguments.json {
                    true => write_json(&mut text, &Checked { file, report: &report })?,
                    false => print(&mut text, &safe(file), &model, &report)?,
                }
            }
            Err(error) => {
                code = UNREADABLE;
                terminal::complain(&format!("{file}: {error}"));
                if arguments.json {
                    write_json(&mut text, &Unread { file, error: error.to_string() })?;
                }
            }
        }
        // A reader that stops early, such as `head`, must not turn a failure into a pass.
        match out.write_all(&text).and_then(|()| out.flush()) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => return Err(error.into()),
            _ => {}
        }
    }
    Ok(code)
}

fn print(out: &mut impl Write, file: &str, model: &Model, report: &Report) -> Outcome {
    let is_coloured = std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    let names: HashMap<u64, String> =
        model.info().alignments.into_iter().map(|own| (own.id, safe(&own.name))).collect();
    for finding in &report.findings {
        let place =
            finding.alignment.map(|id| format!("in alignment #{id} \"{}\"", names.get(&id).map_or("", String::as_str)));
        writeln!(out, "{}\n", render(&renderer, file, model, finding, place))?;
    }
    let remark = if names.is_empty() { " (the file holds no alignment)" } else { "" };
    Ok(writeln!(out, "{file}: {}{remark}", report.tally())?)
}

fn render(renderer: &Renderer, file: &str, model: &Model, finding: &Finding, place: Option<String>) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = level.primary_title(&finding.message).id(finding.rule);
    let source =
        finding.entity.and_then(|id| model.record(id)).map(|text| match text.char_indices().nth(LONGEST_SOURCE) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        });
    let group = match (&source, finding.line) {
        (Some(source), Some(line)) => {
            let head = AnnotationKind::Primary.span(0..source.find('(').unwrap_or(source.len())).label(place);
            title.element(Snippet::source(source).path(file).line_start(line as usize).annotation(head))
        }
        (_, Some(line)) => title.element(Origin::path(file).line(line as usize)),
        (_, None) => title.element(Origin::path(file)),
    };
    renderer.render(&[group])
}

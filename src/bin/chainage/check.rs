use std::io::Write;

use chainage::{Report, Severity};
use serde::Serialize;

use crate::args::{Check, FailOn};
use crate::input::Reader;
use crate::printer::Printer;
use crate::terminal::{self, write_json};
use crate::{FINDINGS, Outcome, UNREADABLE};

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

impl FailOn {
    pub fn code(self, report: &Report) -> u8 {
        let threshold = match self {
            Self::Error => Severity::Error,
            Self::Warning => Severity::Warning,
        };
        if report.findings.iter().any(|finding| finding.severity <= threshold) { FINDINGS } else { 0 }
    }
}

pub fn run(arguments: &Check, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let options = arguments.terms.added_to(arguments.strictness.options()?)?;
    let mut code = 0;
    for path in &arguments.files {
        let file = &path.to_string_lossy();
        let mut text = Vec::new();
        match reader.read(path) {
            Ok(model) => {
                let report = model.check(&options)?;
                code = code.max(arguments.fail_on.code(&report));
                match arguments.json {
                    true => write_json(&mut text, &Checked { file, report: &report })?,
                    false => Printer::new(file, &model).report(&mut text, &report, arguments.all)?,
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
        terminal::write_unless_closed(out, &text)?;
    }
    Ok(code)
}

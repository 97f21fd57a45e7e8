//! The command `check`: runs the rules on each file.

use std::io::Write;
use std::path::PathBuf;

use chainage::Report;
use clap::Args;
use serde::Serialize;

use crate::flags::{FailOn, Strictness, Terms};
use crate::input::Reader;
use crate::printer::{Listing, Printer};
use crate::terminal::{self, write_json};
use crate::{Outcome, exit_code};

#[derive(Args)]
pub struct Check {
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Print one JSON object for each file, one a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    strictness: Strictness,
    #[command(flatten)]
    terms: Terms,
    /// Print every finding, and not each cause once
    #[arg(long)]
    all: bool,
    /// The least severity that fails a file
    #[arg(long, value_enum, default_value = "error")]
    fail_on: FailOn,
}

/// The JSON for a file that was checked.
#[derive(Serialize)]
pub struct Checked<'a> {
    pub file: &'a str,
    #[serde(flatten)]
    pub report: &'a Report,
}

/// The JSON for a file that could not be read.
#[derive(Serialize)]
struct Unread<'a> {
    file: &'a str,
    error: String,
}

/// Returns the worst of the files' exit codes.
pub fn run(arguments: &Check, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let options = arguments.terms.added_to(arguments.strictness.options()?)?;
    let listing = if arguments.all { Listing::Findings } else { Listing::Causes };
    let mut worst_code = exit_code::PASSED;
    for path in &arguments.files {
        let file = &path.to_string_lossy();
        let mut text = Vec::new();
        match reader.read(path) {
            Ok(model) => {
                let report = model.check(&options)?;
                worst_code = worst_code.max(arguments.fail_on.exit_code(&report));
                if arguments.json {
                    write_json(&mut text, &Checked { file, report: &report })?;
                } else {
                    Printer::new(file, &model).report(&mut text, &report, listing)?;
                }
            }
            Err(error) => {
                worst_code = exit_code::BAD_INPUT;
                terminal::complain(&format!("{file}: {error}"));
                if arguments.json {
                    write_json(&mut text, &Unread { file, error: error.to_string() })?;
                }
            }
        }
        terminal::write_unless_closed(out, &text)?;
    }
    Ok(worst_code)
}

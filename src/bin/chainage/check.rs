//! The command `check`: runs the rules on each file.

use std::io::Write;
use std::path::PathBuf;

use chainage::{CheckResult, IssueCounts, Report};
use clap::Args;
use serde::Serialize;

use crate::flags::{CheckFlags, FailOn, Ground};
use crate::input::Reader;
use crate::printer::{Listing, Printer};
use crate::terminal::{self, write_json};
use crate::{Outcome, exit_code};

#[derive(Args)]
pub struct Check {
    /// The IFC or LandXML files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Print one line of JSON for each file
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: CheckFlags,
    #[command(flatten)]
    ground: Ground,
    /// List every single finding, instead of grouping the findings into issues
    #[arg(long)]
    all: bool,
    /// The lowest severity that fails a file. Issues accepted in a review do not count
    #[arg(long, value_enum, default_value = "error")]
    fail_on: FailOn,
}

/// The JSON for a file that was checked.
#[derive(Serialize)]
pub struct Checked<'a> {
    file: &'a str,
    result: CheckResult,
    counts: IssueCounts,
    #[serde(flatten)]
    report: &'a Report,
}

impl<'a> Checked<'a> {
    pub fn new(file: &'a str, report: &'a Report) -> Self {
        let summary = report.summary();
        Self { file, result: summary.result, counts: summary.counts, report }
    }
}

/// The JSON for a file that could not be read.
#[derive(Serialize)]
struct Unread<'a> {
    file: &'a str,
    error: String,
}

/// Returns the worst of the files' exit codes.
pub fn run(arguments: &Check, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let mut checker = arguments.flags.checker()?;
    checker.options.fail_on = arguments.fail_on.into();
    let listing = if arguments.all { Listing::Findings } else { Listing::Issues };
    let mut worst_code = exit_code::PASSED;
    for path in &arguments.files {
        let file = &path.to_string_lossy();
        let mut text = Vec::new();
        let checked = match reader.read(path) {
            Ok(mut model) => {
                arguments.ground.read_into(&mut model)?;
                let mut report = model.check(&checker.options)?;
                let restored = checker.restore_review(&model, path, &mut report);
                restored.map(|()| (model, report)).map_err(|error| error.to_string())
            }
            Err(error) => Err(error.to_string()),
        };
        match checked {
            Ok((model, report)) => {
                worst_code = worst_code.max(exit_code::of(&report));
                if arguments.json {
                    write_json(&mut text, &Checked::new(file, &report))?;
                } else {
                    Printer::new(file, &model).report(&mut text, &report, listing)?;
                }
            }
            Err(error) => {
                worst_code = exit_code::BAD_INPUT;
                terminal::complain(&format!("{file}: {error}"));
                if arguments.json {
                    write_json(&mut text, &Unread { file, error })?;
                }
            }
        }
        terminal::write_unless_closed(out, &text)?;
    }
    Ok(worst_code)
}

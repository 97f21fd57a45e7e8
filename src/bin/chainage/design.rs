//! The command `design`: checks the design against a standard.

use std::io::Write;
use std::path::PathBuf;

use chainage::{
    Cause, CheckOptions, CheckResult, Export, ExportOptions, Finding, IssueCounts, SampleOptions, Verdicts,
};
use clap::Args;
use serde::Serialize;

use crate::flags::{FailOn, Terms};
use crate::input::Reader;
use crate::printer::{Listing, Printer};
use crate::terminal::{write_json, write_unless_closed};
use crate::{Outcome, exit_code, warnings};

#[derive(Args)]
#[command(mut_arg("standard", |flag| flag.required(true)))]
pub struct Design {
    /// The IFC or LandXML file
    file: PathBuf,
    #[command(flatten)]
    terms: Terms,
    /// The alignment to check: its name, '#id' or GlobalId [default: all]
    #[arg(long)]
    alignment: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// List every single finding, instead of grouping the findings into issues
    #[arg(long)]
    all: bool,
    /// The lowest severity that fails the design
    #[arg(long, value_enum, default_value = "error")]
    fail_on: FailOn,
}

/// What `--json` prints.
#[derive(Serialize)]
struct Designed<'a> {
    file: &'a str,
    result: CheckResult,
    counts: IssueCounts,
    verdict: Verdicts,
    causes: &'a [Cause],
    findings: &'a [Finding],
    #[serde(flatten)]
    design: &'a Option<chainage::Design>,
}

pub fn run(arguments: &Design, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let mut options = arguments.terms.added_to(CheckOptions::default())?;
    options.fail_on = arguments.fail_on.into();
    let file = &arguments.file.to_string_lossy();
    let model = reader.open(&arguments.file)?;
    options.design_of = arguments.alignment.as_deref().map(|key| model.find(key)).transpose()?;
    let report = model.design(&options)?;

    // The geometry errors that affect the exported design table affect these figures too.
    let mut scope = ExportOptions::default();
    scope.alignment = options.design_of;
    warnings::print(&model.warnings(Export::Design, &report, &scope)?, &[], SampleOptions::default())?;

    let mut text = Vec::new();
    if arguments.json {
        let designed = Designed {
            file,
            result: report.result(),
            counts: report.summary().counts,
            verdict: report.verdict,
            causes: &report.causes,
            findings: &report.findings,
            design: &report.design,
        };
        write_json(&mut text, &designed)?;
    } else {
        let listing = if arguments.all { Listing::Findings } else { Listing::Issues };
        Printer::new(file, &model).report(&mut text, &report, listing)?;
    }
    write_unless_closed(out, &text)?;
    Ok(exit_code::of(&report))
}

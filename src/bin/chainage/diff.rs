//! The command `diff`: compares the alignments of two files.

use std::io::Write;
use std::path::PathBuf;

use chainage::{CompareOptions, Comparison, SampleOptions};
use clap::Args;

use crate::flags::{NamedModel, Pairing};
use crate::input::Reader;
use crate::terminal::{safe, write_json, write_unless_closed};
use crate::{Outcome, exit_code, warnings};

#[derive(Args)]
pub struct Diff {
    /// The reference file. Distances and stations are measured along its alignments
    a: PathBuf,
    /// The file to compare with it
    b: PathBuf,
    /// Differences up to this size are ignored, in metres
    #[arg(long, default_value_t = CompareOptions::default().tolerance, allow_negative_numbers = true)]
    tolerance: f64,
    #[command(flatten)]
    pairing: Pairing,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Diff, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let first = NamedModel { model: &reader.open(&arguments.a)?, path: &arguments.a };
    let second = NamedModel { model: &reader.open(&arguments.b)?, path: &arguments.b };
    let comparison = arguments.pairing.compare(first, second, arguments.tolerance)?;

    // A doubtful map conversion can affect a comparison, so the warnings include it.
    let mut on_map = SampleOptions::default();
    on_map.map = true;
    warnings::print(&comparison.warnings, &[first.model, second.model], on_map)?;

    let mut text = Vec::new();
    if arguments.json {
        write_json(&mut text, &comparison)?;
    } else {
        print(&mut text, first, second, &comparison)?;
    }
    write_unless_closed(out, &text)?;
    Ok(if comparison.same { exit_code::PASSED } else { exit_code::FAILED })
}

fn print(out: &mut impl Write, first: NamedModel, second: NamedModel, comparison: &Comparison) -> Outcome {
    writeln!(out, "{}", comparison.summary)?;
    for change in &comparison.changes {
        writeln!(out, "  {}: {}.", if change.is_note { "note" } else { "change" }, change.title)?;
    }
    if let Some(sentence) = comparison.not_compared_text() {
        writeln!(out, "{sentence}")?;
    }
    if comparison.shift.is_some() {
        // The paths are printed as they were given, since two revisions often have the same file name.
        let [reference, shifted] = [first, second].map(|file| safe(&file.path.to_string_lossy()));
        writeln!(
            out,
            "All of {shifted} is offset from {reference}. Use --overlay to remove the offset and compare again."
        )?;
    }
    writeln!(out, "\n{}", first.model.comparison_summary(comparison).join("\n"))?;
    Ok(())
}

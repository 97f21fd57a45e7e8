//! The command `diff`.

use std::io::Write;
use std::path::{Path, PathBuf};

use chainage::{CompareOptions, Comparison, Model, SampleOptions};
use clap::Args;

use crate::input::{Reader, file_name};
use crate::terminal::{write_json, write_unless_closed};
use crate::{FINDINGS, Outcome, warnings};

#[derive(Args)]
pub struct Diff {
    /// Distances and stations are those of this file
    a: PathBuf,
    b: PathBuf,
    /// In metres
    #[arg(long, default_value_t = CompareOptions::default().tolerance, allow_negative_numbers = true)]
    tolerance: f64,
    #[command(flatten)]
    pairing: Pairing,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub struct Pairing {
    /// Compare these two alignments, or with nothing after the = leave one unmatched. It may be repeated
    #[arg(long = "match", value_name = "A=B")]
    matches: Vec<String>,
    /// If the whole second file lies elsewhere, lay it over the first by that shift
    #[arg(long)]
    overlay: bool,
}

impl Pairing {
    pub fn compare(&self, [first, second]: [&Model; 2], paths: [&Path; 2], tolerance: f64) -> Outcome<Comparison> {
        let mut options = CompareOptions::default();
        options.tolerance = tolerance;
        options.file_names = paths.map(file_name);
        for own in &self.matches {
            let (a, b) = own.split_once('=').ok_or("--match takes two alignments, as in 'Main=Track 1'.")?;
            options.matches.push((first.find(a)?, (!b.is_empty()).then(|| second.find(b)).transpose()?));
        }
        let comparison = first.compare(second, &options)?;
        options.shift = comparison.shift.filter(|_| self.overlay);
        Ok(if options.shift.is_some() { first.compare(second, &options)? } else { comparison })
    }
}

pub fn run(arguments: &Diff, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let (first, second) = (reader.open(&arguments.a)?, reader.open(&arguments.b)?);
    let comparison = arguments.pairing.compare([&first, &second], [&arguments.a, &arguments.b], arguments.tolerance)?;
    let mut on_map = SampleOptions::default();
    on_map.map = true;
    warnings::print(&comparison.warnings, &[&first, &second], on_map)?;
    let mut text = Vec::new();
    if arguments.json {
        write_json(&mut text, &comparison)?;
    } else {
        writeln!(text, "{}", comparison.summary)?;
        for change in &comparison.changes {
            writeln!(text, "  {}: {}.", if change.is_note { "note" } else { "change" }, change.title)?;
        }
        if let Some(sentence) = comparison.not_compared_text() {
            writeln!(text, "{sentence}")?;
        }
        if comparison.shift.is_some() {
            writeln!(text, "The whole second file lies elsewhere. --overlay takes that out, and shows what is left.")?;
        }
        writeln!(text, "\n{}", first.comparison_summary(&comparison).join("\n"))?;
    }
    write_unless_closed(out, &text)?;
    Ok(if comparison.same { 0 } else { FINDINGS })
}

//! The commands. Each command's flags are in its module, and those that several commands share are in `flags`.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use crate::check::Check;
use crate::design::Design;
use crate::diff::Diff;
use crate::export::Export;
use crate::fix::Fix;
use crate::locate::Locate;
use crate::sample::Sample;

/// Reads, checks, samples and compares road and rail alignments in IFC and LandXML. Lengths are in metres and angles in radians.
#[derive(Parser)]
#[command(version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The encoding of text that is not UTF-8, such as shift_jis, gbk or windows-1251 [default: windows-1252]
    #[arg(long, global = true)]
    pub encoding: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List what is in a file
    Info {
        file: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Check files. Exits with 0 if they pass, 1 if one fails, and 2 if one cannot be read
    Check(Check),
    /// Hold the design against a standard. Exits as `check` does
    Design(Design),
    /// List the standards that are built in, or print one as JSON to copy and edit
    Standards { name: Option<String> },
    /// Compare the alignments of two files. Exits with 1 if they differ
    Diff(Diff),
    /// Print points of an alignment as CSV
    Sample(Sample),
    /// Print the station and offset of points as CSV, or the points at stations and offsets
    Locate(Locate),
    /// Write a table, the findings, a drawing, a report or a new IFC file
    Export(Export),
    /// Write a mended copy. Exits with 1 if errors are left
    Fix(Fix),
    /// Explain a rule, or list them all
    Explain { rule: Option<String> },
}

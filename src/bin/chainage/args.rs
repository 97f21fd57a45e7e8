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

/// Checks, compares, repairs and exports road and rail alignments in IFC and LandXML files. Lengths are in metres and
/// angles in radians, unless an option says otherwise.
#[derive(Parser)]
#[command(version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The encoding of text that is not UTF-8, such as shift_jis, gbk or windows-1251 [default: windows-1252]
    #[arg(long, global = true)]
    pub encoding: Option<String>,
    /// The coordinate system, in place of any that the file names. `fix` and `export` write it
    #[arg(long, global = true, value_name = "EPSG:CODE")]
    pub crs: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the alignments in a file
    Info {
        /// The IFC or LandXML file
        file: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Check geometry, IFC conformance and, with --standard, design criteria. Exits with 0 if all files pass, 1 if a
    /// file fails, and 2 if a file or the review cannot be used
    Check(Check),
    /// Check only the design criteria of a standard. The exit codes are those of `check`
    Design(Design),
    /// List the built-in standards, or print one as JSON so that you can copy and edit it
    Standards {
        /// The standard to print
        name: Option<String>,
    },
    /// Compare the alignments of two files. Exits with 1 if they differ
    Diff(Diff),
    /// Print points along an alignment as CSV
    Sample(Sample),
    /// Convert coordinates to station and offset, or station and offset to coordinates, as CSV
    Locate(Locate),
    /// Export a table, a drawing, a report, a review, the issues, a map for GIS, or a new IFC or LandXML file
    Export(Box<Export>),
    /// Write a repaired copy of an IFC file. Exits with 1 if the copy still has errors
    Fix(Fix),
    /// Explain a rule, or list all rules
    Explain {
        /// The name of the rule, such as plan-gap
        rule: Option<String>,
    },
}

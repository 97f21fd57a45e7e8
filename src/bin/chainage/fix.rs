//! The command `fix`: writes a repaired copy, and says what was repaired and what was not.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use chainage::{CheckOptions, FixOptions, Mending, Move, Repair, Severity};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::flags::Strictness;
use crate::input::Reader;
use crate::output::{Draft, refuse_overwriting};
use crate::result::write_rows;
use crate::terminal::{safe, write_json};
use crate::{Outcome, exit_code};

#[derive(Args)]
pub struct Fix {
    /// The IFC file to repair. It is never changed
    file: PathBuf,
    /// Where to write the repaired copy
    #[arg(short, long, required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// Also make the repairs that change positions, heights or cant, for the issues of these rules or for `all`
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    also: Vec<String>,
    /// What to keep where the design parameters and the geometry differ. Without --also, it also selects all such
    /// repairs [default: the version that fits the other data, or else the design parameters]
    #[arg(long, value_enum)]
    trust: Option<Trusted>,
    /// List the repairs without writing a file
    #[arg(long)]
    dry_run: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    strictness: Strictness,
}

#[derive(Clone, Copy, ValueEnum)]
enum Trusted {
    /// Keep the design parameters, and rebuild the geometry from them
    Layout,
    /// Keep the geometry, and change the design parameters to match it
    Geometry,
}

impl From<Trusted> for chainage::Trust {
    fn from(trusted: Trusted) -> Self {
        match trusted {
            Trusted::Layout => Self::Layout,
            Trusted::Geometry => Self::Geometry,
        }
    }
}

/// What `--json` prints.
#[derive(Serialize)]
struct Fixed<'a> {
    file: &'a str,
    /// None in a dry run.
    output: Option<&'a str>,
    #[serde(flatten)]
    mending: &'a Mending,
}

pub fn run(arguments: &Fix, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let mut options = FixOptions::default();
    options.check = arguments.strictness.added_to(CheckOptions::default())?;
    options.also = arguments.also.clone();
    options.trust = arguments.trust.map(Into::into);
    let target = arguments.output.as_deref().filter(|_| !arguments.dry_run);
    if let Some(path) = target {
        refuse_overwriting(&arguments.file, path)?;
        if path.extension().is_some_and(|ending| ending.to_ascii_lowercase().to_string_lossy().ends_with("zip")) {
            return Err("The repaired copy is not zipped. Give --output a name that ends in .ifc.".into());
        }
    }
    let model = reader.open(&arguments.file)?;
    if !arguments.file.is_file() {
        return Err("A repair reads the file twice, so it cannot use a pipe. Give the path of the file.".into());
    }
    let source = File::open(&arguments.file)?;
    let mending = match target {
        Some(path) => {
            let mut draft = Draft::beside(path)?;
            let mending = model.fix(source, draft.file(), &options)?;
            draft.keep()?;
            mending
        }
        // A dry run writes the copy too, since the repairs are verified by reading it again.
        None => model.fix(source, tempfile::tempfile()?, &options)?,
    };
    let file = arguments.file.to_string_lossy();
    let output = target.map(Path::to_string_lossy);
    if arguments.json {
        write_json(out, &Fixed { file: &file, output: output.as_deref(), mending: &mending })?;
    } else {
        print(out, &mending, output.as_deref())?;
    }
    Ok(exit_code::of(&mending.left))
}

/// `output` is None in a dry run, whose repairs are only planned.
fn counted(repair: &Repair, output: Option<&str>) -> String {
    let text = if output.is_some() { &repair.title } else { &repair.plan };
    if repair.count > 1 { format!("{text} ({} locations)", repair.count) } else { text.clone() }
}

/// The lines for a repair that has moved something.
fn made_move(made: &Move) -> Vec<String> {
    let taken = made.directions.iter().find(|direction| Some(direction.trust) == made.trust);
    let mut lines = vec![format!("{} ({})", made.title, made.location), format!("  {}", made.effect)];
    lines.extend(taken.map(|direction| format!("  {}", direction.result)));
    lines
}

/// The lines for a repair that would move something, with the flags that ask for it.
fn offered_move(offered: &Move) -> Vec<String> {
    let mut lines = vec![format!("--also {}: {} ({})", offered.rule, offered.title, offered.location)];
    if offered.directions.is_empty() {
        lines.push(format!("  {}", offered.effect));
    }
    for direction in &offered.directions {
        let default = if Some(direction.trust) == offered.trust { " (the default)" } else { "" };
        lines.push(format!("  --trust {}{default}: {}", direction.trust.name(), direction.effect));
        lines.push(format!("    {}", direction.result));
    }
    lines
}

/// Prints nothing if there are no lines.
fn write_section(out: &mut impl Write, heading: &str, lines: impl Iterator<Item = String>) -> Outcome {
    let lines: Vec<String> = lines.collect();
    if !lines.is_empty() {
        writeln!(out, "{heading}:\n  {}\n", lines.join("\n  "))?;
    }
    Ok(())
}

/// `output` is the path of the copy, or None in a dry run.
fn print(out: &mut impl Write, mending: &Mending, output: Option<&str>) -> Outcome {
    let repaired = if output.is_some() { "Repaired" } else { "Would be repaired" };
    let made = mending.moves.iter().filter(|repair| repair.made);
    let offered = mending.moves.iter().filter(|repair| !repair.chosen);
    let remaining = mending.left.causes.iter().filter(|cause| cause.severity != Severity::Note);
    let remaining = remaining.map(|cause| format!("{}: {}", cause.severity.name(), cause.title_and_location()));
    write_section(
        out,
        &format!("{repaired} without moving anything"),
        mending.repairs.iter().map(|repair| counted(repair, output)),
    )?;
    write_section(out, &format!("{repaired} at your request"), made.flat_map(made_move))?;
    write_section(out, "Can be repaired on request", offered.flat_map(offered_move))?;
    write_section(out, "Remarks", mending.remarks.iter().cloned())?;
    write_section(out, "Not repaired", remaining)?;
    match output {
        None => writeln!(out, "This was a dry run, so no file was written.")?,
        Some(path) if mending.changed => writeln!(out, "Wrote {}.", safe(path))?,
        Some(path) => writeln!(out, "Wrote {}. Nothing was changed.", safe(path))?,
    }
    // The summary's detail is left out, since it would offer the automatic repairs that have just been tried.
    let summary = mending.left.summary();
    writeln!(out, "Result after the repair: {}.", summary.title)?;
    write_rows(out, &summary)
}

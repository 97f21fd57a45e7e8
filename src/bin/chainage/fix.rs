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
use crate::terminal::{safe, write_json};
use crate::{Outcome, exit_code};

#[derive(Args)]
pub struct Fix {
    file: PathBuf,
    /// Where to write the copy
    #[arg(short, long, required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// Also repair the causes of these rules, or `all`, though that moves something
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    also: Vec<String>,
    /// Which description to keep where layout and geometry disagree [default: the one that the evidence supports, or
    /// else the layout]. Without --also, it also asks for those repairs
    #[arg(long, value_enum)]
    trust: Option<Trusted>,
    /// Say what would be done, and write nothing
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
    Layout,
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
            return Err("The copy is plain IFC, and no zip. Give --output a name that ends in .ifc.".into());
        }
    }
    let model = reader.open(&arguments.file)?;
    if !arguments.file.is_file() {
        return Err("A repair reads the file twice, which a pipe does not allow. Give the file's path.".into());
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
    Ok(if mending.left.count(Severity::Error) > 0 { exit_code::FAILED } else { exit_code::PASSED })
}

fn counted(repair: &Repair) -> String {
    if repair.count > 1 { format!("{} ({} times)", repair.title, repair.count) } else { repair.title.clone() }
}

/// The lines for a repair that has moved something.
fn made_move(made: &Move) -> Vec<String> {
    let result = made.directions.iter().find(|direction| Some(direction.trust) == made.trust);
    let mut lines = vec![format!("{} ({}). {}", made.title, made.location, made.effect)];
    lines.extend(result.map(|direction| format!("  {}", direction.result)));
    lines
}

/// The lines for a repair that would move something, with the flags that ask for it.
fn offered_move(offered: &Move) -> Vec<String> {
    if offered.directions.is_empty() {
        return vec![format!("--also {}: {} ({}). {}", offered.rule, offered.title, offered.location, offered.effect)];
    }
    let mut lines = vec![format!("--also {}: {} ({}).", offered.rule, offered.title, offered.location)];
    for direction in &offered.directions {
        let default = if Some(direction.trust) == offered.trust { " (the default)" } else { "" };
        lines.push(format!("  --trust {}{default}: {}", direction.trust.name(), direction.effect));
        lines.push(format!("    {}", direction.result));
    }
    lines
}

fn print(out: &mut impl Write, mending: &Mending, output: Option<&str>) -> Outcome {
    let moves = mending.moves.iter();
    let remaining = mending.left.causes.iter().filter(|cause| cause.severity != Severity::Note);
    let sections: [(&str, Vec<String>); 5] = [
        ("Repaired, moving nothing", mending.repairs.iter().map(counted).collect()),
        ("Repaired, as you asked", moves.clone().filter(|repair| repair.made).flat_map(made_move).collect()),
        ("Repaired only if you ask", moves.filter(|repair| !repair.chosen).flat_map(offered_move).collect()),
        ("Remarks", mending.remarks.clone()),
        (
            "Not repaired",
            remaining.map(|cause| format!("{}: {}", cause.severity.name(), cause.title_and_location())).collect(),
        ),
    ];
    for (heading, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        writeln!(out, "{heading}:\n  {}", lines.join("\n  "))?;
    }
    match output {
        None => writeln!(out, "Nothing was written.")?,
        Some(path) if mending.changed => writeln!(out, "Wrote {}.", safe(path))?,
        Some(path) => writeln!(out, "Wrote {}, with nothing changed.", safe(path))?,
    }
    for statement in mending.left.statements() {
        writeln!(out, "{}", statement.summary)?;
    }
    Ok(())
}

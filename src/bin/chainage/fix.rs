use std::fs::File;
use std::io::Write;

use chainage::{FixOptions, Mending, Severity};
use serde::Serialize;

use crate::args::Fix;
use crate::input::Reader;
use crate::output::{Draft, refuse_overwriting};
use crate::terminal::{safe, write_json};
use crate::{FINDINGS, Outcome};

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
    (options.check, options.also) = (arguments.strictness.options()?, arguments.also.clone());
    let target = arguments.output.as_deref().filter(|_| !arguments.dry_run);
    if let Some(path) = target {
        refuse_overwriting(&arguments.file, path)?;
        if path.extension().is_some_and(|own| own.to_ascii_lowercase().to_string_lossy().ends_with("zip")) {
            return Err("The copy is plain IFC, and no zip. Give --output a name that ends in .ifc.".into());
        }
    }
    let model = reader.open(&arguments.file)?;
    if !arguments.file.is_file() {
        return Err("Mending reads the file twice, which a pipe does not allow. Give the file's path.".into());
    }
    let source = File::open(&arguments.file)?;
    let mending = match target {
        Some(path) => {
            let mut draft = Draft::beside(path)?;
            let mending = model.fix(source, draft.file(), &options)?;
            draft.keep().map(|()| mending)?
        }
        None => model.fix(source, tempfile::tempfile()?, &options)?,
    };
    let (file, output) = (arguments.file.to_string_lossy(), target.map(|own| own.to_string_lossy()));
    match arguments.json {
        true => write_json(out, &Fixed { file: &file, output: output.as_deref(), mending: &mending })?,
        false => print(out, &mending, output.as_deref())?,
    }
    Ok(if mending.left.count(Severity::Error) > 0 { FINDINGS } else { 0 })
}

fn print(out: &mut impl Write, mending: &Mending, output: Option<&str>) -> Outcome {
    let moves = |is_chosen: bool| mending.moves.iter().filter(move |own| own.chosen == is_chosen);
    let counted =
        |title: &str, count: usize| if count > 1 { format!("{title} ({count} times)") } else { title.to_owned() };
    let left = mending.left.causes.iter().filter(|own| own.severity != Severity::Note);
    let sections: [(&str, Vec<String>); 5] = [
        ("Mended, moving nothing", mending.repairs.iter().map(|own| counted(&own.title, own.count)).collect()),
        ("Mended, as asked", moves(true).map(|own| format!("{}. {}", own.title, own.effect)).collect()),
        (
            "Mended only if asked",
            moves(false).map(|own| format!("--also {}: {}. {}", own.rule, own.title, own.effect)).collect(),
        ),
        ("Not done", mending.remarks.clone()),
        ("Left", left.map(|own| format!("{}: {}", own.severity.name(), own.title)).collect()),
    ];
    for (heading, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        writeln!(out, "{heading}:\n  {}", lines.join("\n  "))?;
    }
    match (output, mending.changed) {
        (None, _) => writeln!(out, "Nothing was written.")?,
        (Some(path), true) => writeln!(out, "Wrote {}.", safe(path))?,
        (Some(path), false) => writeln!(out, "Wrote {}, with nothing changed.", safe(path))?,
    }
    mending.left.statements().iter().try_for_each(|own| Ok(writeln!(out, "{}", own.summary)?))
}

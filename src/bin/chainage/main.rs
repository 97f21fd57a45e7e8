//! The command line.

mod args;
mod check;
mod design;
mod diff;
mod export;
mod fix;
mod info;
mod input;
mod locate;
mod output;
mod printer;
mod sample;
mod terminal;
mod terms;
mod warnings;

use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use args::{Arguments, Command};
use chainage::Rule;
use clap::Parser;
use input::Reader;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const FINDINGS: u8 = 1;
const UNREADABLE: u8 = 2;

fn main() -> ExitCode {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let outcome = run(Arguments::parse(), &mut out).and_then(|code| Ok(out.flush().map(|()| code)?));
    ExitCode::from(outcome.unwrap_or_else(|error| {
        // A reader such as `head` has seen enough.
        if error.downcast_ref::<std::io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            return 0;
        }
        terminal::complain(&error);
        UNREADABLE
    }))
}

fn run(Arguments { command, encoding }: Arguments, out: &mut impl Write) -> Outcome<u8> {
    let reader = &Reader { encoding };
    match command {
        Command::Check(arguments) => return check::run(&arguments, reader, out),
        Command::Fix(arguments) => return fix::run(&arguments, reader, out),
        Command::Design(arguments) => return design::run(&arguments, reader, out),
        Command::Diff(arguments) => return diff::run(&arguments, reader, out),
        Command::Standards { name } => design::standards(name.as_deref(), out)?,
        Command::Info { file, json } => info::run(&reader.open(&file)?, json, out)?,
        Command::Sample(arguments) => sample::run(&arguments, reader, out)?,
        Command::Locate(arguments) => locate::run(&arguments, reader, out)?,
        Command::Export(arguments) => export::run(&arguments, reader, out)?,
        Command::Explain { rule: Some(name) } => {
            let Rule { name, severity, title, checks, why, mend, .. } = Rule::named(&name)?;
            writeln!(out, "{name} ({}): {title}\n", severity.name())?;
            writeln!(out, "What it checks: {checks}\n\nWhy it matters: {why}\n\nHow to mend it: {mend}")?;
        }
        Command::Explain { rule: None } => {
            for rule in Rule::all() {
                writeln!(out, "{:23} {:8} {}", rule.name, rule.severity.name(), rule.title)?;
            }
        }
    }
    Ok(0)
}

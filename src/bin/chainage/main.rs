//! The command line: runs one command, and turns its outcome into an exit code.

mod args;
mod check;
mod design;
mod diff;
mod exit_code;
mod explain;
mod export;
mod fix;
mod flags;
mod info;
mod input;
mod locate;
mod output;
mod printer;
mod result;
mod sample;
mod standards;
mod terminal;
mod warnings;

use std::error::Error;
use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use args::{Arguments, Command};
use clap::Parser;
use input::Reader;

/// The error is a sentence for the user.
type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let outcome = run(Arguments::parse(), &mut out).and_then(|code| {
        out.flush()?;
        Ok(code)
    });
    ExitCode::from(match outcome {
        Ok(code) => code,
        Err(error) if is_broken_pipe(&*error) => exit_code::PASSED,
        Err(error) => {
            terminal::complain(&error);
            exit_code::BAD_INPUT
        }
    })
}

/// A program such as `head` closes the pipe when it has read enough, which is no failure.
fn is_broken_pipe(error: &(dyn Error + 'static)) -> bool {
    error.downcast_ref::<std::io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}

fn run(Arguments { command, encoding, crs }: Arguments, out: &mut impl Write) -> Outcome<u8> {
    let reader = &Reader { encoding, crs };
    match command {
        Command::Check(arguments) => return check::run(&arguments, reader, out),
        Command::Fix(arguments) => return fix::run(&arguments, reader, out),
        Command::Design(arguments) => return design::run(&arguments, reader, out),
        Command::Diff(arguments) => return diff::run(&arguments, reader, out),
        Command::Standards { name } => standards::run(name.as_deref(), out)?,
        Command::Info { file, json: true } => info::print_json(&reader.open(&file)?, out)?,
        Command::Info { file, json: false } => info::print(&reader.open(&file)?, out)?,
        Command::Sample(arguments) => sample::run(&arguments, reader, out)?,
        Command::Locate(arguments) => locate::run(&arguments, reader, out)?,
        Command::Export(arguments) => export::run(&arguments, reader, out)?,
        Command::Explain { rule } => explain::run(rule.as_deref(), out)?,
    }
    Ok(exit_code::PASSED)
}

//! The project's tasks: `cargo xtask TASK`.

mod bench;
mod build;
mod dist;
mod folders;
mod fuzz;
mod geodata;
mod pictures;
mod serve;
mod setup;
mod shell;
mod stamp;
mod test;
mod wasm;

use std::process::ExitCode;

use anyhow::{Result, bail};

const USAGE: &str = "cargo xtask TASK

  serve [PORT]   serve the viewer on loopback; it is built first if its sources have changed
  test           run the formatter, linters, type checker and every test
  build          build pkg/
  fresh          fail if pkg/ was built from other sources than these
  dist           write dist/: the viewer as a folder, and as one HTML file
  geodata        write the tables of coordinate systems and countries anew
  pictures       take the pictures of the README and the guides anew
  bench          measure speed and memory; docs/performance.md has its options
  fuzz [TARGET [SECONDS]]
                 fuzz read_check_draw or terrain (needs a nightly toolchain)";

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve"] => serve::run(None),
        ["serve", port] => serve::run(Some(port.parse()?)),
        ["test"] => test::run(),
        ["build"] => build::run(),
        ["fresh"] => stamp::check(),
        ["dist"] => build::refresh().and_then(|()| dist::run()),
        ["geodata"] => geodata::run(),
        ["pictures"] => pictures::run(),
        ["bench", ref rest @ ..] => bench::run(rest),
        ["fuzz"] => fuzz::run("read_check_draw", "600"),
        ["fuzz", target] => fuzz::run(target, "600"),
        ["fuzz", target, seconds] => fuzz::run(target, seconds),
        _ => bail!("usage: {USAGE}"),
    }
}

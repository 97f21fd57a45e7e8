//! Makes the benchmark's files, and runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail};
use xtask::railway::{Dialect, Fault, Railway, Random, write};

use super::shell::{command, run as run_command, run_line};
use super::{build, setup};

const FOLDER: &str = "target/bench";

pub fn run(arguments: &[&str]) -> Result<()> {
    let (pad, source) = match *arguments {
        [] => ("../shared/tools/pad.py", "../shared/corpus/exports/BC001_AL01_SierraSoft.ifc"),
        [pad, source] => (pad, source),
        _ => bail!("usage: cargo xtask bench [PAD.py FILE.ifc]"),
    };
    if let Some(missing) = [pad, source].into_iter().find(|path| !Path::new(path).is_file()) {
        bail!("{missing} was not found. Name the padding script and a real export: cargo xtask bench PAD.py FILE.ifc");
    }
    let chromium = setup::chromium()?;
    build::run()?;
    run_line("cargo build --locked --release")?;
    fs::create_dir_all(FOLDER)?;
    let is_same_source = fs::read(format!("{FOLDER}/real.ifc")).ok() == Some(fs::read(source)?);
    for (name, flags) in [("100", &["100"][..]), ("100-unordered", &["100", "--unordered"]), ("1000", &["1000"])] {
        let padded = format!("{FOLDER}/{name}.ifc");
        if !is_same_source || !Path::new(&padded).exists() {
            run_command(Command::new("python3").args([pad, source, &padded]).args(flags))?;
        }
    }
    fs::write(format!("{FOLDER}/real.ifc"), fs::read(source)?)?;
    for (name, railways) in networks() {
        fs::write(format!("{FOLDER}/{name}.ifc"), write(&name, &railways, Dialect::PLAIN))?;
    }
    run_command(command("node xtask/bench/main.mjs").env("CHROMIUM", chromium))
}

/// Networks that are large in one respect each, at one size and at ten times that.
fn networks() -> Vec<(String, Vec<Railway>)> {
    let line = |bends: usize, variants: usize| Random(1).railway("Line", bends, variants);
    let mut random = Random(2);
    // A bend is four segments in plan, so these have 50,000 there, and more in profile and cant.
    let network = (0..50).map(|index| random.railway(&format!("Line {index}"), 250, 1)).collect();
    let mut networks = vec![("network".to_owned(), network), ("line".to_owned(), vec![line(12_500, 1)])];
    for factor in [1, 10] {
        let marked = Railway { marker_interval: Some(20.0 / factor as f64), ..line(100, 1) };
        let faults = (1..=500 * factor).map(|at| Fault::PlanGap { at, size: 0.03 }).collect();
        networks.extend([
            (format!("segments-{factor}"), vec![line(500 * factor, 1)]),
            (format!("children-{factor}"), vec![line(10, 100 * factor)]),
            (format!("referents-{factor}"), vec![marked]),
            (format!("findings-{factor}"), vec![Railway { faults, ..line(125 * factor, 1) }]),
        ]);
    }
    networks
}

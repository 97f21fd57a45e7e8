//! Makes the benchmark's files, and runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::folders::remove_folder;
use crate::shell::{command, run as run_command, run_line};
use crate::{build, setup};

const FOLDER: &str = "target/bench";
const USAGE: &str = "usage: cargo xtask bench [--release COMMIT] [--only GROUP,...] [PAD.py FILE.ifc]";

struct Request<'a> {
    /// The commit whose pkg/ is the second peer.
    release: &'a str,
    /// Empty for all.
    groups: &'a str,
    pad: &'a str,
    source: &'a str,
}

impl<'a> Request<'a> {
    fn parse(mut arguments: &[&'a str]) -> Result<Self> {
        let mut request = Self {
            release: "e3f6a81",
            groups: "",
            pad: "../shared/tools/pad.py",
            source: "../shared/corpus/exports/BC001_AL01_SierraSoft.ifc",
        };
        while let [first, second, rest @ ..] = arguments {
            match *first {
                "--release" => request.release = second,
                "--only" => request.groups = second,
                _ if first.starts_with('-') => bail!(USAGE),
                pad => (request.pad, request.source) = (pad, second),
            }
            arguments = rest;
        }
        ensure!(arguments.is_empty(), USAGE);
        Ok(request)
    }
}

fn unpack_release(commit: &str) -> Result<()> {
    let folder = format!("{FOLDER}/release");
    remove_folder(&folder)?;
    fs::create_dir_all(&folder)?;
    let archive = format!("{FOLDER}/release.tar");
    run_command(command("git archive --output").args([&archive, commit, "pkg", "index.html", "package.json"]))?;
    run_line(&format!("tar --extract --file {archive} --directory {folder}"))
}

pub fn run(arguments: &[&str]) -> Result<()> {
    let Request { release, groups, pad, source } = Request::parse(arguments)?;
    if let Some(missing) = [pad, source].into_iter().find(|path| !Path::new(path).is_file()) {
        bail!(
            "{missing} was not found. Name the padding script, with sleepers.py beside it, and a real export: cargo xtask bench PAD.py FILE.ifc"
        );
    }
    let chromium = setup::chromium()?;
    setup::npm_packages()?;
    build::refresh()?;
    run_line("cargo build --locked --release")?;
    fs::create_dir_all(FOLDER)?;
    let is_same_source = fs::read(format!("{FOLDER}/real.ifc")).ok() == Some(fs::read(source)?);
    for (name, flags) in [("100", &["100"][..]), ("100-unordered", &["100", "--unordered"]), ("1000", &["1000"])] {
        let padded = format!("{FOLDER}/{name}.ifc");
        if !is_same_source || !Path::new(&padded).exists() {
            run_command(Command::new("python3").args([pad, source, &padded]).args(flags))?;
        }
    }
    let sleepers = Path::new(pad).with_file_name("sleepers.py");
    for (name, count) in [("track", "300000"), ("track-10", "3000000")] {
        let model = format!("{FOLDER}/{name}.ifc");
        if !is_same_source || !Path::new(&model).exists() {
            run_command(Command::new("python3").arg(&sleepers).args([source, &model, count, "13000"]))?;
        }
    }
    let zip = format!("{FOLDER}/track.ifczip");
    if !is_same_source || !Path::new(&zip).exists() {
        run_command(Command::new("python3").args(["-m", "zipfile", "-c", &zip, &format!("{FOLDER}/track.ifc")]))?;
    }
    fs::write(format!("{FOLDER}/real.ifc"), fs::read(source)?)?;
    run_line(&format!("cargo run --locked --release --package railways -- bench {FOLDER}"))?;
    unpack_release(release)?;
    let groups = groups.split_terminator(',');
    run_command(command("node xtask/bench/main.mjs").arg(release).args(groups).env("CHROMIUM", chromium))
}

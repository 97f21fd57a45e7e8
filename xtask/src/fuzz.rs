//! Runs the fuzzer, seeded with the project's own fixtures.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::folders::files;
use crate::shell::{output, run_line};

pub fn run(target: &str, seconds: &str) -> Result<()> {
    if output("cargo fuzz --version").is_none() {
        run_line("cargo install cargo-fuzz")?;
    }
    let corpus = &Path::new("fuzz/corpus").join(target);
    fs::create_dir_all(corpus)?;
    for fixture in files(Path::new("tests/fixtures"))? {
        fs::copy(&fixture, corpus.join(fixture.file_name().unwrap_or_default()))?;
    }
    // The library has no unsafe code for a sanitizer to watch, and runs several times faster without one.
    let limits = format!("-max_total_time={seconds} -timeout=10 -max_len=20000 -print_final_stats=1");
    run_line(&format!("cargo +nightly fuzz run {target} --sanitizer none --debug-assertions --release -- {limits}"))
}

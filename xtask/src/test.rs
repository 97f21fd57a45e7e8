//! Everything that a change must pass.

use std::process::Command;

use anyhow::Result;

use crate::shell::{command, run as run_command, run_line};
use crate::{build, dist, setup, stamp};

pub fn run() -> Result<()> {
    setup::rust_linters()?;
    let (chromium, firefox, python) = (setup::chromium()?, setup::firefox()?, setup::python()?);
    build::build_aside()?;
    if !stamp::is_fresh()? {
        build::install()?;
    }
    dist::run()?;
    run_line("cargo fmt --all --check")?;
    run_line("rustfmt --check --edition 2024 fuzz/read_check_draw.rs fuzz/terrain.rs")?;
    run_line("cargo clippy --locked --workspace --all-targets --all-features -- -D warnings")?;
    run_line("npx biome ci --error-on-warnings")?;
    run_command(command("cargo test --locked --package chainage --package chainage-step").env("INSTA_UPDATE", "no"))?;
    run_command(Command::new(&python).args(["tests/judges/placements.py", "target/tmp/repaired"]))?;
    run_command(Command::new(&python).args(["tests/judges/projections.py", "target/debug/chainage"]))?;
    run_command(command("npx playwright test").env("CHROMIUM", chromium).env("FIREFOX", firefox).env("PYTHON", python))
}

//! Takes the pictures of the README and the guides from the current viewer and command line.

use anyhow::Result;

use crate::shell::{command, run as run_command, run_line};
use crate::{build, setup};

pub fn run() -> Result<()> {
    let chromium = setup::chromium()?;
    setup::npm_packages()?;
    build::refresh()?;
    run_line("cargo build --locked")?;
    run_command(command("node xtask/pictures.mjs").env("CHROMIUM", chromium))?;
    // The package holds the manual, with these pictures.
    build::refresh()
}

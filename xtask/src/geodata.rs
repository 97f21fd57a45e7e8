//! Writes the tables of coordinate systems and of countries. They are committed, so a build does not need this.

use std::process::Command;

use anyhow::Result;

use crate::{setup, shell};

pub fn run() -> Result<()> {
    setup::npm_packages()?;
    let python = setup::python()?;
    for table in ["systems", "countries"] {
        shell::run(
            Command::new(&python).args([format!("xtask/geodata/{table}.py"), format!("src/geo/data/{table}.tsv")]),
        )?;
    }
    Ok(())
}

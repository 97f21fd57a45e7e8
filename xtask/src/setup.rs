//! Installs what a task lacks or, without the rights, says how to.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::shell::{command, on_path, output, run, run_line};

const PYTHON_FOLDER: &str = "target/python";

pub fn debian_packages(packages: &str) -> Result<()> {
    let install = format!("apt-get install -y --no-install-recommends {packages}");
    if on_path(&["apt-get"]).is_none() {
        bail!(
            "Install these with your system's package manager, then run this again (the names are Debian's): {packages}"
        );
    }
    if output("id -u").as_deref() != Some("0") {
        bail!("Run this, then try again:\n\n    sudo sh -c 'apt-get update && {install}'");
    }
    run_line("apt-get update")?;
    run(command(&install).env("DEBIAN_FRONTEND", "noninteractive"))
}

/// Runs `install` unless it has run for this very content of `manifest`.
fn once_for(manifest: &str, stamp: &Path, install: impl FnOnce() -> Result<()>) -> Result<()> {
    let content = fs::read(manifest)?;
    if fs::read(stamp).ok().as_ref() != Some(&content) {
        install()?;
        fs::write(stamp, content)?;
    }
    Ok(())
}

pub fn npm_packages() -> Result<()> {
    if output("npm --version").is_none() {
        debian_packages("nodejs npm")?;
    }
    once_for("package-lock.json", Path::new("node_modules/.installed"), || run_line("npm ci"))
}

pub fn rust_linters() -> Result<()> {
    match output("cargo clippy --version").and(output("cargo fmt --version")) {
        Some(_) => Ok(()),
        None => run_line("rustup component add clippy rustfmt"),
    }
}

/// The browser that `variable` names, or one on the path, which is installed if need be.
fn browser(variable: &str, names: &[&str], package: &str) -> Result<PathBuf> {
    if let Some(path) = std::env::var_os(variable).map(PathBuf::from).or_else(|| on_path(names)) {
        return Ok(path);
    }
    let advice = || format!("No {package} was found. Install it, or set {variable} to its path.");
    debian_packages(&format!("{package} fonts-liberation")).with_context(advice)?;
    on_path(names).with_context(advice)
}

pub fn chromium() -> Result<PathBuf> {
    browser("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"], "chromium")
}

pub fn firefox() -> Result<PathBuf> {
    browser("FIREFOX", &["firefox-esr", "firefox"], "firefox-esr")
}

/// A Python that has the independent judges of the tests.
pub fn python() -> Result<PathBuf> {
    let python = std::path::absolute(Path::new(PYTHON_FOLDER).join(if cfg!(windows) {
        "Scripts/python"
    } else {
        "bin/python"
    }))?;
    once_for("tests/requirements.txt", &Path::new(PYTHON_FOLDER).join(".installed"), || {
        let create = || run_line(&format!("python3 -m venv --clear {PYTHON_FOLDER}"));
        create().or_else(|_| debian_packages("python3-venv").and_then(|()| create()))?;
        run(std::process::Command::new(&python)
            .args("-m pip install --quiet --disable-pip-version-check -r tests/requirements.txt".split(' ')))
    })?;
    Ok(python)
}

//! pkg/ is committed, with a hash of what it was built from.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};

use crate::folders::files;

const STAMP: &str = "pkg/sources.sha256";
const SOURCES: &str = "Cargo.toml Cargo.lock package-lock.json tsconfig.json src step www xtask/bindgen xtask/bundle.mjs \
                       xtask/manual.mjs README.md docs \
                       xtask/railways xtask/src/build.rs xtask/src/wasm.rs";
const LEFT_OUT: [&str; 2] = ["src/bin", "www/generated"];

/// Editors and file managers leave hidden files about.
fn is_source(file: &Path) -> bool {
    let is_hidden = file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !is_hidden && !LEFT_OUT.iter().any(|folder| file.starts_with(folder))
}

fn hash() -> Result<String> {
    let mut hasher = Sha256::new();
    for source in SOURCES.split_whitespace() {
        for file in files(Path::new(source))?.iter().filter(|file| is_source(file)) {
            hasher.update(file.to_string_lossy().replace('\\', "/"));
            hasher.update(Sha256::digest(fs::read(file)?));
        }
    }
    Ok(hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n")
}

pub fn write() -> Result<()> {
    Ok(fs::write(STAMP, hash()?)?)
}

pub fn is_fresh() -> Result<bool> {
    Ok(fs::read_to_string(STAMP).ok() == Some(hash()?))
}

pub fn check() -> Result<()> {
    ensure!(is_fresh()?, "pkg/ is stale: run `cargo xtask build`, and commit it");
    println!("pkg/ is up to date");
    Ok(())
}

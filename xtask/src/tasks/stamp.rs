//! pkg/ is committed, with a hash of what it was built from.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};

const STAMP: &str = "pkg/sources.sha256";
const SOURCES: &str = "Cargo.toml Cargo.lock package-lock.json tsconfig.json src www xtask/bundle.mjs xtask/src/railway \
                       xtask/src/samples.rs xtask/src/tasks/build.rs xtask/src/tasks/wasm.rs";
const LEFT_OUT: [&str; 2] = ["src/bin", "www/generated"];

/// The files at or below a path, in a fixed order.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    for entry in fs::read_dir(path)? {
        found.extend(files(&entry?.path())?);
    }
    found.sort();
    Ok(found)
}

fn hash() -> Result<String> {
    let mut hasher = Sha256::new();
    for source in SOURCES.split_whitespace() {
        for file in
            files(Path::new(source))?.iter().filter(|file| !LEFT_OUT.iter().any(|folder| file.starts_with(folder)))
        {
            hasher.update(file.to_string_lossy().replace('\\', "/"));
            hasher.update(Sha256::digest(fs::read(file)?));
        }
    }
    Ok(hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n")
}

pub fn write() -> Result<()> {
    Ok(fs::write(STAMP, hash()?)?)
}

pub fn check() -> Result<()> {
    ensure!(fs::read_to_string(STAMP).ok() == Some(hash()?), "pkg/ is stale: run `cargo xtask build`, and commit it");
    println!("pkg/ is up to date");
    Ok(())
}

//! Builds the package.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::folders::{copy_folder, remove_folder};
use crate::shell::run_line;
use crate::{setup, stamp, wasm};

/// What the TypeScript imports from the Rust side.
const GENERATED: &str = "www/generated";
/// The package as this machine's compiler builds it.
const BUILT: &str = "target/web/pkg";

/// Builds pkg/ anew.
pub fn run() -> Result<()> {
    build_aside()?;
    install()
}

/// Builds pkg/ only if its sources have changed. Compilers differ in their output, and would leave a checkout modified.
pub fn refresh() -> Result<()> {
    if stamp::is_fresh()? {
        return Ok(());
    }
    eprintln!("The sources have changed since pkg/ was built, so it is built anew. That takes a few minutes.");
    run()
}

/// Builds the package outside pkg/, and checks the types on the way.
pub fn build_aside() -> Result<()> {
    setup::npm_packages()?;
    let compiled = wasm::compile()?;
    [GENERATED, BUILT].into_iter().try_for_each(remove_folder)?;
    run_line(&format!("cargo run --locked --package railways -- samples {GENERATED}/samples"))?;
    run_line(&format!("cargo run --locked --package bindgen-task -- {compiled} {GENERATED}"))?;
    // Functions that are alike then stand together, which gzip makes more of than of any other pass.
    run_line(&format!(
        "npx wasm-opt {GENERATED}/core_bg.wasm --reorder-functions-by-name --strip-debug --strip-producers \
         -o {GENERATED}/chainage.wasm"
    ))?;
    copy_folder(format!("{GENERATED}/samples"), Path::new(BUILT).join("samples"))?;
    fs::copy(format!("{GENERATED}/chainage.wasm"), format!("{BUILT}/chainage.wasm"))?;
    run_line(&format!("node xtask/bundle.mjs {BUILT}"))
}

/// Makes what `build_aside` has built the committed package.
pub fn install() -> Result<()> {
    remove_folder("pkg")?;
    copy_folder(BUILT, "pkg")?;
    stamp::write()
}

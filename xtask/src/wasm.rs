//! Compiles the library to WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::setup::debian_packages;
use crate::shell::{command, output, run, run_line};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src";

/// Returns the path of the module.
pub fn compile() -> Result<String> {
    let mut cargo = if has_rustup_target() { command("cargo rustc") } else { from_source()? };
    let arguments = format!(
        "--locked --lib --crate-type cdylib --profile wasm --target {TARGET} --target-dir target/web --no-default-features --features web"
    );
    run(cargo.args(arguments.split(' ')).env("CARGO_ENCODED_RUSTFLAGS", flags().join("\x1f")))?;
    Ok(format!("target/web/{TARGET}/wasm/chainage.wasm"))
}

/// Adds it if it can. `WASM_ROUTE=debian` tries the other way on a machine that has both.
fn has_rustup_target() -> bool {
    if std::env::var_os("WASM_ROUTE").is_some_and(|route| route == "debian") {
        return false;
    }
    let folder = output(&format!("rustc --print target-libdir --target {TARGET}"));
    folder.is_some_and(|folder| Path::new(&folder).is_dir())
        || debian_tool("rustc-web", "rustc").is_none() && run_line(&format!("rustup target add {TARGET}")).is_ok()
}

fn flags() -> Vec<String> {
    let mut flags = vec!["-Ctarget-feature=+simd128".to_owned()];
    // Panic messages hold source paths, which should not tell where this was built.
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".cargo")));
    let registries =
        home.and_then(|home| std::fs::read_dir(home.join("registry/src")).ok()).into_iter().flatten().flatten();
    flags.extend(registries.map(|registry| format!("--remap-path-prefix={}=", registry.path().display())));
    flags.extend(["/usr/src", "/usr/lib/rustlib/src"].map(|sources| format!("--remap-path-prefix={sources}=")));
    flags
}

fn debian_tool(package: &str, name: &str) -> Option<String> {
    output(&format!("dpkg -L {package}"))?
        .lines()
        .find(|path| path.ends_with(&format!("/bin/{name}")))
        .map(str::to_owned)
}

/// Where rustup cannot fetch the target, Debian's Rust builds its standard library from source.
fn from_source() -> Result<Command> {
    if output(&format!("dpkg -L {DEBIAN_PACKAGES}")).is_none() {
        debian_packages(DEBIAN_PACKAGES)
            .with_context(|| format!("`rustup target add {TARGET}` failed, and so did the other way"))?;
    }
    let [cargo, rustc] =
        [("cargo-web", "cargo"), ("rustc-web", "rustc")].map(|(package, name)| debian_tool(package, name));
    // Debian's Rust comes without a linker for wasm, and rustup's has one.
    let libraries = output("rustc --print target-libdir").context("rustc was not found")?;
    let mut cargo =
        command(&format!("{} rustc -Zbuild-std=std,panic_abort", cargo.context("Debian's cargo was not found")?));
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTC", rustc.context("Debian's rustc was not found")?);
    cargo.env(
        "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
        Path::new(&libraries).with_file_name("bin").join("rust-lld"),
    );
    Ok(cargo)
}

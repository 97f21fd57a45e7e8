//! Compiles the library to WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::setup::debian_packages;
use super::shell::{command, output, run};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src";

pub fn compile() -> Result<PathBuf> {
    let has_target = || {
        output(&format!("rustc --print target-libdir --target {TARGET}"))
            .is_some_and(|folder| Path::new(&folder).is_dir())
    };
    let is_ready = has_target()
        || debian_tool("rustc-web", "rustc").is_none() && output(&format!("rustup target add {TARGET}")).is_some();
    let mut cargo = if is_ready { command("cargo rustc") } else { from_source()? };
    // Panic messages hold source paths, which should not tell where this was built.
    let mut flags = vec!["-Ctarget-feature=+simd128".to_owned()];
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".cargo")));
    let registries =
        home.and_then(|home| std::fs::read_dir(home.join("registry/src")).ok()).into_iter().flatten().flatten();
    flags.extend(registries.map(|registry| format!("--remap-path-prefix={}=", registry.path().display())));
    flags.extend(["/usr/src", "/usr/lib/rustlib/src"].map(|sources| format!("--remap-path-prefix={sources}=")));
    let arguments = format!(
        "--locked --lib --crate-type cdylib --profile wasm --target {TARGET} --target-dir target/web --no-default-features --features web"
    );
    // Level "s" still inlines much, and level "z" is half as fast. These lie between them. Data lies above
    // the stack, and with a smaller one each of its addresses is a byte shorter.
    let inlining = [
        "--",
        "-Cllvm-args=-inline-threshold=25",
        "-Cllvm-args=-inlinehint-threshold=70",
        "-Clink-arg=-zstack-size=524288",
    ];
    // A panic keeps its message, but not its place in the source: that is 7 kB of the download.
    flags.extend(["-Zlocation-detail=none", "-Zfmt-debug=none"].map(str::to_owned));
    cargo.env("RUSTC_BOOTSTRAP", "1");
    run(cargo.args(arguments.split(' ')).args(inlining).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;
    Ok(format!("target/web/{TARGET}/wasm/chainage.wasm").into())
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
    let mut cargo = command(&format!(
        "{} rustc -Zbuild-std=std,panic_abort -Zbuild-std-features=optimize_for_size",
        cargo.context("Debian's cargo was not found")?
    ));
    cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTC", rustc.context("Debian's rustc was not found")?);
    cargo.env(
        "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
        Path::new(&libraries).with_file_name("bin").join("rust-lld"),
    );
    Ok(cargo)
}

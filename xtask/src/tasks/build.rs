//! Builds pkg/.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use super::shell::{command, run as run_command, run_line};
use super::{setup, stamp, wasm};

/// What the TypeScript imports from the Rust side.
const GENERATED: &str = "www/generated";

/// Chosen for the gzipped size, which gains from code that repeats and from like functions standing together.
const OPTIMISATIONS: &str = "--gufa -Oz --skip-pass=simplify-locals --skip-pass=local-cse --reorder-functions-by-name \
    --one-caller-inline-max-function-size=60 --zero-filled-memory --low-memory-unused --strip-debug --strip-producers";

pub fn run() -> Result<()> {
    setup::npm_packages()?;
    let compiled = wasm::compile()?;
    for folder in ["pkg", GENERATED].map(Path::new).into_iter().filter(|folder| folder.exists()) {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all("pkg/samples")?;
    fs::create_dir_all(GENERATED)?;
    fs::write("pkg/samples/railway.ifc", xtask::samples::sound())?;
    fs::write("pkg/samples/railway-with-faults.ifc", xtask::samples::faulty())?;
    write_bindings(&compiled)?;
    let features = "simd bulk-memory nontrapping-float-to-int sign-ext reference-types multivalue mutable-globals";
    let mut optimise = command("npx wasm-opt target/web/bindings/core_bg.wasm -o pkg/chainage.wasm");
    run_command(
        optimise.args(OPTIMISATIONS.split(' ')).args(features.split(' ').map(|feature| format!("--enable-{feature}"))),
    )?;
    run_line("node xtask/bundle.mjs")?;
    stamp::write()
}

/// The usual bindings hold one instance for the whole page, and its memory never shrinks. Wrapped in a function they
/// give each file an instance of its own, which is freed with it and whose failure harms no other.
fn write_bindings(compiled: &Path) -> Result<()> {
    let bindgen = || {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(compiled).out_name("core").omit_default_module_path(true);
        bindgen
    };
    bindgen().web(true)?.typescript(true).generate("target/web/types")?;
    let types = fs::read_to_string("target/web/types/core.d.ts")?;
    let (declarations, _) =
        types.split_once("export type InitInput").context("the generated types have changed their form")?;
    let factory = "export interface Bindings {\n    Loader: typeof Loader;\n    Viewer: typeof Viewer;\n    ExportRequest: typeof ExportRequest;\n}\n\
                   export function instantiate(module: WebAssembly.Module): Promise<Bindings>;\n";
    // Not every program that uses the package has the types of `Symbol.dispose`.
    fs::write(format!("{GENERATED}/core.d.ts"), declarations.replace("    [Symbol.dispose](): void;\n", "") + factory)?;

    bindgen().no_modules(true)?.generate("target/web/bindings")?;
    let glue = fs::read_to_string("target/web/bindings/core.js")?;
    // The generated start-up looks at `Response`, which makes Node load its whole HTTP client.
    let (glue, _) =
        glue.split_once("async function __wbg_load(").context("the generated bindings have changed their form")?;
    let start = "return async () => {\n\
                 __wbg_finalize_init(await WebAssembly.instantiate(module, __wbg_get_imports()), module);\n\
                 return exports;\n};\n})({ __proto__: null });";
    let script = format!("export function instantiate(module) {{\n{glue}{start}\nreturn wasm_bindgen();\n}}\n");
    Ok(fs::write(format!("{GENERATED}/core.js"), script)?)
}

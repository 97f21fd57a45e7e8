//! `bindgen-task WASM FOLDER` writes the JavaScript bindings of the compiled library, and their types.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

const FACTORY_TYPE: &str = "import type * as core from \"./core.js\";
export function createBindings(): typeof core & typeof core.default;
";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [compiled, folder] = &arguments[..] else { bail!("usage: bindgen-task WASM FOLDER") };
    let folder = Path::new(folder);
    let bindgen = || {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(compiled).out_name("core").omit_default_module_path(true);
        bindgen
    };
    // The types are those of a module, and the code is that of a plain script, which can be wrapped.
    bindgen().web(true)?.typescript(true).generate(folder)?;
    bindgen().no_modules(true)?.generate(folder)?;

    // The bindings hold one instance, and its memory never shrinks. Inside a function they give each file an instance
    // of its own, which is freed with it and whose failure harms no other.
    let script = fs::read_to_string(folder.join("core.js"))?;
    fs::remove_file(folder.join("core.js"))?;
    fs::write(
        folder.join("bindings.js"),
        format!("export function createBindings() {{\n{script}\nreturn wasm_bindgen;\n}}\n"),
    )?;
    Ok(fs::write(folder.join("bindings.d.ts"), FACTORY_TYPE)?)
}

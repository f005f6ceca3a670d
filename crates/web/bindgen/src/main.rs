//! Writes the JavaScript that calls a WebAssembly file: `rijk-web-bindgen FILE FOLDER`.
//!
//! wasm-bindgen's command must have the very version of its library. Built here, it has that by the lock file, and nothing is installed.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, folder] = &arguments[..] else { return Err("expected a file and a folder".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen
        .input_path(file)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}

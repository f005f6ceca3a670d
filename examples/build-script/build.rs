//! Writes the two files that src/lib.rs includes.

use std::error::Error;
use std::path::PathBuf;

use rijk::Limits;
use rijk::codegen::Target;

const RULES: [(&str, &str); 5] =
    [("space", r"\s+"), ("let", "let"), ("name", "[a-z]+"), ("number", "[0-9]+"), ("sign", "[-+*/=()]")];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let limits = Limits::default();
    std::fs::write(folder.join("password.rs"), Target::Rust.matcher("(?=.*[0-9])(?!.*1234).{8,}", &limits)?)?;
    std::fs::write(folder.join("tokens.rs"), Target::Rust.scanner(RULES, &limits)?)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}

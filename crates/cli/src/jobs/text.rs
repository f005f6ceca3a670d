//! Running a language over text, and writing it as source code.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rijk::{Input, LambdaNfa, Result};

use super::Inputs;
use crate::loader::{Loader, as_inputs};
use crate::status::bad_input;

/// Runs `job` on the one input. A pattern stays one, since only then can a search look past bytes that are not UTF-8.
pub fn with_input<T>(inputs: &Inputs, loader: &Loader, job: impl FnOnce(Input) -> Result<T>) -> Result<T> {
    let automata: Vec<LambdaNfa> = match inputs.has_operation() {
        true => inputs.load(loader)?,
        false => loader.load_unless_patterns(&inputs.sources, true)?,
    };
    job(as_inputs(&inputs.sources, &automata)[0])
}

/// A file of text, or standard input for `-`. Neither is read yet.
pub fn open_text(path: &Path) -> Result<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin()));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Err(bad_input("there is no such file")),
        Err(error) => Err(bad_input(format!("cannot open it: {error}"))),
    }
}

/// How messages and prefixes call it.
pub fn text_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

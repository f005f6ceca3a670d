//! Opening files and standard input.

use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

use rijk::formats::Reader;
use rijk::{Error, Limits, Result};
use rijk_jobs::bad_input;

use crate::session::Session;
use crate::waiting::{Awaited, waiting};

/// How much is read between two looks at the limits.
pub const READ_AT_ONCE: u64 = 1 << 20;

/// The content of a file, or of standard input for `-`, which is kept in case it is named twice.
pub fn open(path: &Path, limits: &Limits) -> Result<Box<dyn Read>> {
    static STANDARD_INPUT: OnceLock<Result<Vec<u8>>> = OnceLock::new();
    if path == Path::new("-") {
        let bytes = STANDARD_INPUT.get_or_init(|| read_standard_input(limits));
        return Ok(Box::new(bytes.as_deref().map_err(|error| in_file("standard input", error.clone()))?));
    }
    let cause = match waiting(|| std::fs::File::open(path)) {
        Ok(file) => return Ok(Box::new(Awaited(file))),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            "there is no such file (on the command line, -e marks a pattern)".to_owned()
        }
        Err(error) => format!("cannot open it: {error}"),
    };
    Err(in_file(&path.display().to_string(), bad_input(cause)))
}

fn read_standard_input(limits: &Limits) -> Result<Vec<u8>> {
    /// A buffer that doubles may hold twice its content.
    const SLACK: usize = 2;
    let mut bytes = Vec::new();
    let unreadable = |error| bad_input(format!("cannot read it: {error}"));
    while Awaited(std::io::stdin()).take(READ_AT_ONCE).read_to_end(&mut bytes).map_err(unreadable)? > 0 {
        limits.check("reading", SLACK * bytes.len())?;
    }
    Ok(bytes)
}

/// The text of a file, decoded as every automaton's is.
pub fn read_text(name: &str, source: impl Read, limits: &Limits, session: &Session) -> Result<String> {
    let mut reader = Reader::new();
    let text = reader.text(name, source, limits)?;
    reader.diagnostics().iter().for_each(|warning| session.report(warning, None));
    Ok(text)
}

/// The same error, about the file of this name.
pub fn in_file(name: &str, error: Error) -> Error {
    error.map(|said| said.in_file(name))
}

//! JFLAP's .jff files, read as JFLAP 7.1 reads them.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// Starts a comment that lists the alphabet as ranges of code points; JFLAP has no place for one.
const ALPHABET: &str = "alphabet:";

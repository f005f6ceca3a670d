//! JFLAP's XML.

mod read;
mod version7;
mod version8;
mod write;
mod xml;

pub(crate) use read::read;
pub(crate) use write::write;

/// Starts a comment that lists the alphabet as ranges of code points; JFLAP has no place for one.
const ALPHABET: &str = "alphabet:";

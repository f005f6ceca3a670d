//! The three reasons not to read a pattern. The parser adds the place.

use rijk_automata::{Error, ErrorKind};

/// The pattern's own engine would reject it.
pub(crate) fn malformed(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Syntax, cause)
}

/// The construct has a finite automaton, but we do not build it.
pub(crate) fn lacking(construct: &str) -> Error {
    Error::unsupported(format!("rijk does not implement {construct}"))
}

/// The construct can describe languages that no finite automaton accepts.
pub(crate) fn irregular(construct: &str) -> Error {
    Error::unsupported(format!("{construct} cannot in general be turned into a finite automaton"))
}

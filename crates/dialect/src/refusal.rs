//! The reasons not to read a pattern. The parser adds the place.

use rijk_automata::{Error, ErrorKind, Message, Setting};

/// The pattern's own engine would reject it.
pub fn malformed(cause: impl Into<Message>) -> Error {
    Error::saying(ErrorKind::Syntax, cause)
}

/// The construct has a finite automaton, but we do not build it.
pub fn lacking(construct: impl Into<Message>) -> Error {
    Error::unsupported(Message::from("rijk does not implement ").then(construct))
}

/// The construct can describe languages that no finite automaton accepts.
pub fn irregular(construct: &str) -> Error {
    Error::unsupported(format!("{construct} cannot in general be turned into a finite automaton"))
}

/// One pattern is over any bytes, and another over text.
pub fn bytes_and_text() -> Error {
    let cause = "one pattern is over bytes and another over characters, so they cannot be compared; ";
    Error::unsupported(Message::from(cause).then(Setting::Flags.to('b')).then(" reads both as bytes"))
}

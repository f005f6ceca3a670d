//! Rust's syntax, by way of regex-syntax.

mod class;
mod general;

use rijk_automata::Result;
use rijk_automata::layout::Meter;

pub use self::class::parse_class;
pub(crate) use self::class::{Flags, dot};
pub(crate) use self::general::assertion;
use crate::annotations::Annotations;
use crate::terms::{TermId, Terms};
use rijk_dialect::{self as dialect, Flag};

/// Adds a pattern to an empty arena. Gives its term, and remarks on what other engines would read otherwise.
pub(crate) fn parse(
    text: &str,
    outer: dialect::Flags,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
    meter: &Meter,
) -> Result<(TermId, Vec<String>)> {
    let flags = Flags {
        ignore_case: outer.has(Flag::IgnoreCase),
        multi_line: outer.has(Flag::MultiLine),
        dot_all: outer.has(Flag::DotAll),
        crlf: outer.has(Flag::CrLf),
        verbose: outer.has(Flag::Verbose),
        unicode: true,
    };
    general::parse(text, flags, terms, annotations, meter)
}

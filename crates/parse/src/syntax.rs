use std::fmt;
use std::str::FromStr;

use rijk_automata::{Error, Result};

/// A notation for regular expressions, with the meaning that its engine gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The `regex` crate's, with lookaround added.
    #[default]
    Rust,
    /// That of formal-language courses, where `+` is union.
    Textbook,
    /// Python's `re` on `str`.
    Python,
    /// PCRE2 in UTF mode without UCP.
    Pcre,
    /// JavaScript without the `u` flag.
    Js,
}

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Syntax] = &[Syntax::Rust, Syntax::Textbook, Syntax::Python, Syntax::Pcre, Syntax::Js];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Rust => "rust",
            Syntax::Textbook => "textbook",
            Syntax::Python => "python",
            Syntax::Pcre => "pcre",
            Syntax::Js => "js",
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Syntax {
    type Err = Error;
    fn from_str(name: &str) -> Result<Syntax> {
        Error::choose("syntax", name, Syntax::ALL, Syntax::name)
    }
}

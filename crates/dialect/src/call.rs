use std::fmt;
use std::str::FromStr;

use rijk_automata::{Error, Result};

/// How a program uses a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Call {
    /// At most one match, of the whole text, as Python's `fullmatch`.
    #[default]
    Whole,
    /// At most one match, from the first character, as `match` and the rules of a lexer.
    Start,
    /// At most one match, the leftmost, as `search`.
    Search,
    /// Each match in turn, as `finditer` and `sub`.
    All,
}

impl Call {
    /// Every call.
    pub const ALL: &[Call] = &[Call::Whole, Call::Start, Call::Search, Call::All];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Call::Whole => "whole",
            Call::Start => "start",
            Call::Search => "search",
            Call::All => "all",
        }
    }

    /// Whether a match must start where the text does.
    pub fn is_anchored(self) -> bool {
        matches!(self, Call::Whole | Call::Start)
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Call {
    type Err = Error;
    fn from_str(name: &str) -> Result<Call> {
        Error::choose("call", name, Call::ALL, Call::name)
    }
}

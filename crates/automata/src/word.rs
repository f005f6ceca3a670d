use std::fmt;
use std::sync::Arc;

/// One letter of a word: a character, or a name such as `a33` from a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// A Unicode scalar value.
    Char(char),
    /// A name that is not exactly one character long.
    #[non_exhaustive]
    Name(Arc<str>),
}

impl From<char> for Symbol {
    fn from(c: char) -> Symbol {
        Symbol::Char(c)
    }
}

/// A name of one character is that character, so files and patterns can share symbols.
impl From<&str> for Symbol {
    fn from(name: &str) -> Symbol {
        let mut chars = name.chars();
        match (chars.next(), chars.next()) {
            (Some(c), None) => Symbol::Char(c),
            _ => Symbol::Name(name.into()),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Symbol::Char(c) => c.fmt(f),
            Symbol::Name(name) => name.fmt(f),
        }
    }
}

/// A sequence of symbols. It displays in quotes and with escapes, so that the empty word and
/// white space can be seen; [`Word::to_text`] gives the plain string.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<Symbol>);

impl Word {
    /// The symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.0
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The word as a string, unless one of its symbols is a name.
    pub fn to_text(&self) -> Option<String> {
        self.0.iter().map(|symbol| if let Symbol::Char(c) = symbol { Some(*c) } else { None }).collect()
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Word {
        text.chars().collect()
    }
}

impl From<&Word> for Word {
    fn from(word: &Word) -> Word {
        word.clone()
    }
}

impl<S: Into<Symbol>> FromIterator<S> for Word {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Word {
        Word(symbols.into_iter().map(Into::into).collect())
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text() {
            Some(text) => write!(f, "{text:?}"),
            None => f.debug_list().entries(self.0.iter().map(Symbol::to_string)).finish(),
        }
    }
}

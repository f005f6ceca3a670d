use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::layout::{ClassId, Classes};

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
#[derive(Clone)]
pub struct Word(Letters);

#[derive(Clone)]
enum Letters {
    Symbols(Vec<Symbol>),
    /// A long text. Its symbols would take up to sixteen times its memory, so they are made only if asked for.
    Text(Arc<(Box<str>, OnceLock<Vec<Symbol>>)>),
}

/// From this many bytes on, a word stays text, and a run looks ASCII up in a table.
const LONG: usize = 256;

impl Word {
    /// The symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        match &self.0 {
            Letters::Symbols(symbols) => symbols,
            Letters::Text(text) => text.1.get_or_init(|| text.0.chars().map(Symbol::Char).collect()),
        }
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        match &self.0 {
            Letters::Text(text) if text.1.get().is_none() => text.0.chars().count(),
            _ => self.symbols().len(),
        }
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Letters::Symbols(symbols) if symbols.is_empty())
    }

    /// The word as a string, unless one of its symbols is a name.
    pub fn to_text(&self) -> Option<String> {
        match &self.0 {
            Letters::Symbols(symbols) => symbols
                .iter()
                .map(|symbol| if let Symbol::Char(c) = symbol { Some(*c) } else { None })
                .collect(),
            Letters::Text(text) => Some(text.0.to_string()),
        }
    }

    /// The class of each symbol, unless it is outside the alphabet.
    pub(crate) fn classes<'a>(&'a self, classes: &'a Classes) -> impl Iterator<Item = Option<ClassId>> + 'a {
        let (symbols, text): (&[Symbol], &str) = match &self.0 {
            Letters::Symbols(symbols) => (symbols, ""),
            Letters::Text(text) => (&[], &text.0),
        };
        let class_of = |c: char| classes.class_of(&c.into());
        let ascii: Vec<Option<ClassId>> = ('\0'..='\x7F').take(text.len()).map(class_of).collect();
        let characters =
            text.chars().map(move |c| ascii.get(c as usize).copied().unwrap_or_else(|| class_of(c)));
        symbols.iter().map(|symbol| classes.class_of(symbol)).chain(characters)
    }
}

impl Default for Word {
    fn default() -> Word {
        Word(Letters::Symbols(Vec::new()))
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Word) -> bool {
        self.symbols() == other.symbols()
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.symbols().hash(state);
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Word").field(&self.symbols()).finish()
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Word {
        if text.len() < LONG {
            text.chars().collect()
        } else {
            Word(Letters::Text(Arc::new((text.into(), OnceLock::new()))))
        }
    }
}

impl From<&Word> for Word {
    fn from(word: &Word) -> Word {
        word.clone()
    }
}

impl<S: Into<Symbol>> FromIterator<S> for Word {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Word {
        Word(Letters::Symbols(symbols.into_iter().map(Into::into).collect()))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text() {
            Some(text) => write!(f, "{text:?}"),
            None => f.debug_list().entries(self.symbols().iter().map(Symbol::to_string)).finish(),
        }
    }
}

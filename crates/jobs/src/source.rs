//! An input as a front has it.

use std::borrow::Cow;
use std::io::Read;

use rijk::formats::Format;
use rijk::{LambdaNfa, Pattern, Regex};

/// An input that is not loaded yet.
pub enum Source<'a> {
    /// A text, and how to read it.
    Pattern(Pattern<'a>),
    /// The result of earlier work.
    Regex(&'a Regex),
    /// The result of earlier work, or a drawing.
    Automaton(Cow<'a, LambdaNfa>),
    /// An automaton in some format.
    File(Box<File<'a>>),
}

/// A file that a front has opened.
pub struct File<'a> {
    /// For messages. Its extension picks the format, unless `opening` does.
    pub name: String,
    /// Its bytes.
    pub content: Box<dyn Read + 'a>,
    /// How it is read.
    pub opening: Opening,
}

/// How a file is read.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    /// Its format, whatever its name.
    pub format: Option<Format>,
    /// Whether what would get a warning is read as its author probably meant it.
    pub as_meant: bool,
    /// Its start states, if it marks none.
    pub starts: Vec<String>,
    /// Its final states, if it marks none.
    pub finals: Vec<String>,
}

impl<'a> Source<'a> {
    /// The file with this name and content.
    pub fn file(name: impl Into<String>, content: impl Read + 'a, opening: Opening) -> Source<'a> {
        Source::File(Box::new(File { name: name.into(), content: Box::new(content), opening }))
    }
}

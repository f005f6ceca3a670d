//! A pattern without its literal's quoting, for the passes that edit its text.

use std::ops::Range;

use rijk_automata::Result;
use rijk_syntax::Literal;

use crate::{Call, Pattern, Syntax};

/// What the engine gets of a [`Pattern`].
#[derive(Debug)]
pub struct Bare {
    text: String,
    syntax: Syntax,
    flags: String,
    call: Call,
    literal: Option<Literal>,
}

impl Bare {
    /// Fails on a malformed literal.
    pub fn of(pattern: Pattern) -> Result<Bare> {
        let source = pattern.source()?;
        let text = source.text().to_owned();
        Ok(Bare {
            text,
            syntax: source.syntax,
            flags: source.flags.into(),
            call: pattern.call,
            literal: source.literal,
        })
    }

    /// The text that the engine gets.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Another text under the same syntax, flags and call.
    pub fn with<'a>(&'a self, text: &'a str) -> Pattern<'a> {
        Pattern::new(text).syntax(self.syntax).flags(&self.flags).call(self.call)
    }

    /// Where some bytes of [`text`](Self::text) are in the text that was given.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        self.literal.iter().fold(span, |span, literal| literal.origin(span))
    }
}

use std::borrow::Cow;

use rijk_automata::{Dfa, LambdaNfa, Limits, Nfa, Result};
use rijk_parse::{Pattern, Regex};

use crate::construct::compile;

/// A pattern, a regex or an automaton. Strings, [`Pattern`]s and references to the others convert into it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a>(Source<'a>);

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    Pattern(Pattern<'a>),
    Regex(&'a Regex),
    Automaton(&'a LambdaNfa),
}

impl<'a> Input<'a> {
    /// The automaton itself, or the one that [`compile`] makes.
    pub fn automaton(self, limits: &Limits) -> Result<Cow<'a, LambdaNfa>> {
        let limits = &limits.started();
        match self.0 {
            Source::Pattern(pattern) => compile(&rijk_parse::parse(pattern, limits)?, limits).map(Cow::Owned),
            Source::Regex(regex) => compile(regex, limits).map(Cow::Owned),
            Source::Automaton(nfa) => Ok(Cow::Borrowed(nfa)),
        }
    }

    /// Whether a regex or an automaton has symbols that are names.
    #[doc(hidden)]
    pub fn has_names(self) -> bool {
        match self.0 {
            Source::Pattern(_) => false,
            Source::Regex(regex) => regex.alphabet().has_names(),
            Source::Automaton(nfa) => nfa.alphabet().has_names(),
        }
    }

    /// Whether a pattern or a regex may have an intersection or a complement.
    #[doc(hidden)]
    pub fn is_extended(self) -> bool {
        match self.0 {
            Source::Pattern(pattern) => pattern.is_extended(),
            Source::Regex(regex) => regex.is_extended(),
            Source::Automaton(_) => false,
        }
    }

    #[doc(hidden)]
    pub fn source(self) -> Source<'a> {
        self.0
    }
}

macro_rules! convert {
    ($($from:ty => |$value:ident| $source:expr,)*) => {$(
        impl<'a> From<$from> for Input<'a> {
            fn from($value: $from) -> Input<'a> {
                Input($source)
            }
        }
    )*};
}

convert! {
    Pattern<'a> => |pattern| Source::Pattern(pattern),
    &'a str => |text| Source::Pattern(text.into()),
    &'a String => |text| Source::Pattern(text.into()),
    &'a Regex => |regex| Source::Regex(regex),
    &'a LambdaNfa => |nfa| Source::Automaton(nfa),
    &'a Nfa => |nfa| Source::Automaton(nfa),
    &'a Dfa => |dfa| Source::Automaton(dfa),
}

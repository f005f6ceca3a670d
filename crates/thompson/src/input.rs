use std::borrow::Cow;

use crate::{Dfa, LambdaNfa, Limits, Nfa, Pattern, Result, stage};

/// A pattern or an automaton. Strings, [`Pattern`]s and references to automata convert into it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a>(pub(crate) Source<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source<'a> {
    Pattern(Pattern<'a>),
    Automaton(&'a LambdaNfa),
}

impl<'a> Input<'a> {
    pub(crate) fn automaton(self, limits: &Limits) -> Result<Cow<'a, LambdaNfa>> {
        match self.0 {
            Source::Pattern(pattern) => {
                stage::compile(&stage::parse(pattern, limits)?, limits).map(Cow::Owned)
            }
            Source::Automaton(nfa) => Ok(Cow::Borrowed(nfa)),
        }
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
    &'a LambdaNfa => |nfa| Source::Automaton(nfa),
    &'a Nfa => |nfa| Source::Automaton(nfa),
    &'a Dfa => |dfa| Source::Automaton(dfa),
}

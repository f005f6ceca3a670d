//! From an input to an automaton that reads text.

use std::borrow::Cow;

use rijk_automata::layout::{ClassId, Classes};
use rijk_automata::{Error, LambdaNfa, Limits, Result, Symbol};
use rijk_parse::STRAY;
use rijk_thompson::{Input, Source};

/// Its symbols are characters, and for a search also [`STRAY`].
pub(crate) fn automaton<'a>(input: Input<'a>, limits: &Limits) -> Result<Cow<'a, LambdaNfa>> {
    let nfa = match input.source() {
        Source::Pattern(pattern) => {
            Cow::Owned(rijk_thompson::compile(&rijk_parse::parse_for_bytes(pattern, limits)?, limits)?)
        }
        _ => input.automaton(limits)?,
    };
    let is_foreign = |name: &str| name != STRAY && nfa.alphabet().contains(&name.into());
    match nfa.alphabet().names().iter().find(|name| is_foreign(name)) {
        Some(name) => {
            Err(Error::unsupported(format!("text is made of characters, but the symbol {name} is a name")))
        }
        None => Ok(nfa),
    }
}

/// The class that reads a stray byte, if any move may.
pub(crate) fn stray_class(classes: &Classes) -> Option<ClassId> {
    classes.class_of(&Symbol::from(STRAY))
}

//! What all steps of one rewrite know.

use std::cell::RefCell;

use rijk_automata::{Error, LambdaNfa, Limits, Result, Setting, message};
use rijk_ops::Operation;
use rijk_parse::{Step, Syntax};

use crate::options::Rewrite;

/// The states and bytes for finding out whether an anchor is needed.
const MAX_CLOSURE_STATES: usize = 10_000;
const MAX_CLOSURE_BYTES: usize = 16 << 20;

/// One run of a [`Rewrite`].
pub(crate) struct Job<'a> {
    pub rewrite: Rewrite,
    /// The wanted language, unless its automaton is large.
    pub language: Option<&'a LambdaNfa>,
    /// For a search: whether any text is known to be allowed before a word of the language, and after one.
    pub is_closed: [bool; 2],
    /// Why the latest candidate could not be written.
    pub refusal: RefCell<Option<Error>>,
    pub limits: &'a Limits,
}

impl<'a> Job<'a> {
    pub fn new(rewrite: Rewrite, language: Option<&'a LambdaNfa>, limits: &'a Limits) -> Result<Job<'a>> {
        if rewrite.for_search && rewrite.syntax == Syntax::Textbook {
            return Err(Error::input(message![
                "textbook notation has no search call; name an engine's syntax with ",
                Setting::Target,
            ]));
        }
        let mut is_closed = [false; 2];
        if let Some(nfa) = language.filter(|_| rewrite.for_search) {
            let margin = if rewrite.syntax.is_by_line() { ".*" } else { "(?s).*" };
            let margin = if rewrite.syntax.step() == Step::Byte { r"[\x00-\xFF]*" } else { margin };
            let margin = rijk_thompson::compile(&rijk_parse::parse(margin, limits)?, limits)?;
            for (is_closed, parts) in is_closed.iter_mut().zip([[&margin, nfa], [nfa, &margin]]) {
                let verdict = limits.attempt(MAX_CLOSURE_STATES, MAX_CLOSURE_BYTES, |limits| {
                    rijk_decide::included(
                        &Operation::Concat.apply(&parts.map(LambdaNfa::clone), limits)?,
                        nfa,
                        limits,
                    )
                });
                *is_closed = verdict?.is_some_and(|verdict| verdict.holds());
            }
        }
        Ok(Job { rewrite, language, is_closed, refusal: RefCell::default(), limits })
    }

    pub fn allows_lookaround(&self) -> bool {
        let syntax = self.rewrite.syntax;
        let can_write = syntax.has_lookaround() || syntax == Syntax::Rust;
        can_write && self.rewrite.lookaround.unwrap_or(syntax.has_lookaround())
    }
}

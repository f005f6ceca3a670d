//! Whether a text is in a language.

use std::sync::Arc;

use rijk_automata::{LambdaNfa, Limits, Result};
use rijk_thompson::Input;

use crate::dense::Dense;
use crate::expand::expand;
use crate::lazy::{Lazy, Run};
use crate::table::Offset;
use crate::text;

/// The DFA over characters is given up at this many states more than the NFA has. That takes some 20 ms to find out.
const MOST_STATES_GAINED: usize = 20_000;

/// A larger table would take longer to fill than most texts take to read. A cache has the same bound.
const MOST_TABLE_BYTES: usize = 16 << 20;

/// No DFA is tried if one as large as the NFA would need this many such tables, as that of a long list of words does.
const MOST_SHRINKING: usize = 2;

/// A language that is ready to be run on text. Threads can share it, and a copy is cheap.
///
/// A run takes time linear in the text, and stops as soon as no more text could change the verdict. It allocates
/// nothing, unless the matcher [is lazy](Self::is_lazy).
#[derive(Clone, Debug)]
pub struct Matcher(pub(crate) Arc<Engine>);

#[derive(Debug)]
pub(crate) enum Engine {
    Dense(Box<Dense>),
    Lazy(Box<Lazy>),
}

impl Matcher {
    /// For a pattern, a regex or an automaton over characters. A DFA that passes the limits is no error: only the
    /// NFA has to fit them.
    pub fn new<'a>(input: impl Into<Input<'a>>, limits: &Limits) -> Result<Matcher> {
        let limits = &limits.started();
        let nfa = text::automaton(input.into(), limits)?;
        let most_states = nfa.state_count() + MOST_STATES_GAINED;
        let lazily =
            |nfa: LambdaNfa| Engine::Lazy(Box::new(Lazy::new(nfa, limits.memory_up_to(MOST_TABLE_BYTES))));
        let table_bytes = nfa.state_count().saturating_mul(nfa.classes().count() * size_of::<Offset>());
        let dfa = match table_bytes <= MOST_SHRINKING * MOST_TABLE_BYTES {
            true => {
                limits.attempt(most_states, usize::MAX, |limits| rijk_canonical::minimal_dfa(&nfa, limits))?
            }
            false => None,
        };
        let engine = match dfa {
            None if nfa.with_fallbacks().is_some() => lazily(nfa.into_owned()),
            None => {
                let shared = rijk_canonical::share_prefixes(nfa.graph()).into_graph();
                drop(nfa);
                lazily(LambdaNfa::from_graph(shared.trim().normalized()))
            }
            Some(dfa) => {
                let table = |limits: &Limits| expand(&dfa, |state| dfa.is_final(state).into(), limits);
                match limits.attempt(usize::MAX, MOST_TABLE_BYTES, table)? {
                    Some(table) => Engine::Dense(Box::new(Dense::new(table))),
                    None => lazily(dfa.into()),
                }
            }
        };
        Ok(Matcher(Arc::new(engine)))
    }

    /// Whether it builds its states while it runs, because the whole table would pass the limits or 16 MiB.
    /// Each run at a time then has a cache of at most that size, which is kept for the next.
    pub fn is_lazy(&self) -> bool {
        matches!(*self.0, Engine::Lazy(_))
    }

    /// Whether the whole of `text`, a string or UTF-8 bytes, is in the language.
    #[inline]
    pub fn is_match(&self, text: impl AsRef<[u8]>) -> bool {
        if let Engine::Dense(dense) = &*self.0 {
            return dense.table.accepts(dense.run(dense.table.start, text.as_ref()));
        }
        let mut stream = self.stream();
        stream.feed(text);
        stream.finish()
    }

    /// Begins a text that comes in pieces.
    ///
    /// ```
    /// # use rijk::{Limits, Pattern};
    /// let matcher = rijk_matcher::Matcher::new(Pattern::new("né").search(true), &Limits::default())?;
    /// let mut stream = matcher.stream();
    /// assert_eq!(stream.feed(b"il est n\xC3"), None);
    /// assert_eq!(stream.feed(b"\xA9 en mai"), Some(true));
    /// assert!(stream.finish());
    /// # Ok::<(), rijk::Error>(())
    /// ```
    pub fn stream(&self) -> Stream<'_> {
        Stream(match &*self.0 {
            Engine::Dense(dense) => Place::Dense(dense, dense.table.start),
            Engine::Lazy(lazy) => Place::Lazy(lazy.start()),
        })
    }
}

/// A run of a [`Matcher`] over a text that comes in pieces. A piece may end inside a character.
#[derive(Debug)]
pub struct Stream<'a>(Place<'a>);

#[derive(Debug)]
enum Place<'a> {
    Dense(&'a Dense, Offset),
    Lazy(Run<'a>),
}

impl Stream<'_> {
    /// Reads the next piece, and gives the verdict if it is already certain.
    #[inline]
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) -> Option<bool> {
        match &mut self.0 {
            Place::Dense(dense, state) => {
                *state = dense.run(*state, piece.as_ref());
                (*state <= dense.table.last_certain).then(|| dense.table.accepts(*state))
            }
            Place::Lazy(run) => {
                run.feed(piece.as_ref());
                run.certain_verdict()
            }
        }
    }

    /// Ends the text, and tells whether it is in the language. The stream then begins a new one.
    #[inline]
    pub fn finish(&mut self) -> bool {
        match &mut self.0 {
            Place::Dense(dense, state) => dense.table.accepts(std::mem::replace(state, dense.table.start)),
            Place::Lazy(run) => {
                let verdict = run.finish();
                run.restart();
                verdict
            }
        }
    }
}

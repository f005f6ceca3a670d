//! Turns an automaton with assertions into an ordinary one.
//!
//! In a [`GuardedNfa`], each lookaround is a small automaton beside the pattern's own, and a *guard* is a
//! λ-move that may be taken only where that automaton matches, or only where it does not. Anchors and word
//! boundaries are lookarounds too.
//!
//! [`resolve`] pairs each state of the pattern with a [`Context`], which has two parts:
//!
//! - The *history* is where the lookbehinds' automata are, having been started at every position so far.
//! - The *obligation* is what the lookaheads that were passed still ask of the rest of the text. It is a
//!   Boolean function of their states, as in the Boolean automata of Brzozowski and Leiss (1980). So any
//!   nesting and negation is exact.
//!
//! In `(?!ab)..`, the guard makes the obligation "the rest does not begin with `ab`". After an `a` that is
//! "the rest does not begin with `b`", and after a `b` it is false, so the run ends.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_thompson::Shape;
//!
//! let limits = Limits::default();
//! let guarded = rijk_thompson::guarded(&"(?!ab)..".parse()?, Shape::Compact, &limits)?;
//! let nfa = rijk_lookaround::resolve(guarded, &limits)?;
//! assert!(nfa.accepts("ba") && !nfa.accepts("ab"));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod assertions;
mod contexts;
mod guarded;
mod product;
mod recent;
mod surrogates;
mod utf8;

use rijk_automata::{LambdaNfa, Limits, Result};

pub use crate::contexts::{Context, Contexts};
pub use crate::guarded::{Assertion, AssertionId, Direction, Guard, GuardedNfa};

const STAGE: &str = "resolving assertions";

/// The same language with no guard, over whole characters.
///
/// Anchors and word boundaries at most multiply the states by a constant. A lookahead can multiply them by
/// the subsets of its automaton and by their Boolean functions, and a lookbehind L by the subsets for Σ*L.
pub fn resolve(guarded: GuardedNfa, limits: &Limits) -> Result<LambdaNfa> {
    if !guarded.has_assertions() {
        return surrogates::over_characters(guarded.graph, &limits.meter(STAGE));
    }
    let run = |limits: &Limits| {
        let meter = limits.meter(STAGE);
        surrogates::over_characters(product::build(&guarded, &meter)?, &meter)
    };
    limits.timed("lookaround", run, |nfa| (nfa.state_count(), "states"))
}

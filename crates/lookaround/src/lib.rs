//! Turns an automaton with assertions into an ordinary one. Use it through the `rijk` crate.
//!
//! A state of the result is a state of the pattern, what the lookbehinds have seen so far (its
//! *past*), and what the lookaheads that it has passed still ask of the rest of the text (its
//! *duty*). A duty is a Boolean function of questions "does the rest begin with a match from this
//! state of a lookahead?", so any nesting and negation is exact.

mod formulas;
mod probes;
mod product;
mod situations;
mod surrogates;

use rijk_automata::raw::Guarded;
use rijk_automata::{LambdaNfa, Limits, Result};

pub use crate::situations::{Situation, Situations};

/// The same language with no guard, over whole characters.
///
/// Anchors and word boundaries at most multiply the states by a constant. A general lookaround can
/// multiply them by the size of its DFA.
pub fn resolve(guarded: Guarded, limits: &Limits) -> Result<LambdaNfa> {
    let meter = limits.meter("resolving assertions");
    let mut graph = if guarded.probes.is_empty() { guarded.graph } else { product::build(&guarded, &meter)? };
    if graph.classes.alphabet().codes().contains(0xD800) {
        graph = surrogates::join_pairs(&graph, &meter)?;
    }
    Ok(LambdaNfa::from_graph(graph))
}

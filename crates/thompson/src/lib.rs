//! Thompson's construction. Use it through the `rijk` crate.
//!
//! A fragment is built between two given states, and never has an edge into the first or out of
//! the second. The number of states inside each term is counted first, so the limits are checked
//! before anything is built, and states are numbered from left to right without recursion.

mod build;
mod size;

use std::ops::Range;

use rijk_automata::raw::{Guarded, TermId};
use rijk_automata::{Limits, Regex, Result, StateId};

/// How many λ-moves the construction spends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The one that courses draw: 11 states for `(a+b)*abb`.
    Textbook,
    /// Alternatives share their ends, and a loop has one state: 5 states for the same.
    Compact,
}

/// The part of the automaton that one occurrence of a term became.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// The term.
    pub term: TermId,
    /// Where the fragment begins.
    pub start: StateId,
    /// Where it ends.
    pub end: StateId,
    /// The numbers of the states between them.
    pub inner: Range<usize>,
}

/// The automaton of `regex`, with its assertions as guards. `observe` sees each fragment, a parent
/// before its children. Takes time linear in the expression with its counts written out.
pub fn construct(
    regex: &Regex,
    shape: Shape,
    limits: &Limits,
    observe: impl FnMut(Fragment),
) -> Result<Guarded> {
    build::Builder::new(regex, shape, limits.meter("Thompson's construction"), observe).run()
}

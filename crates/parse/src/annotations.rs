use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::terms::TermId;

/// What a pattern's text says beyond its language. The ids are those of the regex that was parsed with it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Annotations {
    /// The bytes of the text that a term came from.
    pub spans: FxHashMap<TermId, Range<usize>>,
    /// The repeats that try fewer rounds first.
    pub lazy: FxHashSet<TermId>,
    /// The lookarounds that the author wrote, as opposed to those that spell out something else.
    pub looks: FxHashSet<TermId>,
    /// The body of each atomic group or possessive repeat, by the term that says the same in lookaheads.
    pub atomic: FxHashMap<TermId, TermId>,
    /// Whether references to groups were expanded into alternatives.
    pub has_references: bool,
    /// Whether an atomic group keeps all of its ways that have one length, as it does in a plain parse.
    pub merges_atomic_ways: bool,
    /// Whether the regex has the margins of a search around the pattern.
    pub is_search: bool,
    /// Whether an optional round of a repeat fails if it reads nothing, as in JavaScript.
    pub rejects_empty_rounds: bool,
}

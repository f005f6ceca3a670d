//! The rewrite rules. Each keeps the language by itself, whichever others are in use.

mod absorb;
mod adjacent_counts;
mod classes;
mod common_ends;
mod contained;
mod count_ranges;
mod denest;
mod loop_body;
mod nested_counts;
mod optional_ends;
mod rotate;

use rijk_automata::raw::TermId;

use crate::Simplifier;
use crate::counted::Counted;

/// How many parts to take off the end of a sequence, and what to put in their place.
type Replacement = (usize, Vec<TermId>);

/// Rules that compare every two alternatives leave larger unions alone.
const MAX_COMPARED: usize = 96;

/// A rewrite rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `aa*` is `a+`.
    AdjacentCounts,
    /// `a(ba)*b` is `(ab)+`.
    Rotate,
    /// `\d+.*` is `\d.*`.
    Absorb,
    /// `(a*b)*a*` is `(a|b)*`.
    Denest,
    /// `a|b` is `[ab]`.
    Classes,
    /// `a{1,2}|a{3}` is `a{1,3}`.
    CountRanges,
    /// `ab|a.` is `a.`.
    Contained,
    /// `abc|abd` is `ab(c|d)`.
    CommonEnds,
    /// `a|bc|x(a|bc)` is `x?(a|bc)`.
    OptionalEnds,
    /// `(a{3,5})+` is `a{3,}`.
    NestedCounts,
    /// `(a*|b+)*` is `(a|b)*`.
    LoopBody,
}

impl Rule {
    /// Every rule, in the order in which they are tried.
    pub const ALL: &[Rule] = &[
        Rule::AdjacentCounts,
        Rule::Rotate,
        Rule::Absorb,
        Rule::Denest,
        Rule::Classes,
        Rule::CountRanges,
        Rule::Contained,
        Rule::CommonEnds,
        Rule::OptionalEnds,
        Rule::NestedCounts,
        Rule::LoopBody,
    ];

    /// The rules that never give a word a second way to match.
    pub const UNAMBIGUOUS: &[Rule] =
        &[Rule::AdjacentCounts, Rule::Rotate, Rule::Denest, Rule::Classes, Rule::CountRanges];

    /// Looks at a sequence whose last part is new.
    pub(crate) fn on_sequence(self, simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Replacement> {
        match self {
            Rule::AdjacentCounts => adjacent_counts::apply(simplifier, *parts.last_chunk()?),
            Rule::Rotate => rotate::apply(simplifier, parts),
            Rule::Absorb => absorb::apply(simplifier, *parts.last_chunk()?),
            Rule::Denest => denest::apply(simplifier, *parts.last_chunk()?),
            _ => None,
        }
    }

    /// Looks at sorted, distinct alternatives, and gives better ones.
    pub(crate) fn on_choice(self, simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
        match self {
            Rule::Classes => classes::apply(simplifier, parts),
            Rule::CountRanges => count_ranges::apply(simplifier, parts),
            Rule::Contained if parts.len() <= MAX_COMPARED => contained::apply(simplifier, parts),
            Rule::CommonEnds => common_ends::apply(simplifier, parts),
            Rule::OptionalEnds if parts.len() <= MAX_COMPARED => optional_ends::apply(simplifier, parts),
            _ => None,
        }
    }

    pub(crate) fn on_repeat(self, simplifier: &mut Simplifier, counted: Counted) -> Option<Counted> {
        match self {
            Rule::NestedCounts => nested_counts::apply(simplifier, counted),
            Rule::LoopBody => loop_body::apply(simplifier, counted),
            _ => None,
        }
    }
}

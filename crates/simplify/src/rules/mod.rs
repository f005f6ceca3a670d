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

use rijk_parse::Syntax;
use rijk_parse::terms::TermId;

use crate::simplifier::{Hook, Simplifier};

/// Rules that compare every two alternatives leave larger unions alone.
const MAX_COMPARED: usize = 96;

/// A rewrite rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

    fn hook(self) -> Hook {
        match self {
            Rule::AdjacentCounts => {
                Hook::Sequence(|this, parts| adjacent_counts::apply(this, *parts.last_chunk()?))
            }
            Rule::Rotate => Hook::Sequence(rotate::apply),
            Rule::Absorb => Hook::Sequence(|this, parts| absorb::apply(this, *parts.last_chunk()?)),
            Rule::Denest => Hook::Sequence(|this, parts| denest::apply(this, *parts.last_chunk()?)),
            Rule::Classes => Hook::Choice(classes::apply),
            Rule::CountRanges => Hook::Choice(count_ranges::apply),
            Rule::Contained => Hook::Choice(|this, parts| contained::apply(this, few(parts)?)),
            Rule::CommonEnds => Hook::Choice(common_ends::apply),
            Rule::OptionalEnds => Hook::Choice(|this, parts| optional_ends::apply(this, few(parts)?)),
            Rule::NestedCounts => Hook::Repeat(nested_counts::apply),
            Rule::LoopBody => Hook::Repeat(loop_body::apply),
        }
    }
}

fn few(parts: &[TermId]) -> Option<&[TermId]> {
    (parts.len() <= MAX_COMPARED).then_some(parts)
}

impl Simplifier {
    /// Operators that try these rules in this order. `syntax` says what is short.
    pub fn new(syntax: Syntax, rules: &[Rule]) -> Simplifier {
        Simplifier::with_hooks(syntax, rules.iter().map(|rule| rule.hook()).collect())
    }
}

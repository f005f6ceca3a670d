//! Walking the tree.

use std::ops::RangeInclusive;

use rijk_automata::Alphabet;

use super::Regex;
use crate::terms::{Side, Term, TermId};

/// One place in the tree of a [`Regex`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    regex: &'a Regex,
    id: TermId,
}

/// What a [`Node`] is. An anchor or a word boundary appears as the lookarounds that it means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum NodeKind<'a> {
    /// The empty language.
    Nothing,
    /// The empty word.
    Lambda,
    /// Any one of these symbols.
    Symbols(Alphabet),
    /// Any one of these UTF-16 units, some of which are halves of characters. Only an engine that reads
    /// such units has it, as JavaScript does without the `u` flag.
    CodeUnits(Vec<RangeInclusive<u16>>),
    /// Two or more parts in sequence.
    Concat(Vec<Node<'a>>),
    /// Any of two or more parts.
    Union(Vec<Node<'a>>),
    /// The words that all of two or more parts have.
    Intersection(Vec<Node<'a>>),
    /// The words over the regex's alphabet that a part lacks.
    Complement(Node<'a>),
    /// A part, repeated.
    #[non_exhaustive]
    Repeat {
        /// What is repeated.
        body: Node<'a>,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
    },
    /// A lookahead or a lookbehind.
    #[non_exhaustive]
    Look {
        /// What must match, or must not.
        body: Node<'a>,
        /// Whether it is about the text before this place.
        behind: bool,
        /// Whether the body must not match.
        negated: bool,
    },
}

impl Regex {
    /// The root of the tree. A part that is stored once appears at each of its places, so a walk over the
    /// result of a stage can take as long as printing it.
    pub fn node(&self) -> Node<'_> {
        Node { regex: self, id: self.root }
    }
}

impl<'a> Node<'a> {
    /// What is here. Takes time linear in its children or its ranges.
    pub fn kind(self) -> NodeKind<'a> {
        let node = |id| Node { id, ..self };
        let term = &self.regex.terms[self.id];
        match *term {
            Term::Nothing => NodeKind::Nothing,
            Term::Lambda => NodeKind::Lambda,
            Term::Symbol(_) | Term::Class(_) => {
                let set = term.symbols().unwrap_or_default();
                if !set.has_surrogates() {
                    return NodeKind::Symbols(self.regex.alphabet.with_codes(set));
                }
                let units = |&(first, last): &(u32, u32)| {
                    Some(first.try_into().ok()?..=last.try_into().unwrap_or(u16::MAX))
                };
                NodeKind::CodeUnits(set.ranges().iter().filter_map(units).collect())
            }
            Term::Concat(ref parts) => NodeKind::Concat(parts.iter().copied().map(node).collect()),
            Term::Union(ref parts) => NodeKind::Union(parts.iter().copied().map(node).collect()),
            Term::Intersection(ref parts) => {
                NodeKind::Intersection(parts.iter().copied().map(node).collect())
            }
            Term::Complement(body) => NodeKind::Complement(node(body)),
            Term::Repeat { body, min, max } => NodeKind::Repeat { body: node(body), min, max },
            Term::Look { body, towards, negated } => {
                NodeKind::Look { body: node(body), behind: towards == Side::Start, negated }
            }
            Term::Anchor { meaning, .. } => node(meaning).kind(),
        }
    }

    /// A copy of this part as a regex of its own, over the same alphabet.
    pub fn to_regex(self) -> Regex {
        Regex::extract(&self.regex.terms, self.id, &self.regex.alphabet)
    }
}

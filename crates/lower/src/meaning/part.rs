//! The few constructs that all syntaxes come down to.

use rijk_automata::define_id;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::{Assertion, Flags};
use rijk_syntax::GroupNumber;
use rijk_terms::Side;

use crate::Width;

define_id! {
    /// A part of a [`Meaning`](crate::Meaning).
    pub PartId
}

impl PartId {
    /// The union of no alternatives.
    pub const NOTHING: PartId = PartId::new(0);
    /// The concatenation of no factors.
    pub const EMPTY: PartId = PartId::new(1);
}

/// One operator or atom of a [`Meaning`](crate::Meaning).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// One code of the set, which may have halves of characters that the engine can never meet.
    Set(SymbolSet),
    /// An anchor or a word boundary, with the flags that say what lines and words are.
    Assertion(Assertion, Flags),
    /// Parts in sequence.
    Concat(Vec<PartId>),
    /// The alternatives, in the order in which the engine tries them.
    Union(Vec<PartId>),
    /// A part, repeated.
    Repeat {
        /// What is repeated.
        body: PartId,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
        /// Whether fewer rounds are tried first.
        is_lazy: bool,
    },
    /// A lookahead or a lookbehind.
    Look {
        /// What must match, or must not.
        body: PartId,
        /// `Start` looks behind, and `End` ahead.
        towards: Side,
        /// Whether the body must not match.
        negated: bool,
    },
    /// A part whose text a group gets.
    Capture(PartId, GroupNumber),
    /// The first way through a part, and no other.
    Atomic(PartId),
    /// Moves the start of the reported match here.
    Keep,
    /// A group's text again.
    Reference {
        /// The group.
        group: GroupNumber,
        /// How its case may differ.
        folding: Option<Folding>,
        /// The lengths that the group can have.
        width: Width,
    },
    /// Holds if the group has taken part.
    IsSet(GroupNumber),
    /// A test that reads nothing, the branch for when it holds, and the other.
    Conditional([PartId; 3]),
}

impl Part {
    /// The parts directly below this one.
    pub fn children(&self) -> &[PartId] {
        match self {
            Part::Concat(parts) | Part::Union(parts) => parts,
            Part::Conditional(parts) => parts,
            Part::Repeat { body, .. }
            | Part::Look { body, .. }
            | Part::Capture(body, _)
            | Part::Atomic(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

/// What is known of a part and of all below it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// The lengths that it can match.
    pub width: Width,
    /// The most parts on a path down from it.
    pub depth: usize,
    /// Whether it asks about a group.
    pub reads_group: bool,
    /// Whether it has alternatives or a repeat of varying count, outside any lookaround.
    pub has_choice: bool,
    /// Whether it has a repeat without bound of anything but a bare lookahead, outside any lookaround.
    pub has_loop: bool,
    /// The greatest product of nested counts.
    pub copies: u32,
}

impl Shape {
    pub(super) fn of(part: &Part, meaning: &crate::Meaning) -> Shape {
        let mut shape = Shape { copies: 1, ..Shape::default() };
        for child in part.children().iter().map(|&child| meaning.shape(child)) {
            shape.width = shape.width.then(child.width);
            shape.depth = shape.depth.max(child.depth + 1);
            shape.reads_group |= child.reads_group;
            shape.has_choice |= child.has_choice;
            shape.has_loop |= child.has_loop;
            shape.copies = shape.copies.max(child.copies);
        }
        match *part {
            Part::Set(_) => shape.width = Width::ONE,
            Part::Union(ref ways) => shape = shape.choosing(ways, meaning),
            Part::Conditional([_, yes, no]) => shape = shape.choosing(&[yes, no], meaning),
            Part::Repeat { body, min, max, .. } => {
                shape.width = shape.width.times(min, max);
                shape.has_choice |= max != Some(min);
                shape.has_loop |= max.is_none() && !matches!(meaning[body], Part::Look { .. });
                shape.copies = shape.copies.saturating_mul(max.unwrap_or(min).max(1));
            }
            Part::Look { .. } => {
                shape = Shape { width: Width::default(), has_choice: false, has_loop: false, ..shape }
            }
            Part::Reference { width, .. } => {
                let may_be_unset = meaning.ast().dialect().semantics.unset_reference_is_empty;
                let width = if may_be_unset { width.or(Width::default()) } else { width };
                shape = Shape { width, reads_group: true, ..shape };
            }
            Part::IsSet(_) => shape.reads_group = true,
            Part::Assertion(..) | Part::Concat(_) | Part::Capture(..) | Part::Atomic(_) | Part::Keep => {}
        }
        shape
    }

    fn choosing(self, ways: &[PartId], meaning: &crate::Meaning) -> Shape {
        let width = ways.iter().map(|&way| meaning.width(way)).reduce(Width::or);
        Shape { width: width.unwrap_or_default(), has_choice: width.is_some(), ..self }
    }
}

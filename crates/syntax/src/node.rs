//! The constructs of all syntaxes.

use std::fmt;
use std::ops::Range;

use rijk_automata::define_id;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::{Assertion, Flags};
use rijk_terms::Side;

define_id! {
    /// A node of an [`Ast`](crate::Ast).
    pub NodeId
}

define_id! {
    /// A pair of capturing parentheses, in order of opening. Several may share a [`GroupNumber`].
    pub CaptureId
}

/// The number by which an engine reports a group, and a pattern refers to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GroupNumber(pub u32);

impl fmt::Display for GroupNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One construct at its place.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it is.
    pub kind: Kind,
    /// Its bytes in the text, which hold those of its children.
    pub span: Range<usize>,
    /// The flags that are in force where it ends.
    pub flags: Flags,
}

/// What a [`Node`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// λ, or an alternative with nothing in it.
    Empty,
    /// What never holds: ∅, `(*FAIL)`, or the `(DEFINE)` of a conditional.
    Nothing,
    /// What only instructs the engine: `(?i)`, `(*UTF)`, `(*MARK:m)`.
    Directive,
    /// One character, or half of one for an engine that reads UTF-16 units.
    Char {
        /// Its number. That of a name in textbook notation is `FIRST_NAME` plus its index in [`Ast::names`](crate::Ast::names).
        code: u32,
        /// Whether it is written as its number, which Ruby and Java notice. No engine does for an ASCII digit.
        by_number: bool,
    },
    /// `.`, `\w`, `\p{L}` or brackets.
    Class(Class),
    /// An anchor or a word boundary.
    Assertion(Assertion),
    /// `\R`.
    LineBreak {
        /// Whether it can give back the LF of a CR LF.
        can_split: bool,
    },
    /// `\K`, which moves the start of the reported match.
    Keep,
    /// Two or more nodes in sequence.
    Concat(Vec<NodeId>),
    /// Two or more alternatives, in their order.
    Alternation(Vec<NodeId>),
    /// The words that all of two or more nodes have, in textbook notation.
    Intersection(Vec<NodeId>),
    /// The words that a node lacks, in textbook notation.
    Complement(NodeId),
    /// A node with a quantifier.
    Repeat {
        /// What is repeated.
        body: NodeId,
        /// How often.
        quantifier: Quantifier,
    },
    /// A node in parentheses.
    Group {
        /// What stands in them.
        body: NodeId,
        /// What they do.
        group: Group,
    },
    /// A group's text again. Java lets the group be missing.
    Reference(Option<GroupNumber>),
    /// A group's pattern again, or with `None` the whole pattern.
    Call(Option<CaptureId>),
    /// The test of a conditional that asks whether a group has taken part.
    IsSet(GroupNumber),
    /// `(?(test)yes|no)`: the test, and one or two branches.
    Conditional(Vec<NodeId>),
}

impl Kind {
    /// The nodes directly below this one, in the order of the text.
    pub fn children(&self) -> &[NodeId] {
        match self {
            Kind::Concat(parts)
            | Kind::Alternation(parts)
            | Kind::Intersection(parts)
            | Kind::Conditional(parts) => parts,
            Kind::Repeat { body, .. } | Kind::Group { body, .. } | Kind::Complement(body) => {
                std::slice::from_ref(body)
            }
            _ => &[],
        }
    }

    /// Whether it is a repeat that tries fewer rounds first.
    pub fn is_lazy(&self) -> bool {
        matches!(self, Kind::Repeat { quantifier, .. } if quantifier.greed == Greed::Lazy)
    }

    pub(crate) fn char(code: u32, by_number: bool) -> Kind {
        let is_digit = char::from_u32(code).is_some_and(|c| c.is_ascii_digit());
        Kind::Char { code, by_number: by_number && !is_digit }
    }

    pub(crate) fn class(set: SymbolSet) -> Kind {
        Kind::Class(Class { set, strings: Vec::new() })
    }
}

/// The members of a class, under the flags at its place. How it lists them is its spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// Its single codes, which may have halves of characters that the engine can never meet.
    pub set: SymbolSet,
    /// The members that are not one code long, the longest first. They are not folded yet.
    pub strings: Vec<Vec<u32>>,
}

/// What a pair of parentheses does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Group {
    /// It only groups, and sets the flags with these letters: `(?:…)`, `(?i-s:…)`.
    Plain(Box<str>),
    /// Ruby's `(?i)`, which is a plain group up to the end of the one around it.
    Rest(Box<str>),
    /// It captures.
    Capture(CaptureId),
    /// It keeps its first way to match.
    Atomic,
    /// A lookahead or a lookbehind.
    Look {
        /// `Start` looks behind, and `End` ahead.
        towards: Side,
        /// Whether the body must not match.
        negated: bool,
    },
    /// Its alternatives share their group numbers.
    BranchReset,
}

/// `*`, `+?`, `{2,5}` and their kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantifier {
    /// The least count.
    pub min: u32,
    /// The greatest count, if there is one.
    pub max: Option<u32>,
    /// The order in which counts are tried, with the flag `U` taken into account.
    pub greed: Greed,
    /// How the counts are written, which decides what may follow them.
    pub form: Form,
}

/// The order in which a repeat tries its counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// More rounds first.
    Greedy,
    /// Fewer rounds first.
    Lazy,
    /// More rounds first, and no other way once one is found.
    Possessive,
}

/// How the counts of a quantifier are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `*`, `+` or `?`.
    Sign,
    /// Braces with a comma.
    Range,
    /// One number.
    Exact,
}

impl Form {
    /// Whether a quantifier of this form takes a suffix with this rule.
    pub(crate) fn takes(self, rule: rijk_dialect::Suffix) -> bool {
        use rijk_dialect::Suffix;
        match rule {
            Suffix::None => false,
            Suffix::Signs => self == Form::Sign,
            Suffix::Ranges => self != Form::Exact,
            Suffix::All => true,
        }
    }
}

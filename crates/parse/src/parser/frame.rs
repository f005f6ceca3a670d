//! A group that is still open.

use std::collections::VecDeque;
use std::ops::Range;

use crate::terms::Side;
use crate::tree::NodeId;
use rijk_dialect::{Flags, Repeatable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Plain,
    /// The rest of a group after `(?i)`, in a dialect where that is a group. It has no `)` of its own.
    Flags,
    /// A capture group, by its index in the census.
    Capture(usize),
    /// The text of that group, read once more in place of a call to it.
    Call {
        capture: usize,
        return_to: usize,
    },
    Atomic,
    Look(Side, bool),
    /// `highest` is the greatest group number that a finished alternative has used.
    BranchReset {
        highest: u32,
    },
    /// The guards of its two branches. They are missing while the test, a lookaround, is still being read.
    Conditional(Option<[NodeId; 2]>),
}

/// The lookarounds around a place.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Looks {
    pub innermost: Option<Side>,
    /// Where the outermost lookbehind opens.
    pub behind_since: Option<usize>,
    pub in_negative_lookbehind: bool,
}

impl Looks {
    pub fn within(self, kind: Kind, opening: usize) -> Looks {
        let Kind::Look(towards, negated) = kind else { return self };
        let is_behind = towards == Side::Start;
        Looks {
            innermost: Some(towards),
            behind_since: self.behind_since.or(is_behind.then_some(opening)),
            in_negative_lookbehind: self.in_negative_lookbehind || is_behind && negated,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Frame {
    pub opening: usize,
    pub kind: Kind,
    /// The flags to go back to when it closes.
    pub outer_flags: Flags,
    pub opened_before: u32,
    /// Those around its content, itself included.
    pub looks: Looks,
    pub alternatives: Vec<NodeId>,
    pub alternative_start: usize,
    pub factors: Vec<NodeId>,
    /// The characters after the last factor, while case is ignored. Some engines fold a string as a whole.
    pub letters: Vec<u32>,
    /// Where each of those stands, if the tree keeps origins.
    pub letter_spans: VecDeque<Range<usize>>,
    /// Where the last factor or letter starts.
    pub last_start: usize,
    /// What a quantifier would mean here.
    pub last: Repeatable,
}

impl Frame {
    pub fn is_alternative_empty(&self) -> bool {
        self.factors.is_empty() && self.letters.is_empty()
    }
}

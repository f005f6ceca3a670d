//! A group that is still open.

use rijk_dialect::{Flags, Repeatable};
use rijk_terms::Side;

use crate::{Group, NodeId};

/// What a frame is for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Opened {
    #[default]
    Pattern,
    Group(Group),
    /// Its test is missing while that, a lookaround, is still being read.
    Conditional(Option<NodeId>),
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
    pub fn within(self, opened: &Opened, opening: usize) -> Looks {
        let &Opened::Group(Group::Look { towards, negated }) = opened else { return self };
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
    pub opened: Opened,
    /// The flags to go back to when it closes.
    pub outer_flags: Flags,
    pub opened_before: u32,
    /// In a branch reset, the greatest group number that a finished alternative has used.
    pub highest: u32,
    /// Those around its content, itself included.
    pub looks: Looks,
    pub alternatives: Vec<NodeId>,
    pub alternative_start: usize,
    pub factors: Vec<NodeId>,
    /// Whether some factor is more than a directive.
    pub has_atom: bool,
    /// What a quantifier would mean here.
    pub last: Repeatable,
}

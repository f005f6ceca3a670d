use std::ops::Range;

use rijk_priority::Root;

/// The place of a tag that is not set.
pub(crate) const UNSET: usize = usize::MAX;

/// The matches in one text, in order.
#[derive(Clone, Debug, Eq)]
pub struct Matches {
    /// For each match, the start and the end of it and of each group.
    pub(crate) places: Vec<usize>,
    pub(crate) stride: usize,
}

/// One match and its groups, as ranges of bytes.
///
/// An engine that reads UTF-16 can cut a character in half. Such a place is given as the middle of its four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match<'a>(&'a [usize]);

impl Matches {
    /// None so far.
    pub(crate) fn of(root: &Root) -> Matches {
        Matches { places: Vec::new(), stride: 2 * (root.names.len() + 1) }
    }

    /// Each match.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Match<'_>> {
        self.places.chunks_exact(self.stride).map(Match)
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }
}

impl PartialEq for Matches {
    fn eq(&self, other: &Matches) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<'a> Match<'a> {
    /// Where the match is.
    pub fn span(self) -> Range<usize> {
        self.0[0]..self.0[1]
    }

    /// What a group holds, or `None` if it took no part or is not there. Group 0 is the match.
    pub fn group(self, number: usize) -> Option<Range<usize>> {
        self.groups().nth(number).flatten()
    }

    /// Each [`group`](Self::group), from number 0 on.
    pub fn groups(self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> + use<'a> {
        self.0.chunks_exact(2).map(|ends| (ends[1] != UNSET).then_some(ends[0]..ends[1]))
    }
}

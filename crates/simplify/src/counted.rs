//! Every term seen as a repetition, and sequences seen from either end.

use rijk_parse::terms::{Side, TermId};

/// `body`, from `min` to `max` times. A term that is no repetition is itself, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counted {
    pub body: TermId,
    pub min: u64,
    pub max: u64,
}

/// The `max` of an unbounded repetition. Arithmetic on counts saturates, which keeps it.
pub(crate) const UNBOUNDED: u64 = u64::MAX;

impl Counted {
    /// The fields of a `Term::Repeat`.
    pub fn new(body: TermId, min: u32, max: Option<u32>) -> Counted {
        Counted { body, min: min.into(), max: max.map_or(UNBOUNDED, u64::from) }
    }

    pub fn is_unbounded(self) -> bool {
        self.max == UNBOUNDED
    }

    /// Whether a term can hold these counts.
    pub fn fits(self) -> bool {
        self.min <= u32::MAX.into() && (self.is_unbounded() || self.max <= u32::MAX.into())
    }

    /// This many copies, then `min` to `max` more.
    pub fn plus(self, min: u64, max: u64) -> Counted {
        Counted { min: self.min.saturating_add(min), max: self.max.saturating_add(max), ..self }
    }
}

/// The part at one end of a sequence, and the others.
pub(crate) fn split_at_end(parts: &[TermId], side: Side) -> Option<(TermId, &[TermId])> {
    let (&end, rest) = if side == Side::Start { parts.split_first()? } else { parts.split_last()? };
    Some((end, rest))
}

//! The dense table of a DFA over bytes.

use std::task::Poll;

/// A state of a [`ByteDfa`], as the place where its row begins. That saves a multiplication for each byte.
pub type Offset = u32;

/// A complete DFA over UTF-8 bytes, for those who run it or write it out. It changes in lockstep with the stages.
///
/// A row has the next state for each class of bytes, and then the state's *verdict*. That is 0 if it rejects, and
/// otherwise one more than the rule that it accepts by.
///
/// For rules in context, a greater number stands there in some rows. Its excess is a *link*: from a history to the
/// start of a token, or from a token to its lookahead. In a lookahead, it is a verdict that no more text can change.
#[derive(Clone, Debug)]
pub struct ByteDfa {
    pub(crate) classes: [u8; 256],
    pub(crate) class_count: usize,
    /// The dead state first, and then any that accepts whatever follows. Those inside characters come last.
    pub(crate) rows: Vec<u32>,
    pub(crate) start: Offset,
    pub(crate) last_certain: Offset,
    /// The greatest verdict.
    pub(crate) last_rule: u32,
    /// The history of the empty text, for rules in context. Then `start` has only the moves that every history allows.
    pub(crate) history: Option<Offset>,
}

impl ByteDfa {
    /// The state from which nothing is accepted.
    pub const DEAD: Offset = 0;

    /// The class of each byte.
    pub fn classes(&self) -> &[u8; 256] {
        &self.classes
    }

    /// The entries in one row, the verdict included.
    #[inline]
    pub fn stride(&self) -> usize {
        self.class_count + 1
    }

    /// All rows.
    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.rows.len() / self.stride()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = Offset> + use<> {
        (0..self.rows.len() as u32).step_by(self.stride())
    }

    /// A state's place among all.
    #[inline]
    pub fn index(&self, state: Offset) -> usize {
        state as usize / self.stride()
    }

    /// Where a run begins.
    #[inline]
    pub fn start(&self) -> Offset {
        self.start
    }

    /// No text changes the verdict of a state up to this one.
    #[inline]
    pub fn last_certain(&self) -> Offset {
        self.last_certain
    }

    /// Where a byte leads.
    #[inline]
    pub fn next(&self, state: Offset, byte: u8) -> Offset {
        self.rows[state as usize + usize::from(self.classes[usize::from(byte)])]
    }

    /// The rule that a state accepts by, if it accepts.
    #[inline]
    pub fn rule(&self, state: Offset) -> Option<usize> {
        let rule = self.rows[state as usize + self.class_count].wrapping_sub(1);
        (rule < self.last_rule).then_some(rule as usize)
    }

    /// The link of a state, if it has one.
    #[inline]
    pub fn link(&self, state: Offset) -> Option<Offset> {
        self.rows[state as usize + self.class_count].checked_sub(self.last_rule)?.checked_sub(1)
    }

    /// The history of the empty text and the greatest verdict, if rules see their context.
    pub fn context(&self) -> Option<(Offset, u32)> {
        self.history.map(|history| (history, self.last_rule))
    }

    /// The rule that a lookahead decides for, unless that depends on text after `rest`.
    pub fn look_ahead(&self, mut state: Offset, rest: &[u8], is_all: bool) -> Poll<Option<usize>> {
        let mut bytes = rest.iter();
        while state != ByteDfa::DEAD {
            state = match (self.link(state), bytes.next()) {
                (Some(verdict), _) => return Poll::Ready((verdict as usize).checked_sub(1)),
                (None, Some(&byte)) => self.next(state, byte),
                (None, None) if is_all => return Poll::Ready(self.rule(state)),
                (None, None) => return Poll::Pending,
            };
        }
        Poll::Ready(None)
    }

    pub(crate) fn after(&self, state: Offset, text: &[u8]) -> Offset {
        text.iter().fold(state, |state, &byte| self.next(state, byte))
    }

    /// Whether a state accepts.
    #[inline]
    pub fn accepts(&self, state: Offset) -> bool {
        self.rule(state).is_some()
    }
}

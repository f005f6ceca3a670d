//! The dense table of a DFA over bytes.

/// A state of a [`ByteDfa`], as the place where its row begins. That saves a multiplication for each byte.
pub type Offset = u32;

/// A complete DFA over UTF-8 bytes, for those who run it or write it out. It changes in lockstep with the stages.
///
/// A row has the next state for each class of bytes, and then the state's *verdict*. That is 0 if it rejects, and
/// otherwise one more than the rule that it accepts by.
#[derive(Clone, Debug)]
pub struct ByteDfa {
    pub(crate) classes: [u8; 256],
    pub(crate) class_count: usize,
    /// The dead state first, and then any that accepts whatever follows. Those inside characters come last.
    pub(crate) rows: Vec<u32>,
    pub(crate) start: Offset,
    pub(crate) last_certain: Offset,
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
        (self.rows[state as usize + self.class_count] as usize).checked_sub(1)
    }

    /// Whether a state accepts.
    #[inline]
    pub fn accepts(&self, state: Offset) -> bool {
        self.rule(state).is_some()
    }
}

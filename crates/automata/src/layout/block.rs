use crate::StateId;

/// Which of 32 consecutive states belong to a set.
///
/// A set of states is a slice of its non-empty blocks, in order. That is one machine word for a small
/// automaton, a short list for a sparse set, and a bit set for a dense one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block(u64);

impl Block {
    /// The states in one block.
    pub const STATES: usize = 32;

    /// The block whose bit b stands for the state 32 · `index` + b.
    #[inline]
    pub fn new(index: usize, bits: u32) -> Block {
        Block((index as u64) << 32 | u64::from(bits))
    }

    /// The block that holds `state` alone.
    #[inline]
    pub fn of(state: StateId) -> Block {
        Block::new(state.index() / Block::STATES, 1 << (state.index() % Block::STATES))
    }

    /// Which word of a bit set this is.
    #[inline]
    pub fn index(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// A bit for each state.
    #[inline]
    pub fn bits(self) -> u32 {
        self.0 as u32
    }

    /// The index and the bits in one number, for hashing.
    #[inline]
    pub fn packed(self) -> u64 {
        self.0
    }

    /// Whether one of these states is in a bit set of all states.
    #[inline]
    pub fn meets(self, bit_set: &[u32]) -> bool {
        bit_set[self.index()] & self.bits() != 0
    }

    /// Whether every state of one set is in another.
    #[inline]
    pub fn is_subset(inner: &[Block], outer: &[Block]) -> bool {
        let mut rest = outer.iter();
        let is_in_rest = |block: &Block| match rest.find(|other| other.index() >= block.index()) {
            Some(other) => other.index() == block.index() && block.bits() & !other.bits() == 0,
            None => false,
        };
        inner.len() <= outer.len() && inner.iter().all(is_in_rest)
    }

    /// The states, in order.
    #[inline]
    pub fn states(self) -> impl Iterator<Item = StateId> {
        let first = self.index() * Block::STATES;
        let mut rest = self.bits();
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros())?;
            rest &= rest - 1;
            Some(StateId::new(first + bit as usize))
        })
    }
}

/// The states of a set, in order.
#[inline]
pub fn members(set: &[Block]) -> impl Iterator<Item = StateId> + '_ {
    set.iter().flat_map(|block| block.states())
}

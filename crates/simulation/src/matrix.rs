use rijk_automata::StateId;
use rijk_automata::layout::Block;

/// A relation on states, as a bit set for each.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    words: Vec<u32>,
    /// The words in one row.
    width: usize,
}

impl Matrix {
    /// The empty relation.
    pub fn new(states: usize) -> Matrix {
        let width = states.div_ceil(Block::STATES);
        Matrix { words: vec![0; states * width], width }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, state: StateId) -> &[u32] {
        &self.words[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, state: StateId) -> &mut [u32] {
        &mut self.words[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn has(&self, row: StateId, column: StateId) -> bool {
        Block::of(column).meets(self.row(row))
    }

    /// The states in one row, in order.
    #[inline]
    pub fn states(&self, row: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.row(row).iter().enumerate().flat_map(|(index, &bits)| Block::new(index, bits).states())
    }
}

/// Adds a state to a bit set.
#[inline]
pub(crate) fn insert(bit_set: &mut [u32], state: StateId) {
    let block = Block::of(state);
    bit_set[block.index()] |= block.bits();
}

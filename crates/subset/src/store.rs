//! Sets of states as packed bit sets, and a store that numbers them.

use super::{IdTable, Rows};
use crate::StateId;

/// 32 consecutive states: their block's number in the high half, and their bits in the low half.
///
/// A subset is its non-empty blocks in order. That is one machine word for a small automaton, a
/// short list for a sparse set, and a bit set for a dense one.
pub type Block = u64;

/// The states of a subset, in order.
#[inline]
pub fn members(subset: &[Block]) -> impl Iterator<Item = StateId> + '_ {
    subset.iter().flat_map(|&block| {
        let (base, mut bits) = ((block >> 32) as usize * 32, block as u32);
        std::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(StateId::new(base + bit as usize))
        })
    })
}

/// Whether two subsets are the same. Comparing slices calls `memcmp`, which is too much for one word.
#[inline]
pub fn are_equal(a: &[Block], b: &[Block]) -> bool {
    if let ([a], [b]) = (a, b) { a == b } else { a == b }
}

/// Numbers subsets in the order in which they are first seen.
#[derive(Debug, Default)]
pub struct SubsetStore {
    /// The subsets by id.
    pub subsets: Rows<Block>,
    /// The id of each subset, by its [`hash`](Self::hash).
    pub table: IdTable,
}

impl SubsetStore {
    /// An empty store with room for about `expected` subsets.
    pub fn new(expected: usize) -> SubsetStore {
        let expected = expected.clamp(8, 1 << 11);
        SubsetStore { subsets: Rows::with_capacity(expected, expected), table: IdTable::new(expected) }
    }

    /// The hash that the table goes by.
    #[inline]
    pub fn hash(subset: &[Block]) -> u32 {
        // Each block names its own position, so a sum will do, and its terms do not wait for each other.
        let mix = |&block: &Block| {
            let product = u128::from(block ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
            product as u64 ^ (product >> 64) as u64
        };
        (subset.iter().map(mix).fold(0, u64::wrapping_add).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as u32
    }

    /// The memory in use, with that of the next growth if `more` subsets would cause one.
    #[inline]
    pub fn bytes(&self, more: usize) -> usize {
        self.subsets.bytes() + self.table.bytes(self.subsets.len() + more)
    }

    /// The id of a subset, which is the next free one if it is new.
    #[inline]
    pub fn intern(&mut self, hash: u32, subset: &[Block]) -> usize {
        let next = self.subsets.len();
        if !self.table.has_room_for(next + 1) {
            self.grow();
        }
        self.table.find(hash, |id| are_equal(&self.subsets[id], subset)).unwrap_or_else(|slot| {
            self.subsets.push_row(subset.iter().copied());
            self.table.set(slot, hash, next);
            next
        })
    }

    #[cold]
    fn grow(&mut self) {
        let larger = IdTable::new(self.subsets.len() + 1);
        larger.finish_refill(&larger.refill(&self.table, 0, 1));
        self.table = larger;
    }
}

//! Numbers sets of states.

use std::ops::Index;

use rijk_automata::define_id;
use rijk_automata::layout::{Block, Rows};

use crate::id_table::IdTable;

define_id! {
    /// A set of states in a [`SubsetStore`].
    pub SubsetId
}

/// Whether two subsets are the same. Comparing slices calls `memcmp`, which is too much for one word.
#[inline]
pub(crate) fn are_equal(a: &[Block], b: &[Block]) -> bool {
    if let ([a], [b]) = (a, b) { a == b } else { a == b }
}

/// Numbers subsets in the order in which they are first seen.
#[derive(Debug, Default)]
pub struct SubsetStore {
    pub(crate) subsets: Rows<Block>,
    /// The id of each subset, by its [`hash`](Self::hash).
    pub(crate) ids: IdTable,
}

impl SubsetStore {
    /// An empty store with room for about `expected` subsets.
    pub fn new(expected: usize) -> SubsetStore {
        let expected = expected.clamp(8, 1 << 11);
        SubsetStore { subsets: Rows::with_capacity(expected, expected), ids: IdTable::new(expected) }
    }

    /// The number of subsets.
    #[inline]
    pub fn len(&self) -> usize {
        self.subsets.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.subsets.is_empty()
    }

    /// The memory in use, with that of the next growth if `more` subsets would cause one.
    #[inline]
    pub fn bytes(&self, more: usize) -> usize {
        self.subsets.bytes() + self.ids.bytes(self.len() + more)
    }

    /// The id of a subset, which is the next free one if it is new. Takes time linear in its blocks.
    #[inline]
    pub fn insert(&mut self, subset: &[Block]) -> SubsetId {
        self.insert_hashed(SubsetStore::hash(subset), subset)
    }

    #[inline]
    pub(crate) fn hash(subset: &[Block]) -> u32 {
        // Each block names its own position, so a sum will do, and its terms do not wait for each other.
        let mix = |block: &Block| {
            let product = u128::from(block.packed() ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
            product as u64 ^ (product >> 64) as u64
        };
        (subset.iter().map(mix).fold(0, u64::wrapping_add).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as u32
    }

    #[inline]
    pub(crate) fn insert_hashed(&mut self, hash: u32, subset: &[Block]) -> SubsetId {
        let next = self.len();
        if !self.ids.has_room_for(next + 1) {
            self.grow();
        }
        match self.ids.find(hash, |id| are_equal(&self.subsets[id], subset)) {
            Ok(known) => SubsetId::new(known),
            Err(free_slot) => {
                self.subsets.push_row(subset.iter().copied());
                self.ids.set(free_slot, hash, next);
                SubsetId::new(next)
            }
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = IdTable::new(self.len() + 1);
        larger.finish_refill(&larger.refill(&self.ids, 0, 1));
        self.ids = larger;
    }
}

impl Index<SubsetId> for SubsetStore {
    type Output = [Block];
    #[inline]
    fn index(&self, id: SubsetId) -> &[Block] {
        &self.subsets[id.index()]
    }
}

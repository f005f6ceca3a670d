//! Sets of states as packed bit sets, and a store that numbers them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::Rows;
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

/// Numbers subsets in the order in which they are first seen.
///
/// Each slot of the open-addressing table holds a hash in its high half and one more than an id in
/// its low half. The top bits of the hash pick the slot, so growing the table reads no subset.
#[derive(Debug)]
pub struct SubsetStore {
    /// The subsets by id. Whoever pushes here must also [`settle`](Self::settle) a slot.
    pub subsets: Rows<Block>,
    slots: Vec<AtomicU64>,
    shift: u32,
}

/// Below this many slots, threads cost more than they save.
const PARALLEL_SLOTS: usize = 1 << 16;

fn slot_value(hash: u32, id: usize) -> u64 {
    u64::from(hash) << 32 | (id as u64 + 1)
}

fn slot_id(value: u64) -> usize {
    value as u32 as usize - 1
}

impl SubsetStore {
    /// An empty store with room for about `expected` subsets.
    pub fn new(expected: usize) -> SubsetStore {
        let slots = (2 * expected).clamp(16, 1 << 12).next_power_of_two();
        let subsets = Rows::with_capacity(slots / 2, slots / 2);
        SubsetStore {
            subsets,
            slots: (0..slots).map(|_| AtomicU64::new(0)).collect(),
            shift: 32 - slots.ilog2(),
        }
    }

    /// The hash that the other methods take.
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
        let growth = self.slots_for(more).unwrap_or(0);
        self.subsets.bytes() + 8 * (self.slots.len() + growth)
    }

    /// Reads the first slot of each hash, so that the cache misses of later look-ups overlap.
    #[inline]
    pub fn prefetch(&self, hashes: &[u32]) {
        if self.slots.len() >= PARALLEL_SLOTS {
            std::hint::black_box(
                hashes.iter().fold(0, |all, &hash| all ^ self.slots[self.home(hash)].load(Relaxed)),
            );
        }
    }

    /// The id of a subset, if it has one.
    #[inline]
    pub fn find(&self, hash: u32, subset: &[Block]) -> Option<usize> {
        self.probe(hash, subset).ok()
    }

    /// The id of a subset, which is the next free one if it is new.
    #[inline]
    pub fn intern(&mut self, hash: u32, subset: &[Block]) -> usize {
        self.reserve(1);
        self.probe(hash, subset).unwrap_or_else(|slot| {
            let id = self.subsets.len();
            self.subsets.push_row(subset.iter().copied());
            self.settle(slot, hash, id);
            id
        })
    }

    /// Finds a slot for a subset that is not stored, under a provisional id above all real ones.
    /// Equal subsets, by `equals`, share a slot, which ends up with the least of their ids however
    /// the threads interleave.
    #[inline]
    pub fn claim(&self, hash: u32, id: usize, equals: impl Fn(usize) -> bool) -> usize {
        let mut slot = self.home(hash);
        loop {
            let mut value = self.slots[slot].load(Relaxed);
            if value == 0 {
                match self.slots[slot].compare_exchange(0, slot_value(hash, id), Relaxed, Relaxed) {
                    Ok(_) => return slot,
                    Err(rival) => value = rival,
                }
            }
            if (value >> 32) as u32 == hash && slot_id(value) >= self.subsets.len() && equals(slot_id(value))
            {
                self.slots[slot].fetch_min(slot_value(hash, id), Relaxed);
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The id in a claimed slot.
    #[inline]
    pub fn owner(&self, slot: usize) -> usize {
        slot_id(self.slots[slot].load(Relaxed))
    }

    /// Gives a slot its real id.
    #[inline]
    pub fn settle(&self, slot: usize, hash: u32, id: usize) {
        self.slots[slot].store(slot_value(hash, id), Relaxed);
    }

    /// Makes room in the table for `more` subsets.
    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if let Some(slots) = self.slots_for(more) {
            self.grow(slots);
        }
    }

    #[inline]
    fn slots_for(&self, more: usize) -> Option<usize> {
        let needed = 2 * (self.subsets.len() + more);
        (needed > self.slots.len()).then(|| needed.next_power_of_two())
    }

    #[cold]
    fn grow(&mut self, slots: usize) {
        // Each part of the new table is filled from the matching part of the old one, with no
        // contention. The few entries that probing carries across a border are placed afterwards.
        let empty = |_| AtomicU64::new(0);
        let parallel = slots > PARALLEL_SLOTS;
        let fresh = if parallel {
            (0..slots).into_par_iter().map(empty).collect()
        } else {
            (0..slots).map(empty).collect()
        };
        let old = std::mem::replace(&mut self.slots, fresh);
        let (part, shift) = (slots.min(PARALLEL_SLOTS), 32 - slots.ilog2());
        let old_part = (part / (slots / old.len())).max(1);
        let fill = |(index, (new, old)): (usize, (&mut [AtomicU64], &[AtomicU64]))| -> Vec<u64> {
            let mut place = |value: u64| {
                let home = ((value >> 32 >> shift) as usize).checked_sub(index * part)?;
                new.get_mut(home..)?
                    .iter_mut()
                    .map(AtomicU64::get_mut)
                    .find(|slot| **slot == 0)
                    .map(|slot| *slot = value)
            };
            old.iter()
                .map(|slot| slot.load(Relaxed))
                .filter(|&value| value != 0 && place(value).is_none())
                .collect()
        };
        let strays = if parallel {
            self.slots
                .par_chunks_mut(part)
                .zip(old.par_chunks(old_part))
                .enumerate()
                .flat_map_iter(fill)
                .collect()
        } else {
            fill((0, (&mut self.slots, &old)))
        };
        self.shift = shift;
        for value in strays {
            self.claim((value >> 32) as u32, slot_id(value), |_| false);
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> self.shift) as usize
    }

    /// The subset's id, or else the free slot where it belongs.
    #[inline]
    fn probe(&self, hash: u32, subset: &[Block]) -> Result<usize, usize> {
        let mut slot = self.home(hash);
        loop {
            let value = self.slots[slot].load(Relaxed);
            if value == 0 {
                return Err(slot);
            }
            if (value >> 32) as u32 == hash && self.subsets[slot_id(value)].iter().eq(subset) {
                return Ok(slot_id(value));
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

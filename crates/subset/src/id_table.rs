//! A hash table of ids that several threads can fill at once. It holds no keys; callers compare them.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Open addressing. A slot has a hash in its high half and one more than an id in its low half. The
/// top bits of the hash pick the slot, so growing reads no key and walks both tables in order.
#[derive(Debug, Default)]
pub(crate) struct IdTable {
    /// A power of two, at most half of them taken. Zero is a free slot.
    slots: Vec<AtomicU64>,
    /// Turns a hash into its slot.
    shift: u32,
}

/// Below this many slots, the table is in the cache anyway.
const CACHED_SLOTS: usize = 1 << 15;

fn entry(hash: u32, id: usize) -> u64 {
    u64::from(hash) << 32 | (id as u64 + 1)
}

fn parts(entry: u64) -> (u32, usize) {
    ((entry >> 32) as u32, entry as u32 as usize - 1)
}

impl IdTable {
    /// An empty table with room for `ids` ids.
    pub fn new(ids: usize) -> IdTable {
        let slots = (2 * ids).next_power_of_two().max(16);
        // Zeroed memory from the system is not touched until it is used, by whichever thread.
        IdTable {
            slots: vec![0; slots].into_iter().map(AtomicU64::new).collect(),
            shift: 32u32.saturating_sub(slots.ilog2()),
        }
    }

    /// Whether it can hold `ids` ids.
    #[inline]
    pub fn has_room_for(&self, ids: usize) -> bool {
        2 * ids <= self.slots.len()
    }

    /// The memory in use, with that of a larger table if `ids` ids need one.
    #[inline]
    pub fn bytes(&self, ids: usize) -> usize {
        let new_slots = if self.has_room_for(ids) { 0 } else { (2 * ids).next_power_of_two() };
        size_of::<AtomicU64>() * (self.slots.len() + new_slots)
    }

    /// Reads the first slot of each hash, so that the cache misses of later look-ups overlap.
    #[inline]
    pub fn prefetch(&self, hashes: &[u32]) {
        if self.slots.len() > CACHED_SLOTS && hashes.len() > 1 {
            std::hint::black_box(
                hashes.iter().fold(0, |all, &hash| all ^ self.slots[self.home(hash)].load(Relaxed)),
            );
        }
    }

    /// The id with this hash that `is_wanted`, or else the free slot where it belongs.
    #[inline]
    pub fn find(&self, hash: u32, is_wanted: impl Fn(usize) -> bool) -> Result<usize, usize> {
        let mut slot = self.home(hash);
        loop {
            match self.slots[slot].load(Relaxed) {
                0 => return Err(slot),
                found if parts(found).0 == hash && is_wanted(parts(found).1) => return Ok(parts(found).1),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Enters an id while other threads do. Ids with equal keys share a slot, which keeps the least.
    /// Returns the slot, and the greater of the two ids if it was taken already.
    #[inline]
    pub fn claim(
        &self,
        hash: u32,
        id: usize,
        has_equal_key: impl Fn(usize) -> bool,
    ) -> (usize, Option<usize>) {
        let mut slot = self.home(hash);
        loop {
            let found = match self.slots[slot].load(Relaxed) {
                0 => match self.slots[slot].compare_exchange(0, entry(hash, id), Relaxed, Relaxed) {
                    Ok(_) => return (slot, None),
                    Err(rival) => rival,
                },
                found => found,
            };
            if parts(found).0 == hash && has_equal_key(parts(found).1) {
                return (slot, Some(id.max(parts(self.slots[slot].fetch_min(entry(hash, id), Relaxed)).1)));
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The id in a slot that is taken.
    #[cfg(feature = "parallel")]
    #[inline]
    pub fn owner(&self, slot: usize) -> usize {
        parts(self.slots[slot].load(Relaxed)).1
    }

    /// Puts an id in a slot that no other thread is writing.
    #[inline]
    pub fn set(&self, slot: usize, hash: u32, id: usize) {
        self.slots[slot].store(entry(hash, id), Relaxed);
    }

    /// Fills one of `count` parts of this new table from the same part of a smaller one. The few
    /// entries that probing carries across a border are returned, for [`finish_refill`](Self::finish_refill).
    pub fn refill(&self, old: &IdTable, part: usize, count: usize) -> Vec<u64> {
        let range =
            |table: &IdTable| table.slots.len() * part / count..table.slots.len() * (part + 1) / count;
        let own = &self.slots[range(self)];
        // A fresh page that is read first faults twice.
        own.iter().step_by(512).for_each(|slot| slot.store(0, Relaxed));
        let first = range(self).start;
        let mut overflow = Vec::new();
        for found in old.slots[range(old)].iter().map(|slot| slot.load(Relaxed)).filter(|&found| found != 0) {
            let onwards = self.home(parts(found).0).checked_sub(first).and_then(|home| own.get(home..));
            match onwards.and_then(|slots| slots.iter().find(|slot| slot.load(Relaxed) == 0)) {
                Some(free) => free.store(found, Relaxed),
                None => overflow.push(found),
            }
        }
        overflow
    }

    /// Enters what [`refill`](Self::refill) returned, once every part is filled.
    pub fn finish_refill(&self, overflow: &[u64]) {
        for (hash, id) in overflow.iter().copied().map(parts) {
            self.claim(hash, id, |_| false);
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> self.shift) as usize
    }
}

//! Finds the states with equal signatures.

#[cfg(feature = "parallel")]
use rayon::prelude::*;
use rijk_automata::StateId;

/// Slots are read this many at a time before they are used, so that their cache misses overlap.
const BATCH: usize = 32;

/// Below this many states, threads cost more than they save.
#[cfg(feature = "parallel")]
const PARALLEL_STATES: usize = 1 << 17;

/// Each shard reads all hashes, so more than this many gain nothing.
#[cfg(feature = "parallel")]
const MOST_SHARDS: usize = 8;

/// Each state whose hash and key an earlier one has, with the first that has them, in order. Takes O(n).
pub(crate) fn duplicates<K: PartialEq>(
    hashes: &[u32],
    key: impl Fn(StateId) -> K + Sync,
) -> Vec<(StateId, StateId)> {
    #[cfg(feature = "parallel")]
    if hashes.len() >= PARALLEL_STATES && rayon::current_num_threads() > 1 {
        let shards = rayon::current_num_threads().min(MOST_SHARDS);
        let mut all: Vec<_> = (0..shards)
            .into_par_iter()
            .flat_map_iter(|shard| in_shard(hashes, &key, shard, shards))
            .collect();
        all.sort();
        return all;
    }
    in_shard(hashes, &key, 0, 1)
}

/// The top bits of a hash pick its shard, and the low bits its slot in that shard's table.
fn in_shard<K: PartialEq>(
    hashes: &[u32],
    key: impl Fn(StateId) -> K,
    shard: usize,
    shards: usize,
) -> Vec<(StateId, StateId)> {
    let is_own = |&state: &StateId| (u64::from(hashes[state]) * shards as u64) >> 32 == shard as u64;
    let own: Vec<StateId> = (0..hashes.len()).map(StateId::new).filter(is_own).collect();
    // Open addressing. A slot holds one more than a state, so that fresh memory is an empty table.
    let mut table = vec![0u32; (3 * own.len() / 2 + 1).next_power_of_two()];
    let mask = table.len() - 1;
    let mut found = Vec::new();
    for batch in own.chunks(BATCH) {
        std::hint::black_box(batch.iter().fold(0, |all, &state| all ^ table[hashes[state] as usize & mask]));
        for &state in batch {
            let mut slot = hashes[state] as usize & mask;
            loop {
                let Some(other) = (table[slot] as usize).checked_sub(1).map(StateId::new) else {
                    table[slot] = state.index() as u32 + 1;
                    break;
                };
                if hashes[other] == hashes[state] && key(other) == key(state) {
                    found.push((state, other));
                    break;
                }
                slot = (slot + 1) & mask;
            }
        }
    }
    found
}

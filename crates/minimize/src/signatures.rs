//! A head start for large DFAs: Moore's rounds on hashes, which stream through memory where
//! Hopcroft's algorithm jumps about in it.
//!
//! States with the same language always get the same hash, so grouping by hash never separates too
//! much. Whether it separates enough is then checked exactly, so a collision only costs time.

use rayon::prelude::*;
use rijk_automata::raw::{Graph, Meter};
use rijk_automata::{Result, StateId};

/// Below this many states the tables fit the cache, and Hopcroft's algorithm alone is as fast.
const MIN_STATES: usize = 1 << 13;

/// Below this many moves, threads cost more than they save.
const PARALLEL_MOVES: usize = 1 << 16;

/// The number of distinct hashes is estimated from about this many of them.
const SAMPLE: usize = 1 << 11;

/// A partition that the final one refines, and whether it is the final one. Takes O(m log n).
pub(crate) fn guess(graph: &Graph, meter: &Meter) -> Result<Option<(Vec<u32>, bool)>> {
    if graph.len() < MIN_STATES {
        return Ok(None);
    }
    let mut hashes: Vec<u32> = graph.finals.iter().map(|&is_final| 1 + u32::from(is_final)).collect();
    let mut older = vec![0; graph.len()];
    let mut distinct = 0;
    for round in 1..=2 * graph.len().ilog2() {
        meter.check_time()?;
        std::mem::swap(&mut hashes, &mut older);
        rehash(graph, &older, &mut hashes);
        // The rounds go on while they multiply the blocks; a slow trickle suits Hopcroft better.
        if round % 2 == 0 {
            let before = std::mem::replace(&mut distinct, estimate_distinct(&hashes));
            if round >= 6 && 4 * distinct <= 5 * before {
                break;
            }
        }
    }
    if distinct < graph.len() / 64 {
        return Ok(None);
    }
    let (blocks, firsts) = group(graph, &hashes, &older);
    let is_stable = |state: StateId| {
        let first = firsts[blocks[state] as usize];
        let row = |state| graph.moves.of(state).iter().map(|m| (m.label, blocks[m.target]));
        first == state || row(first).eq(row(state))
    };
    let is_final = firsts.len() == graph.len() || graph.states().all(is_stable);
    Ok(Some((blocks, is_final)))
}

fn rehash(graph: &Graph, old: &[u32], new: &mut [u32]) {
    const CHUNK: usize = 1 << 12;
    let fill = |(chunk, new): (usize, &mut [u32])| {
        for (state, hash) in (chunk * CHUNK..).zip(new) {
            let mix =
                |hash: u64, part: u64| (hash.rotate_left(29) ^ part).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let parts =
                graph.moves[state].iter().map(|m| u64::from(m.label) << 32 | u64::from(old[m.target]));
            *hash = (mix(parts.fold(mix(1, old[state].into()), mix), 0) >> 32) as u32;
        }
    };
    if graph.moves.item_count() >= PARALLEL_MOVES {
        new.par_chunks_mut(CHUNK).enumerate().for_each(fill);
    } else {
        new.chunks_mut(CHUNK).enumerate().for_each(fill);
    }
}

/// Counts the distinct hashes among a regular sample of states. Repeats within the sample say how
/// many there are in all, as in the birthday problem.
fn estimate_distinct(hashes: &[u32]) -> usize {
    let scatter = |i: usize| (i as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    let size = (8 * hashes.len().isqrt()).max(SAMPLE);
    let mut picks: Vec<usize> =
        (0..size).map(|i| ((scatter(i) * hashes.len() as u64) >> 32) as usize).collect();
    picks.sort_unstable();
    picks.dedup();
    let mut sample: Vec<u32> = picks.iter().map(|&state| hashes[state]).collect();
    sample.sort_unstable();
    let repeats = sample.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let (seen, size) = (sample.len() - repeats, sample.len());
    if 2 * seen < size { seen } else { (size * size / (2 * repeats + 1)).min(hashes.len()) }
}

/// Numbers the states by their last two hashes and their finality, and gives each number's first state.
fn group(graph: &Graph, hashes: &[u32], older: &[u32]) -> (Vec<u32>, Vec<StateId>) {
    const FREE: u32 = u32::MAX;
    let mut table = vec![FREE; (2 * graph.len()).next_power_of_two()];
    let mask = table.len() - 1;
    let key = |state: usize| (hashes[state], older[state], graph.finals[state]);
    let (mut blocks, mut firsts) = (Vec::with_capacity(graph.len()), Vec::new());
    for (state, &hash) in hashes.iter().enumerate() {
        let mut slot = hash as usize & mask;
        while table[slot] != FREE && key(table[slot] as usize) != key(state) {
            slot = (slot + 1) & mask;
        }
        if table[slot] == FREE {
            table[slot] = state as u32;
            blocks.push(firsts.len() as u32);
            firsts.push(StateId::new(state));
        } else {
            blocks.push(blocks[table[slot] as usize]);
        }
    }
    (blocks, firsts)
}

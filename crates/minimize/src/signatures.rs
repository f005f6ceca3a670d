//! A head start for large DFAs: Moore's rounds on hashes, which stream through memory where
//! Hopcroft's algorithm jumps about in it.
//!
//! States with the same language always get the same hash, so grouping by hash never separates too
//! much. Whether it separates enough is then checked exactly, so a collision only costs time.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use rijk_automata::raw::{Crew, Graph, Meter, Shared};
use rijk_automata::{Result, StateId};

/// Below this many states the tables fit the cache, and Hopcroft's algorithm alone is as fast.
const MIN_STATES: usize = 1 << 13;

/// Below this many moves, threads cost more than they save.
const PARALLEL_MOVES: usize = 1 << 17;

/// What the hashes say.
pub(crate) enum Guess {
    /// No two states have the same language.
    AllDistinct,
    /// The block of each state, with no more to split.
    Final(Vec<u32>),
    /// Blocks that Hopcroft's algorithm has to refine.
    Coarse(Vec<u32>),
}

fn mix(value: u64) -> u32 {
    let product = u128::from(value ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
    let folded = product as u64 ^ (product >> 64) as u64;
    (folded ^ folded >> 32) as u32
}

/// Takes O(m log n). There is no guess for a small DFA, or if the rounds get nowhere.
pub(crate) fn guess(graph: &Graph, meter: &Meter) -> Result<Option<Guess>> {
    if graph.len() < MIN_STATES {
        return Ok(None);
    }
    let Some([hashes, older]) = rounds(graph, meter)? else { return Ok(None) };
    let key = |state: usize| (hashes[state], older[state], graph.finals[state]);
    let twins = twins(&hashes, key);
    if twins.is_empty() {
        return Ok(Some(Guess::AllDistinct));
    }
    let (mut blocks, mut count, mut pending) =
        (Vec::<u32>::with_capacity(graph.len()), 0, twins.iter().peekable());
    for state in graph.states() {
        let twin = pending.next_if(|twin| twin.0 == state);
        blocks.push(twin.map_or(count, |twin| blocks[twin.1]));
        count += u32::from(twin.is_none());
    }
    let row = |state| graph.moves.of(state).iter().map(|m| (m.label, blocks[m.target]));
    let is_final = twins.iter().all(|&(state, first)| row(state).eq(row(first)));
    Ok(Some(if is_final { Guess::Final(blocks) } else { Guess::Coarse(blocks) }))
}

/// The hashes of the last round and of the one before.
fn rounds(graph: &Graph, meter: &Meter) -> Result<Option<[Vec<u32>; 2]>> {
    let weight = |class: u64| u64::from(mix(class)) << 32 | u64::from(mix(!class)) | 1;
    let weights: Vec<u64> = (0..graph.classes.count() as u64).map(weight).collect();
    let first = graph.finals.iter().map(|&is_final| AtomicU32::new(1 + u32::from(is_final))).collect();
    let buffers: Shared<[Vec<AtomicU32>; 2]> =
        Shared::new([first, vec![0; graph.len()].into_iter().map(AtomicU32::new).collect()]);
    let threads = if graph.moves.item_count() >= PARALLEL_MOVES { rayon::current_num_threads() } else { 1 };
    let rehash = |task: usize| {
        let (buffers, range) =
            (buffers.read(), graph.len() * task / (8 * threads)..graph.len() * (task + 1) / (8 * threads));
        let (new, old, weights) = (&buffers[0][range.clone()], &buffers[1][..], &weights[..]);
        for ((hash, own), row) in new.iter().zip(&old[range.clone()]).zip(graph.moves.iter_from(range.start))
        {
            let parts = row
                .iter()
                .map(|m| weights[m.label as usize].wrapping_mul(u64::from(old[m.target].load(Relaxed)) + 1));
            hash.store(mix(parts.fold(own.load(Relaxed).into(), u64::wrapping_add)), Relaxed);
        }
    };
    let is_promising = Crew::gather(threads, 8 * threads, rehash, |crew| {
        let round = || {
            buffers.write().swap(0, 1);
            crew.run_phase();
            meter.check_time()
        };
        let (sample, mut estimates) = (sample(graph.len()), vec![0; 4]);
        while estimates.len() < 4 + 2 * graph.len().ilog2() as usize {
            round()?;
            let distinct = estimate_distinct(&sample, &buffers.read()[0]);
            // The rounds go on while they multiply the blocks; a slow trickle suits Hopcroft better.
            let has_stalled = distinct < 2 * estimates[estimates.len() - 4];
            estimates.push(distinct);
            if has_stalled || distinct >= graph.len() {
                break;
            }
        }
        // The sample can miss a few pairs that one more round tells apart, and a round is cheap.
        round().map(|()| estimates[estimates.len() - 1] >= graph.len() / 64)
    })?;
    Ok(is_promising
        .then(|| buffers.into_inner().map(|hashes| hashes.into_iter().map(AtomicU32::into_inner).collect())))
}

/// Enough distinct states that some 16 pairs of them are twins if each state has one twin.
fn sample(states: usize) -> Vec<usize> {
    let mut picks: Vec<usize> =
        (0..6 * states.isqrt() as u64).map(|index| mix(mix(index).into()) as usize % states).collect();
    picks.sort_unstable();
    picks.dedup();
    picks
}

/// Repeats within the sample say how many distinct hashes there are, as in the birthday problem.
fn estimate_distinct(sample: &[usize], hashes: &[AtomicU32]) -> usize {
    let mut drawn: Vec<u32> = sample.iter().map(|&state| hashes[state].load(Relaxed)).collect();
    drawn.sort_unstable();
    drawn.dedup();
    let (size, repeats) = (sample.len(), sample.len() - drawn.len());
    if 2 * repeats > size {
        drawn.len()
    } else {
        hashes.len() * size * size / (size * size + 2 * repeats * hashes.len())
    }
}

/// Each state whose key an earlier one has, with the first that has it, in order.
fn twins<K: PartialEq>(hashes: &[u32], key: impl Fn(usize) -> K + Sync) -> Vec<(StateId, StateId)> {
    const BATCH: usize = 32;
    // Each shard takes the hashes with its top bits, and so has a table of its own.
    let shards = if hashes.len() >= PARALLEL_MOVES {
        rayon::current_num_threads().next_power_of_two().min(8)
    } else {
        1
    };
    let search = |shard: usize| {
        let own = (0..hashes.len())
            .filter(|&state| (u64::from(hashes[state]) * shards as u64) >> 32 == shard as u64);
        let own: Vec<u32> = own.map(|state| state as u32).collect();
        let (mut table, mut twins) = (vec![0u32; (3 * own.len() / 2 + 1).next_power_of_two()], Vec::new());
        let mask = table.len() - 1;
        for batch in own.chunks(BATCH) {
            // Reading the slots first lets their cache misses overlap.
            std::hint::black_box(
                batch.iter().fold(0, |all, &state| all ^ table[hashes[state as usize] as usize & mask]),
            );
            for state in batch.iter().map(|&state| state as usize) {
                let mut slot = hashes[state] as usize & mask;
                while table[slot] != 0
                    && (hashes[table[slot] as usize - 1] != hashes[state]
                        || key(table[slot] as usize - 1) != key(state))
                {
                    slot = (slot + 1) & mask;
                }
                match table[slot] {
                    0 => table[slot] = state as u32 + 1,
                    first => twins.push((StateId::new(state), StateId::new(first as usize - 1))),
                }
            }
        }
        twins
    };
    let mut twins: Vec<_> =
        if shards > 1 { (0..shards).into_par_iter().flat_map_iter(search).collect() } else { search(0) };
    twins.sort();
    twins
}

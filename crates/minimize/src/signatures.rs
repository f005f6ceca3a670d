//! A head start for large DFAs, and a short cut for tiny ones: Moore's algorithm (1956), on hashes.
//!
//! A state's *signature* begins as whether it accepts. Each round replaces it by a hash of itself and of the
//! signatures that its moves lead to. After k rounds, states that a word of up to k symbols tells apart have
//! different signatures, unless hashes collide. A round streams through memory and runs in parallel, where
//! Hopcroft's algorithm jumps about. But there may have to be n rounds, so they stop when they gain little.
//!
//! Equivalent states always have the same signature, so grouping by it never separates too much. Whether it
//! separates enough is then checked exactly, and Hopcroft's algorithm does what is left. So a collision only
//! costs time.

#[cfg(feature = "parallel")]
use rayon::prelude::*;
use rijk_automata::layout::{Graph, Meter};
use rijk_automata::{Result, StateId};

use crate::duplicates::duplicates;
use crate::partition::BlockId;

/// Below this many states the tables fit the cache, and Hopcroft's algorithm alone is as fast.
const MIN_STATES: usize = 1 << 13;

/// Up to this many states, a few rounds cost less than Hopcroft's algorithm needs to set up its tables.
const TINY_STATES: usize = 64;
const TINY_ROUNDS: usize = 3;

/// Below this many moves, threads cost more than they save.
#[cfg(feature = "parallel")]
const PARALLEL_MOVES: usize = 1 << 17;

/// The rounds go on while every so many of them double the blocks. A slow trickle suits Hopcroft better.
const ROUNDS_TO_DOUBLE: usize = 4;

/// If the blocks are then still this large on average, the signatures are not worth grouping by.
const LARGEST_USEFUL_BLOCK: usize = 64;

/// With this many moves from a state to the same target, Hopcroft's algorithm alone is faster.
const MOVES_PER_EDGE: usize = 3;

/// What the signatures say.
pub(crate) enum Guess {
    /// No two states have the same language.
    AllDistinct,
    /// The block of each state, with no more to split.
    Stable(Vec<BlockId>),
    /// Blocks that Hopcroft's algorithm has to refine.
    Coarse(Vec<BlockId>),
}

/// Takes O(m log n). There is no guess for a DFA of middling size, or if the rounds get nowhere.
pub(crate) fn guess(graph: &Graph, meter: &Meter) -> Result<Option<Guess>> {
    if graph.len() <= TINY_STATES {
        return Ok(are_soon_distinct(graph).then_some(Guess::AllDistinct));
    } else if graph.len() < MIN_STATES || rows_repeat_targets(graph) {
        return Ok(None);
    }
    let mut signatures = Signatures::new(graph);
    if signatures.refine(meter)? < graph.len() / LARGEST_USEFUL_BLOCK {
        return Ok(None);
    }
    // Among a million states, 32 bits collide. The last two rounds together are 64.
    let Signatures { current, previous, .. } = &signatures;
    let duplicates = duplicates(current, |state| (previous[state], graph.is_final(state)));
    if duplicates.is_empty() {
        return Ok(Some(Guess::AllDistinct));
    }
    let blocks = blocks_of(graph, &duplicates);
    let row = |state| graph.moves(state).iter().map(|m| (m.label, blocks[m.target]));
    let is_stable = duplicates.iter().all(|&(state, first)| row(state).eq(row(first)));
    Ok(Some(if is_stable { Guess::Stable(blocks) } else { Guess::Coarse(blocks) }))
}

/// Whether a few rounds tell all states of a tiny DFA apart, as they do for most patterns. Allocates nothing.
fn are_soon_distinct(graph: &Graph) -> bool {
    let count = graph.len();
    let mut signatures = [0u32; TINY_STATES];
    signatures.iter_mut().zip(graph.finals()).for_each(|(signature, &is_final)| *signature = is_final.into());
    (0..TINY_ROUNDS).any(|_| {
        let old = signatures;
        for (signature, row) in signatures.iter_mut().zip(graph.move_rows().iter()) {
            let terms =
                row.iter().map(|m| mix((m.label.index() as u64) << 32 | u64::from(old[m.target.index()])));
            *signature = terms.fold(signature.rotate_left(1), u32::wrapping_add);
        }
        (1..count).all(|state| !signatures[..state].contains(&signatures[state]))
    })
}

/// Whether Hopcroft's algorithm, which takes the moves to one target together, has far less to read than a round.
fn rows_repeat_targets(graph: &Graph) -> bool {
    let mut moves = 0;
    let mut edges = 0;
    for state in graph.states().step_by(graph.len() / 64) {
        let mut targets: Vec<StateId> = graph.neighbours(state).collect();
        moves += targets.len();
        targets.sort_unstable();
        targets.dedup();
        edges += targets.len();
    }
    moves >= MOVES_PER_EDGE * edges
}

/// A new block for each state, except that a duplicate joins that of its first.
fn blocks_of(graph: &Graph, mut duplicates: &[(StateId, StateId)]) -> Vec<BlockId> {
    let mut blocks: Vec<BlockId> = Vec::with_capacity(graph.len());
    let mut count = 0;
    for state in graph.states() {
        match duplicates {
            [(duplicate, first), rest @ ..] if *duplicate == state => {
                blocks.push(blocks[*first]);
                duplicates = rest;
            }
            _ => {
                blocks.push(BlockId::new(count));
                count += 1;
            }
        }
    }
    blocks
}

struct Signatures<'a> {
    graph: &'a Graph,
    /// An odd multiplier for each class, so that the hash of a row can be a sum.
    weights: Vec<u64>,
    /// Each state's signature after the last round, and after the one before.
    current: Vec<u32>,
    previous: Vec<u32>,
}

impl<'a> Signatures<'a> {
    fn new(graph: &'a Graph) -> Signatures<'a> {
        let weight = |class: u64| u64::from(mix(class)) << 32 | u64::from(mix(!class)) | 1;
        Signatures {
            graph,
            weights: (0..graph.classes().count() as u64).map(weight).collect(),
            current: graph.finals().iter().map(|&is_final| 1 + u32::from(is_final)).collect(),
            previous: vec![0; graph.len()],
        }
    }

    /// Runs rounds while they pay, and returns about how many different signatures there are.
    fn refine(&mut self, meter: &Meter) -> Result<usize> {
        let sample = sample(self.graph.len());
        let mut estimates: Vec<usize> = Vec::new();
        let mut distinct = 0;
        for round in 0..2 * self.graph.len().ilog2() as usize {
            self.round();
            meter.check_time()?;
            distinct = estimate_distinct(&sample, &self.current);
            let has_stalled = round >= ROUNDS_TO_DOUBLE && distinct < 2 * estimates[round - ROUNDS_TO_DOUBLE];
            if has_stalled || distinct >= self.graph.len() {
                break;
            }
            estimates.push(distinct);
        }
        // The sample can miss a few pairs that one more round tells apart, and a round is cheap.
        self.round();
        Ok(distinct)
    }

    fn round(&mut self) {
        std::mem::swap(&mut self.current, &mut self.previous);
        let rows = self.graph.move_rows();
        let old = &self.previous[..];
        let weights = &self.weights[..];
        let rehash = |first: usize, new: &mut [u32]| {
            for ((signature, &own), row) in new.iter_mut().zip(&old[first..]).zip(rows.iter_from(first)) {
                let terms = row.iter().map(|m| weights[m.label].wrapping_mul(u64::from(old[m.target]) + 1));
                *signature = mix(terms.fold(own.into(), u64::wrapping_add));
            }
        };
        #[cfg(feature = "parallel")]
        if rows.item_count() >= PARALLEL_MOVES && rayon::current_num_threads() > 1 {
            let length = old.len().div_ceil(8 * rayon::current_num_threads());
            let chunks = self.current.par_chunks_mut(length).enumerate();
            return chunks.for_each(|(index, new)| rehash(index * length, new));
        }
        rehash(0, &mut self.current);
    }
}

fn mix(value: u64) -> u32 {
    let product = u128::from(value ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
    let folded = product as u64 ^ (product >> 64) as u64;
    (folded ^ folded >> 32) as u32
}

/// About 6√n different states. If each state is equivalent to one other, some 18 such pairs are among them.
fn sample(states: usize) -> Vec<usize> {
    let pick = |index: u64| mix(mix(index).into()) as usize % states;
    let mut picks: Vec<usize> = (0..6 * states.isqrt() as u64).map(pick).collect();
    picks.sort_unstable();
    picks.dedup();
    picks
}

/// As in the birthday problem: if n states have d signatures, s of them show about s²/2 · (1/d − 1/n) repeats.
fn estimate_distinct(sample: &[usize], signatures: &[u32]) -> usize {
    let mut drawn: Vec<u32> = sample.iter().map(|&state| signatures[state]).collect();
    drawn.sort_unstable();
    drawn.dedup();
    let repeats = sample.len() - drawn.len();
    if 2 * repeats > sample.len() {
        return drawn.len();
    }
    let [n, s, repeats] = [signatures.len(), sample.len(), repeats].map(|count| count as u128);
    (n * s * s / (s * s + 2 * repeats * n)) as usize
}

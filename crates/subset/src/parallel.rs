//! Expands a stretch of the frontier on all threads.
//!
//! Successors that are not stored yet become candidates, with provisional ids in the order in which
//! one thread would have met them. Among equal candidates the least id wins the table's slot, so
//! numbering the winners in order gives the same ids as the search on one thread.

use std::ops::Range;
use std::sync::Mutex;

use rayon::prelude::*;
use rijk_automata::raw::{Block, Meter, Move, Rows, Stepper, SubsetStore};
use rijk_automata::{Result, StateId};

use crate::explore::{Batch, Exploration};

/// Chunks for each thread in a round; several, so that uneven ones even out.
const CHUNKS_PER_THREAD: usize = 4;

/// One chunk's results. Its buffers are reused from round to round.
#[derive(Default)]
#[repr(align(128))]
struct Chunk {
    batch: Batch,
    /// A target at or above the store's size is that much past the chunk's first candidate.
    moves: Rows<Move>,
    finals: Vec<bool>,
    candidates: Rows<Block>,
    hashes: Vec<u32>,
    work: usize,
}

/// What became of one chunk's candidates.
#[derive(Default)]
#[repr(align(128))]
struct Claims {
    slots: Vec<usize>,
    /// The provisional id of the least equal candidate.
    owners: Vec<usize>,
    /// How many winners the chunk has before each candidate.
    ranks: Vec<usize>,
    winners: Rows<Block>,
}

#[derive(Default)]
pub(crate) struct Workers<'a> {
    chunks: Vec<Chunk>,
    claims: Vec<Claims>,
    steppers: Mutex<Vec<Stepper<'a>>>,
}

impl<'a> Workers<'a> {
    pub fn round(&mut self, search: &mut Exploration<'a>, range: Range<usize>, meter: &Meter) -> Result<()> {
        let count = CHUNKS_PER_THREAD * rayon::current_num_threads();
        self.chunks.resize_with(count, Chunk::default);
        self.claims.resize_with(count, Claims::default);
        let limits = meter.limits();
        // One scope keeps the threads awake from phase to phase.
        rayon::scope(|_| -> Result<()> {
            let meter = limits.meter(crate::STAGE);
            self.expand(search, range, &meter)?;
            let stored = search.store.subsets.len();
            let firsts = running_totals(stored, self.chunks.iter().map(|chunk| chunk.hashes.len()));
            let pending: usize =
                self.chunks.iter().map(|chunk| 3 * chunk.candidates.bytes() + 2 * chunk.moves.bytes()).sum();
            meter.memory(search.bytes(firsts[count] - stored) + pending)?;
            search.store.reserve(firsts[count] - stored);
            self.elect(&search.store, &firsts);
            self.number(&search.store, &firsts);
            rayon::join(
                || self.chunks.iter().for_each(|chunk| search.moves.append(&chunk.moves)),
                || {
                    self.claims.iter().for_each(|claims| search.store.subsets.append(&claims.winners));
                    self.chunks.iter().for_each(|chunk| search.finals.extend(&chunk.finals));
                },
            );
            meter.states(search.store.subsets.len())
        })?;
        meter.tick(self.chunks.iter().map(|chunk| chunk.work).sum())
    }

    fn expand(&mut self, search: &Exploration<'a>, range: Range<usize>, meter: &Meter) -> Result<()> {
        let (limits, count) = (meter.limits(), self.chunks.len());
        let border = |index: usize| range.start + range.len() * index / count;
        let pool = || self.steppers.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        self.chunks.par_iter_mut().enumerate().with_max_len(1).try_for_each(|(index, chunk)| {
            let idle = pool().pop();
            let mut stepper = idle.unwrap_or_else(|| search.stepper.clone());
            chunk.expand(
                &mut stepper,
                search,
                border(index)..border(index + 1),
                &limits.meter(crate::STAGE),
            )?;
            pool().push(stepper);
            Ok(())
        })
    }

    /// Finds, for each candidate, the least one that is equal to it.
    fn elect(&mut self, store: &SubsetStore, firsts: &[usize]) {
        let chunks = &self.chunks;
        self.claims.par_iter_mut().zip(chunks).zip(firsts).for_each(|((claims, chunk), &first)| {
            claims.slots.clear();
            for (index, (subset, &hash)) in chunk.candidates.iter().zip(&chunk.hashes).enumerate() {
                if index % 32 == 0 {
                    store.prefetch(&chunk.hashes[index..chunk.hashes.len().min(index + 32)]);
                }
                let equals = |rival: usize| {
                    let (owner, index) = locate(firsts, rival);
                    chunks[owner].candidates[index] == *subset
                };
                claims.slots.push(store.claim(hash, first + index, equals));
            }
        });
        self.claims.par_iter_mut().zip(chunks).zip(firsts).for_each(|((claims, chunk), &first)| {
            claims.owners.clear();
            claims.owners.extend(claims.slots.iter().map(|&slot| store.owner(slot)));
            claims.ranks.clear();
            claims.winners.clear();
            for (index, subset) in chunk.candidates.iter().enumerate() {
                claims.ranks.push(claims.winners.len());
                if claims.owners[index] == first + index {
                    claims.winners.push_row(subset.iter().copied());
                }
            }
        });
    }

    /// Gives the winners their ids, in the table and in the moves.
    fn number(&mut self, store: &SubsetStore, firsts: &[usize]) {
        let (all_claims, stored) = (&self.claims, firsts[0]);
        let bases = running_totals(stored, all_claims.iter().map(|claims| claims.winners.len()));
        self.chunks.par_iter_mut().zip(all_claims).enumerate().for_each(|(own, (chunk, claims))| {
            let ids = &mut chunk.batch.ids;
            ids.clear();
            for (index, &owner) in claims.owners.iter().enumerate() {
                if owner == firsts[own] + index {
                    ids.push(bases[own] + claims.ranks[index]);
                    store.settle(claims.slots[index], chunk.hashes[index], ids[index]);
                } else {
                    let (other, index) = locate(firsts, owner);
                    ids.push(bases[other] + all_claims[other].ranks[index]);
                }
            }
            for m in chunk.moves.items_mut().iter_mut().filter(|m| m.target.index() >= stored) {
                m.target = StateId::new(ids[m.target.index() - stored]);
            }
        });
    }
}

impl Chunk {
    fn expand(
        &mut self,
        stepper: &mut Stepper,
        search: &Exploration,
        range: Range<usize>,
        meter: &Meter,
    ) -> Result<()> {
        let Chunk { batch, moves, finals, candidates, hashes, .. } = self;
        moves.clear();
        finals.clear();
        candidates.clear();
        hashes.clear();
        let store = &search.store;
        while finals.len() < range.len() {
            meter.tick(batch.fill(stepper, store, range.start + finals.len()..range.end, finals))?;
            meter.memory(search.bytes(0) + candidates.bytes() + moves.bytes())?;
            for (subset, &hash) in batch.successors.subsets.iter().zip(&batch.hashes) {
                batch.ids.push(store.find(hash, subset).unwrap_or_else(|| {
                    candidates.push_row(subset.iter().copied());
                    hashes.push(hash);
                    store.subsets.len() + hashes.len() - 1
                }));
            }
            batch.copy_rows(moves);
        }
        self.work = meter.work() as usize;
        Ok(())
    }
}

/// `start`, and then the total after each count.
fn running_totals(start: usize, counts: impl Iterator<Item = usize>) -> Vec<usize> {
    let totals = counts.scan(start, |total, count| {
        *total += count;
        Some(*total)
    });
    std::iter::once(start).chain(totals).collect()
}

/// The chunk of a provisional id, and its index there.
fn locate(firsts: &[usize], id: usize) -> (usize, usize) {
    let chunk = firsts.partition_point(|&first| first <= id) - 1;
    (chunk, id - firsts[chunk])
}

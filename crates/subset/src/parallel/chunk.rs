//! One chunk's part in each phase of a round.

use std::ops::{Deref, Range};

use rijk_automata::layout::{Block, Meter, Move, Rows};
use rijk_automata::{Result, StateId};

use super::numbering::Numbering;
use crate::batch::Batch;
use crate::id_table::IdTable;
use crate::stepper::Stepper;
use crate::store::are_equal;

/// A new subset is held in its chunk, will be copied to the store, and needs as much again for a slot and an id.
const COPIES_OF_SUBSET: usize = 3;

/// Slots are read this many at a time before they are claimed, as they may be in another core's cache.
const PREFETCHED: usize = 64;

/// The successors of a chunk that are not stored, in the order in which it met them. Some may be equal.
#[derive(Default)]
pub(super) struct Candidates {
    subsets: Rows<Block>,
    hashes: Vec<u32>,
}

impl Candidates {
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn bytes(&self) -> usize {
        COPIES_OF_SUBSET * self.subsets.bytes()
    }

    /// Stores all but the `duplicates`, given the provisional id of the `first`.
    pub fn append_to(&self, stored: &mut Rows<Block>, first: usize, mut duplicates: &[usize]) {
        if duplicates.is_empty() {
            return stored.append(&self.subsets);
        }
        for (id, subset) in (first..).zip(self.subsets.iter()) {
            if duplicates.first() == Some(&id) {
                duplicates = &duplicates[1..];
            } else {
                stored.push_row(subset.iter().copied());
            }
        }
    }
}

/// What the phases hand on to one another. The buffers are reused from round to round.
pub(super) struct Chunk<'a> {
    index: usize,
    stepper: Stepper<'a>,
    batch: Batch,
    /// Its rows. Until they are numbered, the target `stored + i` is its own candidate i.
    pub moves: Rows<Move>,
    /// Whether each of its subsets accepts.
    pub finals: Vec<bool>,
    /// The work that expanding took, or the limit that stopped it.
    pub work: Result<u64>,
    /// The entries that did not fit its part of a growing table.
    pub overflow: Vec<u64>,
    /// The slot of each candidate.
    slots: Vec<usize>,
    /// The duplicates that its claims brought to light, in order. They may belong to any chunk.
    pub displaced: Vec<usize>,
    /// For each of its own duplicates, the provisional id of the first equal candidate.
    representatives: Vec<usize>,
    /// The final id of each candidate.
    states: Vec<StateId>,
}

impl<'a> Chunk<'a> {
    pub fn new(index: usize, stepper: Stepper<'a>) -> Chunk<'a> {
        Chunk {
            index,
            stepper,
            batch: Batch::new(),
            moves: Rows::new(),
            finals: Vec::new(),
            work: Ok(0),
            overflow: Vec::new(),
            slots: Vec::new(),
            displaced: Vec::new(),
            representatives: Vec::new(),
            states: Vec::new(),
        }
    }

    /// Makes the rows of the subsets in `range`. `bytes` are in use besides.
    pub fn expand(
        &mut self,
        range: Range<usize>,
        stored: &Rows<Block>,
        ids: &IdTable,
        candidates: &mut Candidates,
        bytes: usize,
        meter: &Meter,
    ) -> Result<()> {
        self.moves.clear();
        self.finals.clear();
        candidates.subsets.clear();
        candidates.hashes.clear();
        while self.finals.len() < range.len() {
            let rest = range.start + self.finals.len()..range.end;
            meter.tick(self.batch.fill(&mut self.stepper, stored, rest, &mut self.finals))?;
            meter.memory(bytes + candidates.subsets.bytes() + self.moves.bytes())?;
            self.batch.prefetch(ids);
            self.batch.number(&mut self.moves, |hash, subset| {
                if let Ok(id) = ids.find(hash, |id| are_equal(&stored[id], subset)) {
                    return StateId::new(id);
                }
                candidates.subsets.push_row(subset.iter().copied());
                candidates.hashes.push(hash);
                StateId::new(stored.len() + candidates.len() - 1)
            });
        }
        Ok(())
    }

    /// Enters its candidates in the table. `all` has those of every chunk.
    pub fn claim(&mut self, all: &[impl Deref<Target = Candidates>], ids: &IdTable, numbering: &Numbering) {
        let own = &*all[self.index];
        self.slots.clear();
        self.displaced.clear();
        for hashes in own.hashes.chunks(PREFETCHED) {
            ids.prefetch(hashes);
            for &hash in hashes {
                let place = self.slots.len();
                // No stored subset is equal, or this would be no candidate.
                let is_equal = |rival| match numbering.locate(rival) {
                    Some((chunk, other)) => are_equal(&all[chunk].subsets[other], &own.subsets[place]),
                    None => false,
                };
                let (slot, displaced) = ids.claim(hash, numbering.first_of(self.index) + place, is_equal);
                self.slots.push(slot);
                self.displaced.extend(displaced);
            }
        }
        self.displaced.sort_unstable();
    }

    /// This is a phase of its own, as the next one overwrites the slots that it reads.
    pub fn resolve(&mut self, ids: &IdTable, numbering: &Numbering) {
        let first = numbering.first_of(self.index);
        let duplicates = numbering.duplicates_of(self.index);
        self.representatives.clear();
        self.representatives.extend(duplicates.iter().map(|id| ids.owner(self.slots[id - first])));
    }

    /// Puts the final ids in the table and in its rows.
    pub fn number(&mut self, candidates: &Candidates, ids: &IdTable, numbering: &Numbering) {
        let first = numbering.first_of(self.index);
        let duplicates = numbering.duplicates_of(self.index);
        let mut duplicates_seen = 0;
        let mut next = numbering.final_id(first);
        self.states.clear();
        for (provisional, (&slot, &hash)) in (first..).zip(self.slots.iter().zip(&candidates.hashes)) {
            if duplicates.get(duplicates_seen) == Some(&provisional) {
                self.states.push(StateId::new(numbering.final_id(self.representatives[duplicates_seen])));
                duplicates_seen += 1;
                continue;
            }
            if next != provisional {
                ids.set(slot, hash, next);
            }
            self.states.push(StateId::new(next));
            next += 1;
        }
        let stored = numbering.first_of(0);
        for m in self.moves.items_mut().iter_mut().filter(|m| m.target.index() >= stored) {
            m.target = self.states[m.target.index() - stored];
        }
    }
}

//! The successors of a few subsets, on their way to being numbered.
//!
//! In a large construction nearly every look-up misses the cache. Made together, the misses overlap.

use std::ops::Range;

use rijk_automata::StateId;
use rijk_automata::layout::{Block, Move, Rows};

use crate::id_table::IdTable;
use crate::stepper::{Stepper, Successors};
use crate::store::SubsetStore;

/// A batch ends once it has this many successors.
const LOOKUPS: usize = 48;

/// It also ends after this much work, so that the limits are looked at in time.
const MOST_WORK: usize = 1 << 16;

pub(crate) struct Batch {
    successors: Successors,
    /// One for each successor.
    hashes: Vec<u32>,
    /// The same, and only of use within [`number`](Self::number).
    states: Vec<StateId>,
}

impl Batch {
    pub fn new() -> Batch {
        Batch {
            successors: Successors::with_room(),
            hashes: Vec::with_capacity(64),
            states: Vec::with_capacity(64),
        }
    }

    pub fn successor_count(&self) -> usize {
        self.hashes.len()
    }

    /// Expands the first few subsets of `range`, notes in `finals` which accept, and returns the work done.
    #[inline]
    pub fn fill(
        &mut self,
        stepper: &mut Stepper,
        subsets: &Rows<Block>,
        range: Range<usize>,
        finals: &mut Vec<bool>,
    ) -> usize {
        self.successors.clear();
        let mut work = 0;
        for subset in subsets.iter_from(range.start).take(range.len()) {
            finals.push(stepper.accepts(subset));
            work += stepper.expand(subset, &mut self.successors);
            if self.successors.subsets().len() >= LOOKUPS || work >= MOST_WORK {
                break;
            }
        }
        self.hashes.clear();
        self.hashes.extend(self.successors.subsets().iter().map(SubsetStore::hash));
        work
    }

    #[inline]
    pub fn prefetch(&self, table: &IdTable) {
        table.prefetch(&self.hashes);
    }

    /// Appends the rows to `moves`. `state_of` gets each successor with its hash, in order.
    #[inline]
    pub fn number(&mut self, moves: &mut Rows<Move>, mut state_of: impl FnMut(u32, &[Block]) -> StateId) {
        self.states.clear();
        for (subset, &hash) in self.successors.subsets().iter().zip(&self.hashes) {
            self.states.push(state_of(hash, subset));
        }
        moves
            .append_mapped(self.successors.steps(), |step| Move::on(step.class, self.states[step.successor]));
    }
}

//! The DFA as far as it is built.

use std::ops::Range;

use rijk_automata::layout::{Meter, Move, Rows};

use crate::store::SubsetStore;

/// The work between two reports of progress, which is about a millisecond's.
const REPORT_EVERY: u64 = 1 << 19;

/// The subsets found so far, and the rows of the first few. A subset's id is its state.
pub(crate) struct Table {
    pub store: SubsetStore,
    pub moves: Rows<Move>,
    /// One for each row of `moves`.
    pub finals: Vec<bool>,
}

impl Table {
    pub fn with_room(states: usize) -> Table {
        let moves = Rows::with_capacity(states, 4 * states);
        Table { store: SubsetStore::new(states), moves, finals: Vec::with_capacity(states) }
    }

    /// The subsets that have no row yet.
    #[inline]
    pub fn frontier(&self) -> Range<usize> {
        self.finals.len()..self.store.len()
    }

    /// The memory in use, with that of the next growth if `more` subsets would cause one.
    pub fn bytes(&self, more: usize) -> usize {
        self.store.bytes(more) + self.moves.bytes() + self.finals.len()
    }
}

/// What a subset has cost lately, and when to report progress next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Statistics {
    /// The subsets and the work from before the last [`restart`](Self::restart).
    earlier_subsets: usize,
    earlier_work: u64,
    next_report: u64,
}

impl Statistics {
    /// The mean work for one subset, when `expanded` have rows. It is at least 1.
    pub fn work_each(&self, expanded: usize, meter: &Meter) -> u64 {
        (meter.work() - self.earlier_work) / (expanded - self.earlier_subsets + 1) as u64 + 1
    }

    /// Leaves all subsets so far out of the mean.
    pub fn restart(&mut self, expanded: usize, meter: &Meter) {
        self.earlier_subsets = expanded;
        self.earlier_work = meter.work();
    }

    #[inline]
    pub fn report(&mut self, frontier: &Range<usize>, meter: &Meter) {
        if meter.work() >= self.next_report {
            meter.progress(frontier.start, frontier.end);
            self.next_report = meter.work() + REPORT_EVERY;
        }
    }
}

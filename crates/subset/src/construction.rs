//! The breadth-first search over subsets.

use rijk_automata::raw::{Block, Graph, Keep, Meter, Move, Rows, Stepper, SubsetStore, Successors};
use rijk_automata::{Result, StateId};

use crate::pace::Pace;
use crate::parallel;

/// Look-ups are made this many at a time, so that their cache misses overlap.
const LOOKUP_BATCH: usize = 48;

/// A batch also ends after this much work, so that the limits are looked at in time.
const BATCH_WORK: usize = 1 << 16;

pub(crate) struct Exploration<'a> {
    graph: &'a Graph,
    pub stepper: Stepper<'a>,
    pub store: SubsetStore,
    /// The rows of the subsets expanded so far. The rest of the store is the frontier.
    pub moves: Rows<Move>,
    pub finals: Vec<bool>,
    has_start: bool,

    /// The work after which the stepper's tables are worth their cost.
    tables_due: u64,
    pub pace: Pace,
}

impl<'a> Exploration<'a> {
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Exploration<'a> {
        let expected = graph.len().min(1 << 12);
        let mut exploration = Exploration {
            graph,
            stepper: Stepper::new(graph, keep),
            store: SubsetStore::new(expected),
            moves: Rows::with_capacity(expected, 4 * expected),
            finals: Vec::with_capacity(expected),
            has_start: false,

            tables_due: 30_000 + 16 * (graph.len() + graph.edge_count()) as u64,
            pace: Pace::default(),
        };
        let start = exploration.stepper.close(&graph.starts);
        exploration.has_start = exploration.seed(&start);
        exploration
    }

    /// Adds a subset to the frontier, unless it is empty.
    pub fn seed(&mut self, subset: &[Block]) -> bool {
        if !subset.is_empty() {
            self.store.intern(SubsetStore::hash(subset), subset);
        }
        !subset.is_empty()
    }

    /// Expands the frontier until it is empty, which it tells, or `budget` work is done.
    pub fn advance(&mut self, budget: u64, meter: &Meter) -> Result<bool> {
        let mut batch = Batch::default();
        while self.finals.len() < self.store.subsets.len() {
            let frontier = self.finals.len()..self.store.subsets.len();
            if meter.work() > budget {
                return Ok(false);
            } else if meter.work() >= self.tables_due {
                self.stepper.accelerate(self.pace.work_each(frontier.start, meter) as usize);
                (self.tables_due, self.pace.baseline) = (u64::MAX, (frontier.start, meter.work()));
            }
            self.pace.report(&frontier, meter);
            // Asking for the number of threads starts them, so it comes last.
            if self.tables_due == u64::MAX
                && self.pace.round(frontier, meter).is_some()
                && rayon::current_num_threads() > 1
            {
                parallel::advance(self, budget, meter)?;
            } else {
                self.expand_some(&mut batch, meter)?;
            }
        }
        meter.states(self.finals.len())?;
        Ok(true)
    }

    pub fn bytes(&self, more_subsets: usize) -> usize {
        self.store.bytes(more_subsets) + self.moves.bytes() + self.finals.len()
    }

    pub fn finish(self) -> (Graph, SubsetStore) {
        let starts = if self.has_start { vec![StateId::new(0)] } else { Vec::new() };
        (Graph::new(self.graph.classes.clone(), self.moves, starts, self.finals), self.store)
    }

    fn expand_some(&mut self, batch: &mut Batch, meter: &Meter) -> Result<()> {
        let frontier = self.finals.len()..self.store.subsets.len();
        meter.tick(batch.fill(&mut self.stepper, &self.store.subsets, frontier, &mut self.finals))?;
        self.store.table.prefetch(&batch.hashes);
        meter.memory(self.bytes(batch.hashes.len()))?;
        for (subset, &hash) in batch.successors.subsets.iter().zip(&batch.hashes) {
            batch.ids.push(self.store.intern(hash, subset));
        }
        batch.copy_rows(&mut self.moves);
        meter.states(self.store.subsets.len())
    }
}

/// The successors of a few subsets, on their way to being numbered.
pub(crate) struct Batch {
    pub successors: Successors,
    pub hashes: Vec<u32>,
    pub ids: Vec<usize>,
}

impl Default for Batch {
    fn default() -> Batch {
        Batch {
            successors: Successors::with_room(),
            hashes: Vec::with_capacity(64),
            ids: Vec::with_capacity(64),
        }
    }
}

impl Batch {
    /// Expands the first few subsets of `range`, notes which accept, and returns the work done.
    #[inline]
    pub fn fill(
        &mut self,
        stepper: &mut Stepper,
        subsets: &Rows<Block>,
        range: std::ops::Range<usize>,
        finals: &mut Vec<bool>,
    ) -> usize {
        self.successors.clear();
        self.hashes.clear();
        self.ids.clear();
        let mut work = 0;
        for subset in subsets.iter_from(range.start).take(range.len()) {
            finals.push(stepper.accepts(subset));
            work += stepper.expand(subset, &mut self.successors);
            if self.successors.subsets.len() >= LOOKUP_BATCH || work >= BATCH_WORK {
                break;
            }
        }
        self.hashes.extend(self.successors.subsets.iter().map(SubsetStore::hash));
        work
    }

    /// Appends the rows, with each successor replaced by its entry in `ids`.
    #[inline]
    pub fn copy_rows(&self, moves: &mut Rows<Move>) {
        moves.append_mapped(&self.successors.moves, |m| Move {
            target: StateId::new(self.ids[m.target]),
            ..m
        });
    }
}

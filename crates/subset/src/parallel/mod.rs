//! Expands the frontier on all threads, and numbers the new subsets as one thread would have.
//!
//! A *round* takes a stretch of the frontier and cuts it into chunks. It has four phases, and no thread
//! begins one before all have ended the one before:
//!
//! 1. **Expand.** Each chunk finds its successors. Those that are not stored yet are its *candidates*.
//!    Counting through the chunks in order gives each candidate a *provisional id*.
//! 2. **Claim.** Each chunk enters its candidates in the shared hash table. Equal candidates meet in one
//!    slot, which keeps the least id. The others are *duplicates*.
//! 3. **Resolve.** Each duplicate reads in that slot which candidate stands for it.
//! 4. **Number.** A candidate's final id is its provisional one, less the duplicates before it.
//!
//! If the table is too full for the candidates, it grows in a phase of its own after the first.
//!
//! Say that 10 subsets are stored, the first chunk finds X and Y, and the second Y and Z. They get the
//! provisional ids 10 to 13, and 12 is a duplicate of 11. So X, Y and Z become 10, 11 and 12, whichever
//! thread came first. Keeping the least id is the "priority update" of Shun, Blelloch, Fineman and
//! Gibbons (2013).

mod chunk;
mod numbering;
mod workers;

use std::mem::take;
use std::ops::Range;

use rijk_automata::layout::{Block, Meter, Move, Rows};
use rijk_automata::{Limits, Result};

use self::chunk::{Candidates, Chunk};
use self::numbering::Numbering;
use self::workers::{Shared, Workers};
use crate::id_table::IdTable;
use crate::stepper::Stepper;
use crate::table::{Statistics, Table};

// These were tuned on `(a|b)*a(a|b){19}` and on the largest .vtf file of the benchmark, with two cores.

/// Threads are used only for a frontier of this many subsets that is worth this much work.
const LEAST_SUBSETS: usize = 64;
const LEAST_WORK: u64 = 1 << 15;

/// The work in one round. The slots of the hash table that it reads should still be in the cache
/// when they are claimed.
const ROUND_WORK: u64 = 1 << 17;

/// A round takes this many subsets if there are, so that each thread has some however large they are.
const ROUND_SUBSETS: u64 = 256;

/// Several, so that uneven ones even out.
const CHUNKS_PER_THREAD: usize = 6;

/// Whether the frontier is wide enough for a round, and there are threads for one.
#[inline]
pub(crate) fn pays(table: &Table, statistics: &Statistics, meter: &Meter) -> bool {
    // Asking for the number of threads starts them, so it comes last.
    next_round(table.frontier(), statistics, meter).is_some() && rayon::current_num_threads() > 1
}

/// The subsets of the next round, unless the frontier is too narrow for one.
#[inline]
fn next_round(frontier: Range<usize>, statistics: &Statistics, meter: &Meter) -> Option<Range<usize>> {
    if frontier.len() < LEAST_SUBSETS {
        return None;
    }
    let work_each = statistics.work_each(frontier.start, meter);
    let count = frontier.len().min((ROUND_WORK / work_each).max(ROUND_SUBSETS) as usize);
    (frontier.len() as u64 * work_each >= LEAST_WORK).then_some(frontier.start..frontier.start + count)
}

/// Runs rounds until the frontier is too narrow for one, or `budget` work is done.
pub(crate) fn advance(
    table: &mut Table,
    stepper: &Stepper,
    statistics: &mut Statistics,
    budget: u64,
    meter: &Meter,
) -> Result<()> {
    let threads = rayon::current_num_threads();
    let chunks = CHUNKS_PER_THREAD * threads;
    meter.memory(table.bytes(0) + chunks * stepper.bytes())?;
    let rounds = Rounds::taking_from(table, stepper, chunks, meter.limits());
    let lead = |workers: &Workers| {
        loop {
            let frontier = table.finals.len()..rounds.subsets.read().len();
            statistics.report(&frontier, meter);
            match next_round(frontier, statistics, meter) {
                Some(range) if meter.work() <= budget => {
                    rounds.run(workers, range, &mut table.finals, meter)?
                }
                _ => return Ok(()),
            }
        }
    };
    let outcome = Workers::scope(threads, 1 + chunks, |task| rounds.task(task), lead);
    rounds.give_back(table);
    outcome
}

#[derive(Clone, Copy, Default)]
enum Phase {
    #[default]
    Expand,
    /// Between the first two, if the hash table has no room for the candidates: fills a larger one.
    Grow,
    Claim,
    Resolve,
    Number,
}

/// What the leading thread writes between phases, and all read during them.
#[derive(Default)]
struct Plan {
    phase: Phase,
    /// The subsets of this round.
    range: Range<usize>,
    /// The memory that was in use when it began.
    bytes: usize,
    numbering: Numbering,
    /// The table that is being replaced, while the phase is `Grow`.
    old_ids: IdTable,
}

/// The DFA's rows. Appending is work for one thread, so it is done while the others expand the next round.
struct Moves {
    all: Rows<Move>,
    /// Each chunk's rows of the last round.
    pending: Vec<Rows<Move>>,
}

struct Rounds<'a, 'b> {
    limits: &'b Limits,
    plan: Shared<Plan>,
    /// The two parts of the store. During a round the table also holds provisional ids.
    ids: Shared<IdTable>,
    subsets: Shared<Rows<Block>>,
    moves: Shared<Moves>,
    /// During a phase, only the task of a chunk touches it.
    chunks: Vec<Shared<Chunk<'a>>>,
    /// Each is written by its chunk in the first phase, and read by all in the later ones.
    candidates: Vec<Shared<Candidates>>,
}

impl<'a, 'b> Rounds<'a, 'b> {
    fn taking_from(table: &mut Table, stepper: &Stepper<'a>, chunks: usize, limits: &'b Limits) -> Self {
        Rounds {
            limits,
            plan: Shared::default(),
            chunks: (0..chunks).map(|index| Shared::new(Chunk::new(index, stepper.clone()))).collect(),
            candidates: (0..chunks).map(|_| Shared::default()).collect(),
            ids: Shared::new(take(&mut table.store.ids)),
            subsets: Shared::new(take(&mut table.store.subsets)),
            moves: Shared::new(Moves { all: take(&mut table.moves), pending: vec![Rows::new(); chunks] }),
        }
    }

    fn give_back(self, table: &mut Table) {
        self.append_moves();
        table.store.ids = self.ids.into_inner();
        table.store.subsets = self.subsets.into_inner();
        table.moves = self.moves.into_inner().all;
    }

    /// One round, as the leading thread sees it.
    fn run(
        &self,
        workers: &Workers,
        range: Range<usize>,
        finals: &mut Vec<bool>,
        meter: &Meter,
    ) -> Result<()> {
        let stored = self.subsets.read().len();
        let row_bytes = self.subsets.read().bytes() + self.moves.read().all.bytes() + finals.len();
        self.plan.write().range = range;
        self.plan.write().bytes = row_bytes + self.ids.read().bytes(stored);
        self.run_phase(workers, Phase::Expand);
        for chunk in self.chunks.iter().map(Shared::read) {
            meter.tick(chunk.work.clone()? as usize)?;
            finals.extend(&chunk.finals);
        }

        let counts = self.candidates.iter().map(|candidates| candidates.read().len());
        self.plan.write().numbering.begin(stored, counts);
        let most = self.plan.read().numbering.end();
        let candidate_bytes: usize = self.candidates.iter().map(|candidates| candidates.read().bytes()).sum();
        meter.memory(row_bytes + self.ids.read().bytes(most) + candidate_bytes)?;
        if !self.ids.read().has_room_for(most) {
            self.grow(workers, most);
        }
        if most > stored {
            self.run_phase(workers, Phase::Claim);
            for chunk in self.chunks.iter().map(Shared::read) {
                self.plan.write().numbering.add_duplicates(&chunk.displaced);
            }
            self.plan.write().numbering.sort_duplicates();
            self.run_phase(workers, Phase::Resolve);
            self.run_phase(workers, Phase::Number);
        }
        for (chunk, pending) in self.chunks.iter().zip(&mut self.moves.write().pending) {
            std::mem::swap(&mut chunk.write().moves, pending);
        }
        meter.states(self.subsets.read().len())
    }

    fn run_phase(&self, workers: &Workers, phase: Phase) {
        self.plan.write().phase = phase;
        workers.run_phase();
    }

    fn grow(&self, workers: &Workers, ids: usize) {
        self.plan.write().old_ids = std::mem::replace(&mut self.ids.write(), IdTable::new(ids));
        self.run_phase(workers, Phase::Grow);
        for chunk in &self.chunks {
            self.ids.read().finish_refill(&chunk.read().overflow);
        }
        self.plan.write().old_ids = IdTable::default();
    }

    /// Task 0 does the appending, beside one task for each chunk.
    fn task(&self, task: usize) {
        let plan = self.plan.read();
        match (task, plan.phase) {
            (0, Phase::Expand) => self.append_moves(),
            (0, Phase::Resolve) => self.append_new_subsets(&plan.numbering),
            (0, _) => {}
            _ => self.chunk_task(task - 1, &plan),
        }
    }

    fn chunk_task(&self, index: usize, plan: &Plan) {
        let mut chunk = self.chunks[index].write();
        let ids = self.ids.read();
        match plan.phase {
            Phase::Expand => {
                let border = |index| plan.range.start + plan.range.len() * index / self.chunks.len();
                let range = border(index)..border(index + 1);
                let meter = self.limits.meter(crate::STAGE);
                let mut candidates = self.candidates[index].write();
                let outcome =
                    chunk.expand(range, &self.subsets.read(), &ids, &mut candidates, plan.bytes, &meter);
                chunk.work = outcome.map(|()| meter.work());
            }
            Phase::Grow => chunk.overflow = ids.refill(&plan.old_ids, index, self.chunks.len()),
            Phase::Claim => {
                let all: Vec<_> = self.candidates.iter().map(Shared::read).collect();
                chunk.claim(&all, &ids, &plan.numbering);
            }
            Phase::Resolve => chunk.resolve(&ids, &plan.numbering),
            Phase::Number => chunk.number(&self.candidates[index].read(), &ids, &plan.numbering),
        }
    }

    fn append_new_subsets(&self, numbering: &Numbering) {
        let mut stored = self.subsets.write();
        for (index, candidates) in self.candidates.iter().enumerate() {
            candidates.read().append_to(
                &mut stored,
                numbering.first_of(index),
                numbering.duplicates_of(index),
            );
        }
    }

    fn append_moves(&self) {
        let Moves { all, pending } = &mut *self.moves.write();
        for rows in pending {
            all.append(rows);
            rows.clear();
        }
    }
}

//! Expands the frontier on all threads, a round at a time.
//!
//! Successors that are not stored yet become candidates, with provisional ids in the order in which
//! one thread would have met them. Among equal candidates the least id wins the table's slot, so
//! numbering the winners in order gives the same ids as the search on one thread.

use std::mem::take;
use std::ops::Range;

use rijk_automata::raw::{Block, Crew, IdTable, Meter, Move, Rows, Shared, Stepper, are_equal};
use rijk_automata::{Limits, Result, StateId};

use crate::explore::{Batch, Exploration};

/// Chunks for each thread in a round; several, so that uneven ones even out.
const CHUNKS_PER_THREAD: usize = 6;

const PREFETCHED: usize = 64;

#[derive(Clone, Copy, Default)]
enum Phase {
    /// Finds each chunk's successors, and looks them up.
    #[default]
    Expand,
    /// Fills a larger table.
    Grow,
    /// Enters the candidates in the table.
    Claim,
    /// Stores the winners, and tells each loser who beat it.
    Rank,
    /// Gives them their ids, in the table and in the moves.
    Number,
}

/// What the leader has decided.
#[derive(Default)]
struct Plan {
    phase: Phase,
    frontier: Range<usize>,
    bytes: usize,
    /// The provisional id of each chunk's first candidate, and the end.
    firsts: Vec<usize>,

    /// The provisional ids that lost to an equal candidate, in order.
    losers: Vec<usize>,
    old_table: IdTable,
}

/// What only a chunk's own task uses. All buffers are reused from round to round.
struct Private<'a> {
    stepper: Stepper<'a>,
    batch: Batch,
    /// A target at or above the store's size is that much past the chunk's first candidate.
    moves: Rows<Move>,
    finals: Vec<bool>,
    slots: Vec<usize>,
    losers: Vec<usize>,
    /// For each of the chunk's own losers, the provisional id that beat it.
    beaten_by: Vec<usize>,
    strays: Vec<u64>,
    /// The work that its expansion took.
    outcome: Result<u64>,
}

#[derive(Default)]
struct Candidates {
    subsets: Rows<Block>,
    hashes: Vec<u32>,
}

struct Rounds<'a, 'b> {
    limits: &'b Limits,
    plan: Shared<Plan>,
    table: Shared<IdTable>,
    subsets: Shared<Rows<Block>>,
    /// The finished rows, and each chunk's from the last round, which are yet to be appended.
    moves: Shared<(Rows<Move>, Vec<Rows<Move>>)>,
    private: Vec<Shared<Private<'a>>>,
    candidates: Vec<Shared<Candidates>>,
}

/// Runs rounds until the frontier is too narrow for one, or `budget` work is done.
pub(crate) fn advance(search: &mut Exploration, budget: u64, meter: &Meter) -> Result<()> {
    let threads = rayon::current_num_threads();
    let chunks = CHUNKS_PER_THREAD * threads;
    let private = |_| {
        let (batch, moves, finals, slots, losers, beaten_by, strays) = Default::default();
        Shared::new(Private {
            stepper: search.stepper.clone(),
            batch,
            moves,
            finals,
            slots,
            losers,
            beaten_by,
            strays,
            outcome: Ok(0),
        })
    };
    meter.memory(search.bytes(0) + chunks * search.stepper.bytes())?;
    let rounds = Rounds {
        limits: meter.limits(),
        plan: Shared::default(),
        private: (0..chunks).map(private).collect(),
        candidates: (0..chunks).map(|_| Shared::default()).collect(),
        table: Shared::new(take(&mut search.store.table)),
        subsets: Shared::new(take(&mut search.store.subsets)),
        moves: Shared::new((take(&mut search.moves), vec![Rows::new(); chunks])),
    };
    let outcome = Crew::gather(
        threads,
        1 + chunks,
        |task| rounds.task(task),
        |crew| {
            loop {
                let frontier = search.finals.len()..rounds.subsets.read().len();
                search.pace.report(&frontier, meter);
                match search.pace.round(frontier, meter).filter(|_| meter.work() <= budget) {
                    Some(range) => rounds.lead(crew, range, &mut search.finals, meter)?,
                    None => return Ok(()),
                }
            }
        },
    );
    rounds.append_moves();
    (search.store.table, search.store.subsets) = (rounds.table.into_inner(), rounds.subsets.into_inner());
    search.moves = rounds.moves.into_inner().0;
    outcome
}

impl Rounds<'_, '_> {
    fn lead(&self, crew: &Crew, frontier: Range<usize>, finals: &mut Vec<bool>, meter: &Meter) -> Result<()> {
        let run = |phase| {
            self.plan.write().phase = phase;
            crew.run_phase();
        };
        let stored = self.subsets.read().len();
        let rows = self.subsets.read().bytes() + self.moves.read().0.bytes() + finals.len();
        self.plan.write().frontier = frontier;
        self.plan.write().bytes = rows + self.table.read().bytes(stored);
        run(Phase::Expand);
        for private in &self.private {
            meter.tick(private.read().outcome.clone()? as usize)?;
            finals.extend(&private.read().finals);
        }
        let firsts =
            running_totals(stored, self.candidates.iter().map(|candidates| candidates.read().hashes.len()));
        let most = firsts[self.private.len()];
        let pending: usize =
            self.candidates.iter().map(|candidates| 3 * candidates.read().subsets.bytes()).sum();
        meter.memory(rows + self.table.read().bytes(most) + pending)?;
        self.plan.write().firsts = firsts;
        if !self.table.read().has_room_for(most) {
            self.plan.write().old_table = std::mem::replace(&mut self.table.write(), IdTable::new(most));
            run(Phase::Grow);
            self.private.iter().for_each(|private| self.table.read().finish_refill(&private.read().strays));
            self.plan.write().old_table = IdTable::default();
        }
        if most > stored {
            run(Phase::Claim);
            self.list_losers();
            run(Phase::Rank);
            run(Phase::Number);
        }
        self.private
            .iter()
            .zip(&mut self.moves.write().1)
            .for_each(|(private, rows)| std::mem::swap(&mut private.write().moves, rows));
        meter.states(self.subsets.read().len())
    }

    fn list_losers(&self) {
        let losers = &mut self.plan.write().losers;
        losers.clear();
        self.private.iter().for_each(|private| losers.extend(&private.read().losers));
        losers.sort();
    }

    /// The first task does the appending, which only one thread can, beside the chunks' tasks.
    fn task(&self, task: usize) {
        let plan = self.plan.read();
        let Some(chunk) = task.checked_sub(1) else {
            return match plan.phase {
                Phase::Expand => self.append_moves(),
                Phase::Rank => self.append_winners(&plan),
                _ => {}
            };
        };
        let (private, table) = (&mut *self.private[chunk].write(), self.table.read());
        match plan.phase {
            Phase::Expand => private.outcome = self.expand(chunk, private, &table, &plan),
            Phase::Grow => private.strays = table.refill(&plan.old_table, chunk, self.private.len()),
            Phase::Claim => self.claim(chunk, private, &table, &plan),
            Phase::Rank => {
                private.beaten_by.clear();
                private.beaten_by.extend(
                    plan.losers_of(chunk)
                        .iter()
                        .map(|id| table.owner(private.slots[id - plan.firsts[chunk]])),
                );
            }
            Phase::Number => self.number(chunk, private, &table, &plan),
        }
    }

    fn expand(&self, chunk: usize, private: &mut Private, table: &IdTable, plan: &Plan) -> Result<u64> {
        let Private { stepper, batch, moves, finals, .. } = private;
        let (stored, candidates, meter) =
            (&*self.subsets.read(), &mut *self.candidates[chunk].write(), self.limits.meter(crate::STAGE));
        let [start, end] = [chunk, chunk + 1]
            .map(|index| plan.frontier.start + plan.frontier.len() * index / self.private.len());
        moves.clear();
        finals.clear();
        candidates.subsets.clear();
        candidates.hashes.clear();
        while start + finals.len() < end {
            meter.tick(batch.fill(stepper, stored, start + finals.len()..end, finals))?;
            meter.memory(plan.bytes + candidates.subsets.bytes() + moves.bytes())?;
            table.prefetch(&batch.hashes);
            for (subset, &hash) in batch.successors.subsets.iter().zip(&batch.hashes) {
                batch.ids.push(table.find(hash, |id| are_equal(&stored[id], subset)).unwrap_or_else(|_| {
                    candidates.subsets.push_row(subset.iter().copied());
                    candidates.hashes.push(hash);
                    stored.len() + candidates.hashes.len() - 1
                }));
            }
            batch.copy_rows(moves);
        }
        Ok(meter.work())
    }

    fn claim(&self, chunk: usize, private: &mut Private, table: &IdTable, plan: &Plan) {
        let all: Vec<_> = self.candidates.iter().map(Shared::read).collect();
        private.slots.clear();
        private.losers.clear();
        for (index, &hash) in all[chunk].hashes.iter().enumerate() {
            // A chunk that another thread expanded has its slots in that thread's cache.
            if index.is_multiple_of(PREFETCHED) {
                table.prefetch(all[chunk].hashes[index..].chunks(PREFETCHED).next().unwrap_or_default());
            }
            let is_equal = |rival: usize| {
                let other = plan.firsts.partition_point(|&first| first <= rival).checked_sub(1);
                other.is_some_and(|other| {
                    are_equal(&all[other].subsets[rival - plan.firsts[other]], &all[chunk].subsets[index])
                })
            };
            let (slot, loser) = table.claim(hash, plan.firsts[chunk] + index, is_equal);
            private.slots.push(slot);
            private.losers.extend(loser);
        }
        private.losers.sort_unstable();
    }

    fn number(&self, chunk: usize, private: &mut Private, table: &IdTable, plan: &Plan) {
        let (stored, first, candidates) = (plan.firsts[0], plan.firsts[chunk], self.candidates[chunk].read());
        let real = |winner: usize| winner - plan.losers.partition_point(|&loser| loser < winner);
        let (mut losers, mut next) =
            (plan.losers_of(chunk).iter().zip(&private.beaten_by).peekable(), real(first));
        let ids = &mut private.batch.ids;
        ids.clear();
        for (provisional, (&slot, &hash)) in (first..).zip(private.slots.iter().zip(&candidates.hashes)) {
            if let Some((_, &winner)) = losers.next_if(|(loser, _)| **loser == provisional) {
                ids.push(real(winner));
                continue;
            } else if next != provisional {
                table.set(slot, hash, next);
            }
            ids.push(next);
            next += 1;
        }
        for m in private.moves.items_mut().iter_mut().filter(|m| m.target.index() >= stored) {
            m.target = StateId::new(ids[m.target.index() - stored]);
        }
    }

    fn append_winners(&self, plan: &Plan) {
        let stored = &mut *self.subsets.write();
        for (chunk, candidates) in self.candidates.iter().map(Shared::read).enumerate() {
            let mut losers = plan.losers_of(chunk).iter().peekable();
            if losers.peek().is_none() {
                stored.append(&candidates.subsets);
                continue;
            }
            let winners = (plan.firsts[chunk]..)
                .zip(candidates.subsets.iter())
                .filter(|(id, _)| losers.next_if(|&loser| loser == id).is_none());
            winners.for_each(|(_, subset)| stored.push_row(subset.iter().copied()));
        }
    }

    fn append_moves(&self) {
        let (all, last_round) = &mut *self.moves.write();
        for rows in last_round {
            all.append(rows);
            rows.clear();
        }
    }
}

impl Plan {
    fn losers_of(&self, chunk: usize) -> &[usize] {
        let [start, end] =
            [chunk, chunk + 1].map(|index| self.losers.partition_point(|&loser| loser < self.firsts[index]));
        &self.losers[start..end]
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

//! Mends any automaton, by the words that it gets wrong.
//!
//! Such a word leaves few choices: every mending changes some part of its run. So the search tries each change there,
//! finds the next wrong word, and goes on. Once all changes to a part have been tried, the branches beside it leave
//! that part alone.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Result, StateId};
use rustc_hash::FxHashSet;

use crate::machine::{Machine, Slot, members};
use crate::mend::{Edit, Outcome};
use crate::table::Table;

/// The search gives up after this many steps of a run. They take about 30 ms.
const MOST_WORK: usize = 5_000_000;

/// What it costs to find a slot, in such steps.
const WORK_OF_A_SLOT: usize = 2;

/// What a pair of states costs the search for a wrong word, in steps of a run.
const WORK_OF_A_PAIR: usize = 24;

pub(crate) struct Search<'a> {
    reference: &'a Table,
    columns: &'a [Alphabet],
    machine: Machine,
    /// Words that some candidate got wrong, each with its right verdict, the latest first. Most candidates fail on one.
    wrong_words: Vec<(Vec<usize>, bool)>,
    /// The slots that this branch has changed, or that an earlier branch has tried.
    frozen: Vec<Slot>,
    edits: Vec<Edit>,
    work: usize,
    meter: &'a Meter<'a>,
}

impl<'a> Search<'a> {
    pub fn new(
        machine: Machine,
        reference: &'a Table,
        columns: &'a [Alphabet],
        meter: &'a Meter<'a>,
    ) -> Search<'a> {
        Search {
            reference,
            columns,
            machine,
            wrong_words: Vec::new(),
            frozen: Vec::new(),
            edits: Vec::new(),
            work: 0,
            meter,
        }
    }

    pub fn within(&mut self, allowed: usize) -> Result<Outcome> {
        Ok(match self.mends(allowed)? {
            // They were noted on the way back.
            true => Outcome::Found(self.edits.drain(..).rev().collect()),
            false if self.work > MOST_WORK => Outcome::Unknown,
            false => Outcome::None,
        })
    }

    /// Whether so many edits will do. If not, the machine is left as it was.
    fn mends(&mut self, allowed: usize) -> Result<bool> {
        let Some(index) = self.wrong_word()? else { return Ok(self.work <= MOST_WORK) };
        // The next candidate is much like this one.
        self.wrong_words[..=index].rotate_right(1);
        if allowed == 0 {
            return Ok(false);
        }
        let earlier = self.frozen.len();
        for slot in self.open_slots(allowed) {
            if self.work > MOST_WORK {
                break;
            }
            let is_mended = match slot {
                Slot::Mark(state) => self.mends_by_flip(state, allowed)?,
                Slot::Move { from, column, to } => self.mends_by_move(from, column, Some(to), allowed)?,
                Slot::Room { from, column } => self.mends_by_move(from, column, None, allowed)?,
            };
            if is_mended {
                return Ok(true);
            }
            self.frozen.push(slot);
        }
        self.frozen.truncate(earlier);
        Ok(false)
    }

    /// Slots of which one must change. A last edit must be on the run of every wrong word, so it has few.
    fn open_slots(&mut self, allowed: usize) -> Vec<Slot> {
        const MOST_WORDS: usize = 12;
        let mut fewest: Option<Vec<Slot>> = None;
        for (word, verdict) in self.wrong_words.iter().take(MOST_WORDS) {
            self.work += 1 + word.len();
            if self.machine.accepts(word) == *verdict {
                continue;
            }
            let mut slots = self.machine.slots_of(word);
            self.work += WORK_OF_A_SLOT * slots.len();
            slots.retain(|slot| !self.frozen.contains(slot));
            match &mut fewest {
                Some(fewest) if allowed == 1 => fewest.retain(|slot| slots.contains(slot)),
                Some(fewest) if fewest.len() <= slots.len() => {}
                _ => fewest = Some(slots),
            }
            if fewest.as_ref().is_some_and(Vec::is_empty) {
                break;
            }
        }
        fewest.unwrap_or_default()
    }

    /// As [`mends`](Self::mends), after an edit that has filled this slot.
    fn mends_after(&mut self, filled: Option<Slot>, allowed: usize) -> Result<bool> {
        let earlier = self.frozen.len();
        self.frozen.extend(filled);
        let is_mended = self.mends(allowed)?;
        self.frozen.truncate(earlier);
        Ok(is_mended)
    }

    fn mends_by_flip(&mut self, state: usize, allowed: usize) -> Result<bool> {
        self.machine.finals ^= 1 << state;
        if self.mends_after(Some(Slot::Mark(state)), allowed - 1)? {
            self.edits.push(Edit::Flip(StateId::new(state)));
            return Ok(true);
        }
        self.machine.finals ^= 1 << state;
        Ok(false)
    }

    fn mends_by_move(
        &mut self,
        from: usize,
        column: usize,
        old: Option<usize>,
        allowed: usize,
    ) -> Result<bool> {
        let cell = self.machine.cell(from, column);
        let count = self.machine.count;
        let removal = old.map(|_| None);
        let targets = members(!cell & ((1 << count) - 1)).chain((allowed > 1).then_some(count));
        for new in removal.into_iter().chain(targets.map(Some)) {
            let adds_state = new == Some(count);
            if adds_state {
                self.machine.add_state(false);
            }
            let bit = |state: Option<usize>| state.map_or(0, |state| 1 << state);
            *self.machine.cell_mut(from, column) = cell & !bit(old) | bit(new);
            let filled = new.map(|to| Slot::Move { from, column, to });
            if self.mends_after(filled, allowed - 1 - usize::from(adds_state))? {
                let [old, new] = [old, new].map(|state| state.map(StateId::new));
                let symbols = self.columns.get(column).cloned();
                self.edits.push(Edit::Move { from: StateId::new(from), symbols, old, new });
                self.edits.extend(adds_state.then_some(Edit::AddState { has_loops: false }));
                return Ok(true);
            }
            self.machine.count = count;
        }
        *self.machine.cell_mut(from, column) = cell;
        Ok(false)
    }

    /// The index of a word that the machine gets wrong. There is none if it is right, or if the work is spent.
    fn wrong_word(&mut self) -> Result<Option<usize>> {
        for (index, (word, verdict)) in self.wrong_words.iter().enumerate() {
            self.work += 1 + word.len();
            if self.machine.accepts(word) != *verdict {
                self.meter.tick(1 + index)?;
                return Ok(Some(index));
            }
        }
        let Some(found) = self.shortest_wrong_word()? else { return Ok(None) };
        self.wrong_words.push(found);
        Ok(Some(self.wrong_words.len() - 1))
    }

    /// Goes breadth first through the pairs of a set of the machine's states and a state of the reference.
    fn shortest_wrong_word(&mut self) -> Result<Option<(Vec<usize>, bool)>> {
        let first = (self.machine.start(), self.reference.start);
        let mut seen = FxHashSet::from_iter([first]);
        // Each pair with the index of the one that it is reached from, and the column that leads here.
        let mut queue = vec![(first, 0, 0)];
        let mut at = 0;
        while let Some(&((set, state), ..)) = queue.get(at).filter(|_| self.work <= MOST_WORK) {
            let verdict = self.reference.is_final[state];
            if (set & self.machine.finals != 0) != verdict {
                let way = std::iter::successors(Some(at), |&index| Some(queue[index].1));
                let mut word: Vec<usize> =
                    way.take_while(|&index| index > 0).map(|index| queue[index].2).collect();
                word.reverse();
                return Ok(Some((word, verdict)));
            }
            for column in 0..self.columns.len() {
                let next = (self.machine.step(set, column), self.reference.next(state, column));
                queue.extend(seen.insert(next).then_some((next, at, column)));
            }
            self.work += WORK_OF_A_PAIR * self.columns.len();
            self.meter.tick(self.columns.len())?;
            at += 1;
        }
        Ok(None)
    }
}

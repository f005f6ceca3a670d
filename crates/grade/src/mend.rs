//! The fewest edits that give an automaton the right language.
//!
//! A word that it gets wrong leaves few choices: every mending changes some part of that word's run. So the search
//! tries each change there, finds the next wrong word, and goes on. It allows one edit, then two, then three.
//! Once all changes to a part have been tried, the branches beside it leave that part alone.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Dfa, LambdaNfa, Limits, Result, StateId};
use rustc_hash::FxHashSet;

use crate::machine::{Machine, Set, Slot, members};
use crate::table::{Columns, Table};

/// No longer mending is looked for.
pub const MOST_EDITS: usize = 3;

/// The search gives up after this many steps of a run. They take about a quarter of a second.
const MOST_WORK: usize = 50_000_000;

/// What a pair of states costs the search for a wrong word, in steps of a run.
const WORK_OF_A_PAIR: usize = 24;

/// One change to an automaton. Symbols that are `None` stand for λ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields are the parts of a move")]
pub enum Edit {
    /// A final state becomes plain, or a plain one final.
    Flip(StateId),
    /// It gets the next number, and is not final. In a complete DFA it has a loop on every symbol.
    AddState { has_loops: bool },
    /// A move leads from `old` to `new` instead. Without the first it is added, and without the second removed.
    Move { from: StateId, symbols: Option<Alphabet>, old: Option<StateId>, new: Option<StateId> },
}

/// How far an automaton is from a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mending {
    /// No fewer will do.
    Edits(Vec<Edit>),
    /// So many will not do. Below [`MOST_EDITS`], the automaton is too large to try more.
    MoreThan(usize),
}

/// The fewest edits that make `answer` accept the words of `reference`.
///
/// A complete DFA stays one, and so loses no move. With `keeps_dfa`, a partial DFA stays one too. Only an automaton
/// that has λ-moves gains any.
///
/// Tries O((l·n)³) automata for a DFA of n states whose wrong words have up to l symbols, and stops at a fixed amount of work.
pub fn mend(
    answer: &LambdaNfa,
    reference: &Dfa,
    alphabet: &Alphabet,
    keeps_dfa: bool,
    limits: &Limits,
) -> Result<Mending> {
    if answer.state_count() + MOST_EDITS > Set::BITS as usize {
        return Ok(Mending::MoreThan(0));
    }
    let meter = limits.meter("mending");
    let columns = Columns::of([answer, reference], alphabet);
    meter.memory(Table::bytes(reference, &columns))?;
    let machine = Machine::of(answer, &columns, MOST_EDITS);
    let is_dfa = answer.is_deterministic() && !answer.has_lambda_moves();
    let shapes: &[Shape] = match () {
        () if !is_dfa => &[Shape::Any],
        () if machine.is_complete() => &[Shape::Complete],
        () if keeps_dfa => &[Shape::Deterministic],
        () => &[Shape::Deterministic, Shape::Any],
    };
    let mut search = Search {
        reference: Table::of(reference, &columns),
        columns: &columns.sets,
        machine,
        shape: Shape::Any,
        wrong_words: Vec::new(),
        frozen: Vec::new(),
        edits: Vec::new(),
        work: 0,
        meter,
    };
    for allowed in 0..=MOST_EDITS {
        for &shape in shapes {
            search.shape = shape;
            if search.mends(allowed)? {
                // They were noted on the way back.
                return Ok(Mending::Edits(search.edits.into_iter().rev().collect()));
            } else if search.work > MOST_WORK {
                return Ok(Mending::MoreThan(allowed.saturating_sub(1)));
            }
        }
    }
    Ok(Mending::MoreThan(MOST_EDITS))
}

/// What the automaton must still be after each edit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Complete,
    Deterministic,
    Any,
}

struct Search<'a> {
    reference: Table,
    columns: &'a [Alphabet],
    machine: Machine,
    shape: Shape,
    /// Words that some candidate got wrong, each with its right verdict, the shortest first. Most candidates fail on one.
    wrong_words: Vec<(Vec<usize>, bool)>,
    /// The slots that this branch has changed, or that an earlier branch has tried.
    frozen: Vec<Slot>,
    edits: Vec<Edit>,
    work: usize,
    meter: Meter<'a>,
}

impl Search<'_> {
    /// Whether so many edits will do. If not, the machine is left as it was.
    fn mends(&mut self, allowed: usize) -> Result<bool> {
        let Some(index) = self.wrong_word()? else { return Ok(self.work <= MOST_WORK) };
        if allowed == 0 {
            return Ok(false);
        }
        let earlier = self.frozen.len();
        for slot in self.machine.slots_of(&self.wrong_words[index].0) {
            self.work += self.frozen.len();
            if self.frozen.contains(&slot) || self.work > MOST_WORK {
                continue;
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
        if old.is_none() && cell != 0 && self.shape != Shape::Any {
            return Ok(false);
        }
        let count = self.machine.count;
        let has_loops = self.shape == Shape::Complete;
        let removal = (old.is_some() && !has_loops).then_some(None);
        let targets = members(!cell & ((1 << count) - 1)).chain((allowed > 1).then_some(count));
        for new in removal.into_iter().chain(targets.map(Some)) {
            let adds_state = new == Some(count);
            if adds_state {
                self.machine.add_state(has_loops);
            }
            let bit = |state: Option<usize>| state.map_or(0, |state| 1 << state);
            *self.machine.cell_mut(from, column) = cell & !bit(old) | bit(new);
            let filled = new.map(|to| Slot::Move { from, column, to });
            if self.mends_after(filled, allowed - 1 - usize::from(adds_state))? {
                let [old, new] = [old, new].map(|state| state.map(StateId::new));
                let symbols = self.columns.get(column).cloned();
                self.edits.push(Edit::Move { from: StateId::new(from), symbols, old, new });
                self.edits.extend(adds_state.then_some(Edit::AddState { has_loops }));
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
        let index = self.wrong_words.partition_point(|(word, _)| word.len() <= found.0.len());
        self.wrong_words.insert(index, found);
        Ok(Some(index))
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

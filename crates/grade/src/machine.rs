//! A small automaton that is quick to edit and to run. A set of states is one number.

use rijk_automata::LambdaNfa;

use crate::table::Columns;

pub(crate) type Set = u128;

pub(crate) fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

/// The part of an automaton that one edit changes. A column past the last is that of λ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// Whether a state is final.
    Mark(usize),
    /// A move that is there.
    Move { from: usize, column: usize, to: usize },
    /// One more move.
    Room { from: usize, column: usize },
}

#[derive(Clone)]
pub(crate) struct Machine {
    /// By state and then by column.
    cells: Vec<Set>,
    pub count: usize,
    /// The column of λ, which is also the number of the others.
    pub lambda: usize,
    pub has_lambdas: bool,
    starts: Set,
    pub finals: Set,
}

impl Machine {
    /// With room for `spare` more states. All of them must fit a [`Set`].
    pub fn of(nfa: &LambdaNfa, columns: &Columns, spare: usize) -> Machine {
        let lambda = columns.sets.len();
        let mut machine = Machine {
            cells: vec![0; (nfa.state_count() + spare) * (lambda + 1)],
            count: nfa.state_count(),
            lambda,
            has_lambdas: nfa.has_lambda_moves(),
            starts: nfa.starts().iter().fold(0, |set, start| set | 1 << start.index()),
            finals: 0,
        };
        for state in nfa.states() {
            machine.finals |= Set::from(nfa.is_final(state)) << state.index();
            let silent = nfa.lambda_moves(state).iter().map(|target| (lambda, target.index()));
            for (column, target) in columns.moves(nfa, state).chain(silent) {
                *machine.cell_mut(state.index(), column) |= 1 << target;
            }
        }
        machine
    }

    pub fn cell(&self, state: usize, column: usize) -> Set {
        self.cells[state * (self.lambda + 1) + column]
    }

    pub fn cell_mut(&mut self, state: usize, column: usize) -> &mut Set {
        &mut self.cells[state * (self.lambda + 1) + column]
    }

    pub fn is_complete(&self) -> bool {
        (0..self.count).all(|state| (0..self.lambda).all(|column| self.cell(state, column) != 0))
    }

    /// The new state is not final, and has a loop on every symbol or on none.
    pub fn add_state(&mut self, has_loops: bool) {
        let state = self.count;
        (0..self.lambda).for_each(|column| *self.cell_mut(state, column) = Set::from(has_loops) << state);
        self.count += 1;
    }

    fn targets(&self, set: Set, column: usize) -> Set {
        members(set).fold(0, |all, state| all | self.cell(state, column))
    }

    fn closure(&self, mut set: Set) -> Set {
        let mut new = if self.has_lambdas { set } else { 0 };
        while new != 0 {
            new = self.targets(new, self.lambda) & !set;
            set |= new;
        }
        set
    }

    pub fn start(&self) -> Set {
        self.closure(self.starts)
    }

    pub fn step(&self, set: Set, column: usize) -> Set {
        self.closure(self.targets(set, column))
    }

    pub fn accepts(&self, word: &[usize]) -> bool {
        word.iter().fold(self.start(), |set, &column| self.step(set, column)) & self.finals != 0
    }

    /// Slots of which at least one must change for this word to get the other verdict.
    pub fn slots_of(&self, word: &[usize]) -> Vec<Slot> {
        let mut sets = vec![self.start()];
        word.iter().for_each(|&column| sets.push(self.step(sets[sets.len() - 1], column)));
        let all = match members(sets[word.len()] & self.finals).next() {
            Some(last) => self.on_path(word, &sets, last),
            None => self.within_reach(word, &sets),
        };
        let mut distinct = Vec::new();
        // The runs of most words share their start. Once that has been tried, they have little left in common.
        all.into_iter().rev().for_each(|slot| distinct.extend((!distinct.contains(&slot)).then_some(slot)));
        distinct
    }

    /// A new accepting path starts as an old one. It then takes a new move, or ends in a new final state.
    fn within_reach(&self, word: &[usize], sets: &[Set]) -> Vec<Slot> {
        let mut slots: Vec<Slot> = members(sets[word.len()]).map(Slot::Mark).collect();
        for (read, &set) in sets.iter().enumerate().rev() {
            for column in word.get(read).copied().into_iter().chain(self.has_lambdas.then_some(self.lambda)) {
                for from in members(set) {
                    slots.extend(members(self.cell(from, column)).map(|to| Slot::Move { from, column, to }));
                    slots.push(Slot::Room { from, column });
                }
            }
        }
        slots
    }

    /// One accepting path, from its end back. It stays unless one of its parts changes.
    fn on_path(&self, word: &[usize], sets: &[Set], mut to: usize) -> Vec<Slot> {
        let mut slots = vec![Slot::Mark(to)];
        for read in (0..=word.len()).rev() {
            let before = read.checked_sub(1).map(|last| (sets[last], word[last]));
            // Each ring has the states that are one λ-move further from where the last symbol led.
            let mut rings = vec![before.map_or(self.starts, |(set, column)| self.targets(set, column))];
            while rings[rings.len() - 1] & 1 << to == 0 {
                rings.push(self.targets(rings[rings.len() - 1], self.lambda));
            }
            let silent = rings.iter().rev().skip(1).map(|&ring| (ring, self.lambda));
            for (sources, column) in silent.chain(before) {
                let from = members(sources).find(|&from| self.cell(from, column) & 1 << to != 0);
                let from = from.expect("each state of a set is reached from the set before");
                slots.push(Slot::Move { from, column, to });
                to = from;
            }
        }
        slots
    }
}

//! Running words: closures, moves, and the two views of a run.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::layout::Meter;
use crate::{LambdaNfa, Limits, Result, StateId, Symbol, Word};

/// What a set of a trace takes besides its states: its vector, and the allocator's header.
const SET_BYTES: usize = size_of::<Vec<StateId>>() + size_of::<[usize; 2]>();

/// About what a configuration takes in the queue, and with its parent in a table that has room to spare.
const CONFIGURATION_BYTES: usize = 96;

/// A point in a run: a state, and how much of the word has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Configuration {
    /// The state that the automaton is in.
    pub state: StateId,
    /// The number of symbols read so far.
    pub read: usize,
}

impl LambdaNfa {
    /// The λ-closure ⟨states⟩, in order. Takes O(m log m) for the m λ-moves that it meets.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut closure = states.to_vec();
        self.close(&mut closure, &mut FxHashSet::default());
        closure
    }

    /// Turns `states` into their closure, in order. `seen` is scratch space.
    fn close(&self, states: &mut Vec<StateId>, seen: &mut FxHashSet<StateId>) {
        if states.iter().any(|&state| !self.lambda_moves(state).is_empty()) {
            seen.clear();
            states.retain(|&state| seen.insert(state));
            let mut closed = 0;
            while let Some(&state) = states.get(closed) {
                states.extend(self.lambda_moves(state).iter().filter(|&&target| seen.insert(target)));
                closed += 1;
            }
        }
        states.sort_unstable();
        states.dedup();
    }

    /// move(states, symbol): the states that one move on `symbol` reaches, in order, with no closure.
    pub fn step(&self, states: &[StateId], symbol: impl Into<Symbol>) -> Vec<StateId> {
        let graph = self.own();
        let Some(class) = graph.classes().class_of(&symbol.into()) else { return Vec::new() };
        let mut targets: Vec<StateId> = states.iter().flat_map(|&state| self.targets(state, class)).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Whether the automaton accepts `word`. Takes O(|word| · m log m), and builds no DFA.
    pub fn accepts(&self, word: impl Into<Word>) -> bool {
        // Only the clock can stop a run, and the default limits have none.
        self.accepts_within(&word.into(), &Limits::default()) == Ok(true)
    }

    /// As [`accepts`](Self::accepts), but stops at a timeout or a cancellation.
    pub fn accepts_within(&self, word: &Word, limits: &Limits) -> Result<bool> {
        let last = self.walk(word, &limits.meter("the run"), |_| Ok(()))?;
        Ok(last.iter().any(|&state| self.is_final(state)))
    }

    /// The sets of states δ̂(starts, p) for each prefix p of `word`, from the empty one on. The
    /// list ends early with an empty set if the run stops. Takes O(|word| · m log m).
    pub fn trace(&self, word: &Word, limits: &Limits) -> Result<Vec<Vec<StateId>>> {
        let meter = limits.meter("the trace");
        let mut sets = Vec::new();
        let mut bytes = 0;
        self.walk(word, &meter, |set| {
            sets.push(set.to_vec());
            bytes += SET_BYTES + size_of_val(set);
            meter.memory(bytes)
        })?;
        Ok(sets)
    }

    /// A path with the fewest moves, λ-moves included, that accepts `word`. Takes O(|word| · m).
    pub fn accepting_path(&self, word: &Word, limits: &Limits) -> Result<Option<Vec<Configuration>>> {
        let graph = self.own();
        let meter = limits.meter("the trace");
        let mut queue: VecDeque<_> =
            self.starts().iter().map(|&state| Configuration { state, read: 0 }).collect();
        let mut parents: FxHashMap<_, Option<Configuration>> =
            queue.iter().map(|&start| (start, None)).collect();
        while let Some(here) = queue.pop_front() {
            if here.read == word.len() && self.is_final(here.state) {
                let mut path: Vec<_> = std::iter::successors(Some(here), |c| parents[c]).collect();
                path.reverse();
                return Ok(Some(path));
            }
            meter.tick(8)?;
            meter.memory(parents.len() * CONFIGURATION_BYTES)?;
            let class = word.symbols().get(here.read).and_then(|symbol| graph.classes().class_of(symbol));
            let reading = class.into_iter().flat_map(|class| self.targets(here.state, class));
            let silent = self.lambda_moves(here.state).iter().map(|&state| Configuration { state, ..here });
            for next in reading.map(|state| Configuration { state, read: here.read + 1 }).chain(silent) {
                parents.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some(here)
                });
            }
        }
        Ok(None)
    }

    fn walk(
        &self,
        word: &Word,
        meter: &Meter,
        mut visit: impl FnMut(&[StateId]) -> Result<()>,
    ) -> Result<Vec<StateId>> {
        let mut current = self.closure(self.starts());
        visit(&current)?;
        let mut next = Vec::new();
        let mut seen = FxHashSet::default();
        for class in word.classes(self.classes()) {
            if current.is_empty() {
                break;
            }
            meter.tick(8 * current.len())?;
            if let Some(class) = class {
                current.iter().for_each(|&state| next.extend(self.targets(state, class)));
            }
            self.close(&mut next, &mut seen);
            std::mem::swap(&mut current, &mut next);
            next.clear();
            visit(&current)?;
        }
        Ok(current)
    }
}

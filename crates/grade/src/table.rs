//! The columns that two automata share, and a DFA as a table over them.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Alphabet, Dfa, LambdaNfa, StateId, Symbol};
use rustc_hash::FxHashSet;

/// Up to this many symbols get a column each, as in a textbook.
const MOST_SPELLED_OUT: usize = 16;

/// Sets of symbols that neither automaton nor `alphabet` tells apart. Together they have all that any of these has.
pub(crate) struct Columns {
    pub sets: Vec<Alphabet>,
    /// One symbol of each.
    pub samples: Vec<Symbol>,
}

impl Columns {
    pub fn of(automata: [&LambdaNfa; 2], alphabet: &Alphabet) -> Columns {
        let labels = |nfa: &LambdaNfa| {
            let mut seen = FxHashSet::default();
            let all = nfa.states().flat_map(|state| nfa.moves(state)).map(|(label, _)| label);
            all.filter(|label| seen.insert(label.codes().clone())).collect::<Vec<_>>()
        };
        let labels: Vec<Alphabet> = automata.into_iter().flat_map(labels).chain([alphabet.clone()]).collect();
        let all = Alphabet::union_all(labels.iter());
        let mut parts = vec![all.codes().clone()];
        if all.len() <= MOST_SPELLED_OUT {
            parts = all.codes().iter().map(|code| SymbolSet::range(code, code)).collect();
        }
        for label in &labels {
            let label = all.import(label.codes(), label.names());
            let halves = parts.iter().flat_map(|part| [part.intersection(&label), part.difference(&label)]);
            parts = halves.filter(|half| !half.is_empty()).collect();
        }
        let sets: Vec<Alphabet> = parts.into_iter().map(|part| all.with_codes(part)).collect();
        Columns { samples: sets.iter().filter_map(|set| set.symbols().next()).collect(), sets }
    }

    /// Each move of a state, as a column and a target.
    pub fn moves(&self, nfa: &LambdaNfa, state: StateId) -> impl Iterator<Item = (usize, usize)> {
        nfa.moves(state).into_iter().flat_map(move |(label, target)| {
            let read = (0..self.samples.len()).filter(move |&column| label.contains(&self.samples[column]));
            read.map(move |column| (column, target.index()))
        })
    }
}

/// A complete DFA. Its last state is the dead one that missing moves lead to. Of a minimal DFA it reaches no other dead one.
pub(crate) struct Table {
    pub start: usize,
    pub is_final: Vec<bool>,
    width: usize,
    targets: Vec<u32>,
}

impl Table {
    pub fn of(dfa: &Dfa, columns: &Columns) -> Table {
        let dead = dfa.state_count();
        let width = columns.sets.len();
        let mut targets = vec![dead as u32; (dead + 1) * width];
        for state in dfa.states() {
            for (column, target) in columns.moves(dfa, state) {
                targets[state.index() * width + column] = target as u32;
            }
        }
        let is_final: Vec<bool> = dfa.states().map(|state| dfa.is_final(state)).chain([false]).collect();
        let start = dfa.starts().first().filter(|_| is_final.contains(&true));
        Table { start: start.map_or(dead, |start| start.index()), is_final, width, targets }
    }

    pub fn dead(&self) -> usize {
        self.is_final.len() - 1
    }

    /// What [`of`](Self::of) allocates.
    pub fn bytes(dfa: &Dfa, columns: &Columns) -> usize {
        (dfa.state_count() + 1) * columns.sets.len() * size_of::<u32>()
    }

    pub fn next(&self, state: usize, column: usize) -> usize {
        self.targets[state * self.width + column] as usize
    }
}

use std::collections::{BTreeMap, BTreeSet};

use rijk_automata::{LambdaNfa, StateId};
use rijk_parse::terms::{Algebra, TermId};

/// The edges of an expression automaton, apart from the arena that holds their terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edges {
    /// The term on each edge, by source and target.
    pub outgoing: Vec<BTreeMap<StateId, TermId>>,
    /// The sources of the edges into each state.
    pub incoming: Vec<BTreeSet<StateId>>,
    /// Whether each state is a start.
    pub starts: Vec<bool>,
    /// Whether each state accepts.
    pub finals: Vec<bool>,
    /// Whether each state has been eliminated.
    pub removed: Vec<bool>,
}

impl Edges {
    /// States with no edges.
    pub fn new(states: usize) -> Edges {
        let mut expressions = Edges::default();
        for _ in 0..states {
            expressions.add_state();
        }
        expressions
    }

    /// The edges of an automaton, with parallel ones joined.
    pub fn of(nfa: &LambdaNfa, algebra: &mut impl Algebra) -> Edges {
        let mut expressions = Edges::new(nfa.state_count());
        for state in nfa.states() {
            expressions.finals[state] = nfa.is_final(state);
            for &target in nfa.lambda_moves(state) {
                expressions.add(state, TermId::LAMBDA, target, algebra);
            }
            for (symbols, target) in nfa.moves(state) {
                let atom = algebra.atom(symbols.codes().clone());
                expressions.add(state, atom, target, algebra);
            }
        }
        nfa.starts().iter().for_each(|&start| expressions.starts[start] = true);
        expressions
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self) -> StateId {
        self.outgoing.push(BTreeMap::new());
        self.incoming.push(BTreeSet::new());
        for flags in [&mut self.starts, &mut self.finals, &mut self.removed] {
            flags.push(false);
        }
        StateId::new(self.removed.len() - 1)
    }

    /// The states that remain, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        (0..self.removed.len()).map(StateId::new).filter(|&state| !self.removed[state])
    }

    /// The term between two states; ∅ if there is no edge.
    pub fn get(&self, from: StateId, to: StateId) -> TermId {
        self.outgoing[from].get(&to).copied().unwrap_or(TermId::NOTHING)
    }

    /// Adds an alternative to an edge.
    pub fn add(&mut self, from: StateId, term: TermId, to: StateId, algebra: &mut impl Algebra) {
        let joined = algebra.union(self.get(from, to), term);
        if joined != TermId::NOTHING {
            self.outgoing[from].insert(to, joined);
            self.incoming[to].insert(from);
        }
    }
}

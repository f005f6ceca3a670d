//! An expression automaton with one start that nothing enters and one end that nothing leaves.

use rijk_automata::layout::Meter;
use rijk_automata::{LambdaNfa, Result, StateId};
use rijk_parse::terms::{Algebra, TermId};

use crate::edges::Edges;

/// About what an edge takes among those that leave its source and those that enter its target.
const EDGE_BYTES: usize = 32;

/// An expression automaton that is ready to have all its other states removed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    pub(crate) edges: Edges,
    pub(crate) start: StateId,
    pub(crate) end: StateId,
}

impl Machine {
    /// The edges of an automaton and two more states, which are joined to the old starts and finals by λ.
    pub fn of(nfa: &LambdaNfa, algebra: &mut impl Algebra) -> Machine {
        let mut edges = Edges::of(nfa, algebra);
        let (start, end) = (edges.add_state(), edges.add_state());
        connect(&mut edges, start, end, algebra);
        Machine { edges, start, end }
    }

    /// Whether the order can matter. In a chain, with or without self-loops, it cannot.
    pub fn has_choice(&self) -> bool {
        self.edges
            .states()
            .any(|state| self.edges.outgoing[state].keys().filter(|&&target| target != state).count() > 1)
    }

    /// The states that have yet to be removed.
    pub(crate) fn inner_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.edges.states().filter(|&state| state != self.start && state != self.end)
    }
}

/// Makes `start` the only start and `end` the only final state.
pub(crate) fn connect(edges: &mut Edges, start: StateId, end: StateId, algebra: &mut impl Algebra) {
    for state in edges.states().collect::<Vec<_>>() {
        if std::mem::take(&mut edges.starts[state]) {
            edges.add(start, TermId::LAMBDA, state, algebra);
        }
        if std::mem::take(&mut edges.finals[state]) {
            edges.add(state, TermId::LAMBDA, end, algebra);
        }
    }
    edges.starts[start] = true;
    edges.finals[end] = true;
}

/// Removes k, adding R(i,k) R(k,k)* R(k,j) to each edge i → j. Returns k's old neighbours.
pub(crate) fn remove(
    edges: &mut Edges,
    k: StateId,
    algebra: &mut impl Algebra,
    meter: &Meter,
) -> Result<Vec<StateId>> {
    let mut outgoing = std::mem::take(&mut edges.outgoing[k]);
    let mut sources = std::mem::take(&mut edges.incoming[k]);
    let around = algebra.star(outgoing.remove(&k).unwrap_or(TermId::NOTHING));
    sources.remove(&k);
    edges.removed[k] = true;
    for target in outgoing.keys() {
        edges.incoming[*target].remove(&k);
    }
    // The arena can share a term among many edges, so the edges are counted by themselves.
    meter.memory(sources.len().saturating_mul(outgoing.len()).saturating_mul(EDGE_BYTES))?;
    for &source in &sources {
        let into = edges.outgoing[source].remove(&k).unwrap_or(TermId::NOTHING);
        for (&target, &out_of) in &outgoing {
            let path = algebra.concat(&[into, around, out_of]);
            edges.add(source, path, target, algebra);
            meter.tick(16 + algebra.take_work())?;
        }
        meter.memory(algebra.bytes())?;
    }
    Ok(sources.into_iter().chain(outgoing.into_keys()).collect())
}

//! Finds a small NFA for the language of a minimal DFA.
//!
//! The DFA of `.*abc` has an edge back from every state, which no author wrote. A state may also
//! move to any state whose language lies inside its successor's; with those moves added, most of
//! the old ones can be taken away again, and so can each state that is the union of smaller ones
//! (Denis, Lemay and Terlutte 2002).
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let nfa = rijk_thompson::compile(&"[ab]*a[ab]{4}".parse()?, &limits)?;
//! let dfa = rijk_minimize::minimize(&rijk_subset::determinize(&nfa, &limits)?, &limits)?;
//! let small = rijk_residual::residual_automata(&dfa, &|set| set.ranges().len(), &limits)?;
//! assert_eq!([dfa.state_count(), small[0].state_count()], [32, 6]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod candidate;
mod states;

use rijk_automata::layout::{Graph, Meter, SymbolSet};
use rijk_automata::{Dfa, Limits, Nfa, Result, StateId};
use rijk_simulation::Simulation;

use crate::candidate::{Candidate, Edge};
use crate::states::States;

/// Labels are sets of classes in one machine word or two.
const MAX_CLASSES: usize = 128;

/// The work after which nothing more is taken away.
const BUDGET: u64 = 1_500_000;

/// Residual automata for a minimal DFA, thinned in different orders. `length` says what a label costs to write.
///
/// There is none if the DFA has over 256 states or 128 classes, or if no state's language contains another's.
/// It takes the time of a simulation, and a fixed amount of work after that.
pub fn residual_automata(
    dfa: &Dfa,
    length: &dyn Fn(&SymbolSet) -> usize,
    limits: &Limits,
) -> Result<Vec<Nfa>> {
    let meter = &limits.meter("the search for a small NFA");
    let budget = BUDGET;
    let graph = dfa.graph();
    if graph.is_empty() || graph.len() > States::CAPACITY || graph.classes().count() > MAX_CLASSES {
        return Ok(Vec::new());
    }
    // In a DFA with no dead state, simulation is inclusion of languages.
    let inclusion = Simulation::metered(dfa, meter)?;
    if inclusion.is_trivial() {
        return Ok(Vec::new());
    }
    let mut below = vec![States::default(); graph.len()];
    graph.states().for_each(|small| inclusion.simulators(small).for_each(|big| below[big].insert(small)));
    let saturated = saturate(graph, &below, budget, meter)?;
    let mut automata = Vec::new();
    for back_edges_first in [true, false] {
        let mut candidate = saturated.clone();
        candidate.thin(back_edges_first, budget, meter)?;
        candidate.tidy_labels(length, budget, meter)?;
        automata.push(candidate.into_nfa());
    }
    Ok(automata)
}

/// The automaton on the prime states, with an edge wherever the DFA had one or a loop can be, and
/// each edge's label as wide as it may be.
fn saturate<'a>(graph: &'a Graph, below: &[States], budget: u64, meter: &Meter) -> Result<Candidate<'a>> {
    let whole = Candidate::of_dfa(graph);
    let mut primes = States::default();
    for state in graph.states() {
        let smaller = maximal(below[state].without(state), below);
        if smaller.is_empty() || !whole.covers(state, smaller, budget, meter)? {
            primes.insert(state);
        }
    }
    let parts: Vec<States> = graph.states().map(|state| maximal(below[state] & primes, below)).collect();
    let mut edges = Vec::new();
    for from in primes.iter() {
        let moves = graph.moves(from);
        let mut targets = moves.iter().fold(States::default(), |all, m| all | parts[m.target]);
        targets.insert(from);
        for to in targets.iter() {
            let reading = |sets: &[States]| {
                moves
                    .iter()
                    .filter(|m| sets[m.target].contains(to))
                    .fold(0, |all, m| all | 1 << m.label.index())
            };
            edges.extend(
                Some(Edge { from, to, label: reading(below), narrow: reading(&parts) })
                    .filter(|edge| edge.label != 0),
            );
        }
    }
    Ok(Candidate::new(graph, below[StateId::new(0)] & primes, edges))
}

fn maximal(states: States, below: &[States]) -> States {
    states.iter().fold(states, |rest, state| rest.minus(below[state].without(state)))
}

//! The subset construction. Use it through the `rijk` crate.
//!
//! States are numbered breadth first, by symbol, so the result is the same for any number of threads.

mod explore;
mod labelled;
mod pace;
mod parallel;

use rijk_automata::raw::{Keep, Meter, Simulation};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result};

use crate::explore::Exploration;

pub use labelled::{Subsets, power_set, subsets};

const STAGE: &str = "the subset construction";

/// A DFA for the same language. Subsets that differ only in states that are dead, or that only
/// λ-moves leave, are one state. Takes O(m) for each of up to 2ⁿ states.
pub fn determinize(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    Construction::new(nfa, limits).finish()
}

/// A subset construction that can be paused, to see whether it grows before trying something else.
pub struct Construction<'a> {
    exploration: Exploration<'a>,
    meter: Meter<'a>,
}

impl<'a> Construction<'a> {
    /// The construction of [`determinize`].
    pub fn new(nfa: &'a LambdaNfa, limits: &'a Limits) -> Construction<'a> {
        Construction {
            exploration: Exploration::new(nfa.graph(), Keep::Important),
            meter: limits.meter(STAGE),
        }
    }

    /// The same, with each subset cut down to the states that no other member simulates.
    pub fn pruned(nfa: &'a LambdaNfa, simulation: &'a Simulation, limits: &'a Limits) -> Construction<'a> {
        Construction {
            exploration: Exploration::new(nfa.graph(), Keep::Maximal(simulation)),
            meter: limits.meter(STAGE),
        }
    }

    /// Goes on until it is done, which it tells, or has done about `budget` work in all.
    pub fn advance(&mut self, budget: u64) -> Result<bool> {
        self.exploration.advance(budget, &self.meter)
    }

    /// For each length of words so far explored in full, the states that words up to it lead to.
    pub fn states_by_depth(&self) -> Vec<usize> {
        let (moves, mut known) = (&self.exploration.moves, 1);
        let mut levels = vec![known];
        for (state, row) in moves.iter().enumerate() {
            known = row.iter().map(|m| m.target.index() + 1).fold(known, usize::max);
            if levels.last() == Some(&(state + 1)) {
                levels.push(known);
            }
        }
        levels
    }

    /// The number of states found so far.
    pub fn state_count(&self) -> usize {
        self.exploration.store.subsets.len()
    }

    /// Goes on to the end.
    pub fn finish(mut self) -> Result<Dfa> {
        self.advance(u64::MAX)?;
        let mut graph = self.exploration.finish().0;
        graph.all_live = true;
        Ok(Dfa::from_graph(graph))
    }
}

//! The greatest simulation of an automaton.
//!
//! A state q *simulates* p if q accepts whenever p does, and can answer each move of p with a move on the same
//! symbol to a state that simulates its target. Then L(p) ⊆ L(q). Unlike inclusion itself, that can be found
//! in polynomial time, and it lets a search drop p from any set that also has q.
//!
//! ```
//! use rijk_automata::{Limits, NfaBuilder};
//!
//! let mut builder = NfaBuilder::new();
//! let [one, any, end] = ["one", "any", "end"].map(|name| builder.add_state(name));
//! builder.add_move(one, 'a', end);
//! builder.add_move(any, 'a', end);
//! builder.add_move(any, 'a', any);
//! builder.set_final(end);
//! let nfa = builder.build(&Limits::default())?.try_into()?;
//!
//! let simulation = rijk_simulation::Simulation::of(&nfa, &Limits::default())?;
//! assert!(simulation.simulates(any, one) && !simulation.simulates(one, any));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod matrix;
mod reduce;
mod refine;

use std::sync::OnceLock;

use rijk_automata::layout::{Block, Meter, Rows};
use rijk_automata::{Limits, Nfa, Result, StateId};

use crate::matrix::Matrix;

/// Which states of an automaton simulate which.
#[derive(Clone, Debug)]
pub struct Simulation {
    nfa: Nfa,
    reduced: OnceLock<Nfa>,
    /// Row p has the states that simulate p, itself included.
    matrix: Matrix,
    /// The states that some other state simulates, as a bit set.
    dominated: Vec<u32>,
    /// Each row without the state itself, or nothing if that has many blocks.
    short_rows: Rows<Block>,
}

impl Simulation {
    /// The matrix has n² bits. Past this many states it is not worth its time.
    pub const MAX_STATES: usize = 40_000;

    /// About the work that [`Simulation::of`] takes.
    pub fn cost(nfa: &Nfa) -> u64 {
        nfa.state_count() as u64 * nfa.graph().edge_count() as u64 / 4
    }

    /// The greatest simulation. An acyclic automaton takes one pass of O(nm). Cycles take more passes,
    /// O(n³m) in all at the very worst.
    pub fn of(nfa: &Nfa, limits: &Limits) -> Result<Simulation> {
        Simulation::metered(nfa, &limits.meter("the simulation"))
    }

    /// As [`of`](Self::of), on the account of a larger piece of work.
    pub fn metered(nfa: &Nfa, meter: &Meter) -> Result<Simulation> {
        let matrix = refine::greatest_simulation(nfa.graph(), meter)?;
        let mut dominated = vec![0; matrix.width()];
        let mut short_rows = Rows::new();
        let mut row = Vec::new();
        for state in nfa.states() {
            let own = Block::of(state);
            for (index, &bits) in matrix.row(state).iter().enumerate() {
                let others = if index == own.index() { bits & !own.bits() } else { bits };
                row.extend((others != 0).then(|| Block::new(index, others)));
            }
            if !row.is_empty() {
                dominated[own.index()] |= own.bits();
            }
            // Long rows would triple the memory, and are no faster to scan than the matrix.
            if row.len() > 2 + matrix.width() / 3 {
                row.clear();
            }
            short_rows.push_row(row.drain(..));
        }
        Ok(Simulation { nfa: nfa.clone(), reduced: OnceLock::new(), matrix, dominated, short_rows })
    }

    /// Whether `bigger` simulates `smaller`.
    pub fn simulates(&self, bigger: StateId, smaller: StateId) -> bool {
        self.matrix.has(smaller, bigger)
    }

    /// The states that simulate `state`, itself included, in order.
    pub fn simulators(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.matrix.states(state)
    }

    /// Whether some member of `subset` simulates `state`.
    #[inline]
    pub fn is_covered(&self, state: StateId, subset: &[Block]) -> bool {
        let simulators = self.matrix.row(state);
        subset.iter().any(|block| block.meets(simulators))
    }

    /// Whether no state simulates another.
    pub fn is_trivial(&self) -> bool {
        self.dominated.iter().all(|&bits| bits == 0)
    }

    /// The automaton with the same states, each with the same language, and fewer moves. Of states that
    /// simulate each other only the last is entered, so equivalent sets of maximal states are equal.
    /// The first call takes O(n² + m²/n).
    pub fn reduced(&self) -> &Nfa {
        self.reduced.get_or_init(|| Nfa::from_graph(reduce::reduce(self.nfa.graph(), &self.matrix)))
    }

    /// Takes the states that another member simulates out of a bit set, whose words are all among
    /// `indices`, and returns the work done. Of members that simulate each other, the last stays.
    #[inline]
    pub fn prune(&self, words: &mut [u32], indices: impl ExactSizeIterator<Item = usize> + Clone) -> usize {
        let mut work = 0;
        for index in indices.clone() {
            for state in Block::new(index, words[index] & self.dominated[index]).states() {
                let bit = Block::of(state).bits();
                let short_row = self.short_rows.of(state);
                let is_simulated = if !short_row.is_empty() && short_row.len() <= 2 * indices.len() {
                    short_row.iter().any(|block| block.meets(words))
                } else {
                    let row = self.matrix.row(state);
                    words[index] & row[index] != bit
                        || indices.clone().any(|other| other != index && words[other] & row[other] != 0)
                };
                words[index] &= !if is_simulated { bit } else { 0 };
                work += 4;
            }
        }
        work
    }
}

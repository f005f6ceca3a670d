use std::sync::Arc;

use super::{Graph, LabelPool, Meter, Move, SetId};
use crate::{Alphabet, Result, StateId};

/// Where a state's moves and λ-moves begin, and a word for whether it accepts.
const STATE_BYTES: usize = size_of::<[u32; 3]>();

/// An automaton under construction: edges in any order, which read sets of symbols rather than classes.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    sets: LabelPool,
    moves: Vec<(StateId, SetId, StateId)>,
    lambdas: Vec<(StateId, StateId)>,
    starts: Vec<StateId>,
    /// Its length is the number of states.
    finals: Vec<bool>,
}

impl Draft {
    /// The states of `graph`, its starts and its finals, with no edge yet.
    pub fn with_states_of(graph: &Graph) -> Draft {
        Draft { starts: graph.starts().to_vec(), finals: graph.finals().to_vec(), ..Draft::default() }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of moves that read a symbol.
    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// Whether some state is a start.
    pub fn has_start(&self) -> bool {
        !self.starts.is_empty()
    }

    /// About the most memory that it takes until it is finished.
    pub fn bytes(&self) -> usize {
        Draft::bytes_for(self.finals.len(), self.moves.len() + self.lambdas.len())
    }

    /// The same for a draft that is yet to be made. An edge is held twice in the end, in a list and in its row.
    pub fn bytes_for(states: usize, edges: usize) -> usize {
        let each_edge = size_of::<(StateId, SetId, StateId)>() + size_of::<(StateId, Move)>();

        edges.saturating_mul(each_edge).saturating_add(states.saturating_mul(STATE_BYTES))
    }

    /// Makes room for more moves.
    pub fn reserve(&mut self, moves: usize) {
        self.moves.reserve(moves);
    }

    /// The sets of symbols that moves can read.
    #[inline]
    pub fn sets(&mut self) -> &mut LabelPool {
        &mut self.sets
    }

    /// Adds `count` states that do not accept, and returns the first.
    pub fn add_states(&mut self, count: usize) -> StateId {
        let first = self.finals.len();
        self.finals.resize(first + count, false);
        StateId::new(first)
    }

    /// Makes `state` a start.
    pub fn set_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn set_final(&mut self, state: StateId) {
        self.finals[state] = true;
    }

    /// Adds a move on any symbol of `set`.
    #[inline]
    pub fn add_move(&mut self, from: StateId, set: SetId, to: StateId) {
        self.moves.push((from, set, to));
    }

    /// Adds a λ-move.
    #[inline]
    pub fn add_lambda(&mut self, from: StateId, to: StateId) {
        self.lambdas.push((from, to));
    }

    /// The starts, and both ends of every edge.
    pub(crate) fn states_in_use(&self) -> impl Iterator<Item = StateId> + '_ {
        let moves = self.moves.iter().flat_map(|&(from, _, to)| [from, to]);
        let lambdas = self.lambdas.iter().flat_map(|&(from, to)| [from, to]);
        moves.chain(lambdas).chain(self.starts.iter().copied())
    }

    /// Splits `alphabet` into classes and lays the edges out flat. A move that reads no symbol of it is dropped.
    pub fn finish(self, alphabet: Alphabet, meter: &Meter) -> Result<Graph> {
        let (classes, labels) = self.sets.partition(alphabet, meter)?;
        let labelled = |(from, set, target): (StateId, SetId, StateId)| {
            Some((from, Move { label: labels[set]?, target }))
        };
        let moves: Vec<(StateId, Move)> = self.moves.into_iter().filter_map(labelled).collect();
        Ok(Graph::from_edges(Arc::new(classes), &moves, &self.lambdas, self.starts, self.finals))
    }
}

use std::ops::Range;

use rijk_automata::layout::{Graph, Rows};
use rijk_automata::{StateId, define_id};

define_id! {
    /// The place of an [`Assertion`] in the list of a [`GuardedNfa`].
    pub AssertionId
}

/// An automaton whose assertions are not resolved yet.
#[derive(Clone, Debug)]
pub struct GuardedNfa {
    /// The pattern's own states, and then those of each assertion. No edge joins two of these parts.
    pub(crate) graph: Graph,
    guards: Rows<Guard>,
    /// In the order of their states.
    pub(crate) assertions: Vec<Assertion>,
}

/// A λ-move that may be taken only where an assertion's automaton matches, or only where it does not.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// What is asked.
    pub assertion: AssertionId,
    /// Whether there must be no match.
    pub negated: bool,
    /// Where the move leads.
    pub target: StateId,
}

/// Which text an assertion is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Some text that starts at the current position.
    Ahead,
    /// Some text that ends there.
    Behind,
}

/// The automaton of a lookaround's body.
#[derive(Clone, Debug)]
pub struct Assertion {
    pub(crate) direction: Direction,
    pub(crate) states: Range<StateId>,
}

impl Assertion {
    /// An automaton that starts in the first of `states` and accepts in the last.
    pub fn new(direction: Direction, states: Range<StateId>) -> Assertion {
        Assertion { direction, states }
    }

    pub(crate) fn start(&self) -> StateId {
        self.states.start
    }

    pub(crate) fn accepting(&self) -> StateId {
        StateId::new(self.states.end.index() - 1)
    }
}

impl GuardedNfa {
    /// `graph` has one start, and the states of the assertions after the pattern's own, in their order.
    /// Each guard comes with the state that it leaves.
    pub fn new(graph: Graph, guards: &[(StateId, Guard)], assertions: Vec<Assertion>) -> GuardedNfa {
        let guards = Rows::group(graph.len(), guards.iter().map(|&(from, guard)| (from.index(), guard)));
        GuardedNfa { graph, guards, assertions }
    }

    /// Everything but the guards.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The same, given away.
    pub fn into_graph(self) -> Graph {
        self.graph
    }

    /// The guards that leave a state, in the order in which they were given.
    pub fn guards(&self, state: StateId) -> &[Guard] {
        self.guards.of(state)
    }

    /// Whether there is anything to resolve.
    pub fn has_assertions(&self) -> bool {
        !self.assertions.is_empty()
    }

    /// The assertion whose automaton has `state`.
    pub(crate) fn assertion_of(&self, state: StateId) -> &Assertion {
        &self.assertions[self.assertions.partition_point(|assertion| assertion.states.end <= state)]
    }
}

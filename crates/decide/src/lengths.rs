//! How long the words are that each state accepts.
//!
//! The shortest tells a search where to go first. The longest lets it drop a combination whose parts have no
//! length in common.

use std::collections::VecDeque;

use rijk_automata::StateId;
use rijk_automata::layout::{Graph, Rows};

const UNBOUNDED: u32 = u32::MAX;

/// A range that has the length of every word of some language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub shortest: u32,
    longest: u32,
}

impl Lengths {
    /// The only empty range.
    pub const NONE: Lengths = Lengths { shortest: UNBOUNDED, longest: 0 };

    pub fn at_least(shortest: u32) -> Lengths {
        Lengths { shortest, longest: UNBOUNDED }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.shortest == UNBOUNDED
    }

    #[inline]
    pub fn has_empty_word(self) -> bool {
        self.shortest == 0
    }

    #[inline]
    pub fn union(self, other: Lengths) -> Lengths {
        Lengths { shortest: self.shortest.min(other.shortest), longest: self.longest.max(other.longest) }
    }

    #[inline]
    pub fn intersection(self, other: Lengths) -> Lengths {
        let both =
            Lengths { shortest: self.shortest.max(other.shortest), longest: self.longest.min(other.longest) };
        if both.shortest <= both.longest { both } else { Lengths::NONE }
    }
}

/// An edge into some state.
#[derive(Clone, Copy)]
struct Incoming {
    source: StateId,
    /// 0 for a λ-move, and otherwise 1.
    length: u32,
}

/// The lengths of each state. The shortest is exact, and so is the longest where no cycle can be reached.
/// Takes O(n + m).
pub(crate) fn of_states(graph: &Graph) -> Vec<Lengths> {
    let moves = graph.all_moves().map(|(source, m)| (m.target.index(), Incoming { source, length: 1 }));
    let lambdas =
        graph.all_lambdas().map(|(source, target)| (target.index(), Incoming { source, length: 0 }));
    let incoming = Rows::group(graph.len(), moves.chain(lambdas));

    // Breadth first from the finals, with λ-moves going to the front of the queue.
    let mut lengths = vec![Lengths::NONE; graph.len()];
    let mut queue: VecDeque<StateId> = graph.final_states().collect();
    queue.iter().for_each(|&state| lengths[state].shortest = 0);
    while let Some(state) = queue.pop_front() {
        for &Incoming { source, length } in incoming.of(state) {
            if lengths[state].shortest + length < lengths[source].shortest {
                lengths[source].shortest = lengths[state].shortest + length;
                if length == 0 { queue.push_front(source) } else { queue.push_back(source) }
            }
        }
    }

    // A state is finished once all its live successors are. One that leads to a cycle never is.
    let mut unfinished = vec![0u32; graph.len()];
    for state in graph.states().filter(|&state| !lengths[state].is_empty()) {
        incoming.of(state).iter().for_each(|edge| unfinished[edge.source] += 1);
    }
    let mut finished: Vec<StateId> = graph.final_states().filter(|&state| unfinished[state] == 0).collect();
    while let Some(state) = finished.pop() {
        for &Incoming { source, length } in incoming.of(state) {
            lengths[source].longest = lengths[source].longest.max(lengths[state].longest + length);
            unfinished[source] -= 1;
            if unfinished[source] == 0 {
                finished.push(source);
            }
        }
    }
    for state in graph.states().filter(|&state| unfinished[state] > 0) {
        lengths[state].longest = UNBOUNDED;
    }
    lengths
}

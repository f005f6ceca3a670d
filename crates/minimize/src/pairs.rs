//! The table of marked pairs (Huffman 1954; Hopcroft and Ullman 1979).
//!
//! Round 0 marks each pair of a final and another state. Round k marks each pair that some symbol leads to one that
//! round k − 1 has marked. So a pair's round is the length of a shortest word that tells its states apart, and the pairs
//! that stay unmarked are equivalent. Going backwards from each newly marked pair finds the next without a scan.

use rijk_automata::layout::{Graph, Meter, Rows, VEC_GROWTH};
use rijk_automata::{Dfa, Limits, Result, StateId};

use crate::partition::BlockId;

const UNMARKED: u32 = u32::MAX;

/// For each pair of states of a DFA, the round that has marked it.
///
/// Missing moves lead to one more state, the dead one, whose index is the number of the DFA's states.
#[derive(Clone, Debug)]
pub struct MarkedPairs {
    /// The triangle, row by row.
    rounds: Vec<u32>,
}

impl MarkedPairs {
    /// Fills the table. Takes O(kn²) for k classes of symbols.
    pub fn of(dfa: &Dfa, limits: &Limits) -> Result<MarkedPairs> {
        MarkedPairs::fill(dfa.graph_within(limits)?, &limits.meter(crate::STAGE))
    }

    /// The length of a shortest word that tells two states apart, unless they are equivalent.
    pub fn round(&self, p: StateId, q: StateId) -> Option<usize> {
        (p != q)
            .then(|| self.rounds[place(p, q)])
            .filter(|&round| round != UNMARKED)
            .map(|round| round as usize)
    }

    pub(crate) fn fill(graph: &Graph, meter: &Meter) -> Result<MarkedPairs> {
        let dead = StateId::new(graph.len());
        let classes = graph.classes().count();
        let cells = graph.len().saturating_mul(graph.len() + 1) / 2;
        let moves = (graph.len() + 1).saturating_mul(classes);
        let bytes = cells.saturating_add(moves.saturating_mul(3)).saturating_mul(size_of::<u32>());
        meter.memory(bytes)?;
        let mut targets = vec![dead; moves];
        graph
            .all_moves()
            .for_each(|(from, m)| targets[from.index() * classes + m.class().index()] = m.target);
        let entry = |(at, target): (usize, &StateId)| {
            (target.index() * classes + at % classes, StateId::new(at / classes))
        };
        let sources = Rows::group(moves, targets.iter().enumerate().map(entry));

        let mut rounds = vec![UNMARKED; cells];
        let mut marked: Vec<[StateId; 2]> = Vec::new();
        let check = |marked: &[[StateId; 2]]| meter.memory(bytes + VEC_GROWTH * size_of_val(marked));
        let others: Vec<StateId> =
            graph.states().filter(|&state| !graph.is_final(state)).chain([dead]).collect();
        for p in graph.final_states() {
            meter.tick(others.len())?;
            check(&marked)?;
            others.iter().for_each(|&q| rounds[place(p, q)] = 0);
            marked.extend(others.iter().map(|&q| [p, q]));
        }
        let mut done = 0;
        while let Some(&[p, q]) = marked.get(done).filter(|_| marked.len() < cells) {
            let round = rounds[place(p, q)] + 1;
            meter.tick(classes)?;
            for class in 0..classes {
                for &before_p in &sources[p.index() * classes + class] {
                    let before_q = &sources[q.index() * classes + class];
                    meter.tick(before_q.len())?;
                    check(&marked)?;
                    for &before_q in before_q {
                        let cell = &mut rounds[place(before_p, before_q)];
                        if *cell == UNMARKED {
                            *cell = round;
                            marked.push([before_p, before_q]);
                        }
                    }
                }
            }
            done += 1;
        }
        Ok(MarkedPairs { rounds })
    }

    /// Each state joins the first one that it is not marked with.
    pub(crate) fn blocks(&self, graph: &Graph) -> Vec<BlockId> {
        let first_like =
            |state| graph.states().find(|&other| self.round(state, other).is_none()).unwrap_or(state);
        graph.states().map(|state| BlockId::new(first_like(state).index())).collect()
    }
}

/// The two must differ.
fn place(p: StateId, q: StateId) -> usize {
    let (row, column) = (p.max(q).index(), p.min(q).index());
    row * (row - 1) / 2 + column
}

//! Removes the moves that a simulation shows to be of no use (Bustan and Grumberg 2003).

use rijk_automata::StateId;
use rijk_automata::layout::{Graph, Move, Rows};

use crate::matrix::Matrix;

/// Redirects each move to the last state that is equivalent to its target. Then drops each "little brother":
/// a move beside another on the same label whose target simulates its own.
pub(crate) fn reduce(graph: &Graph, simulation: &Matrix) -> Graph {
    let last_equivalent =
        |state| simulation.states(state).filter(|&other| simulation.has(other, state)).last();
    let representatives: Vec<StateId> =
        graph.states().map(|state| last_equivalent(state).unwrap_or(state)).collect();
    let mut moves = Rows::new();
    let mut row = Vec::new();
    for state in graph.states() {
        row.clear();
        row.extend(graph.moves(state).iter().map(|m| Move { target: representatives[m.target], ..*m }));
        row.sort_unstable();
        row.dedup();
        for brothers in row.chunk_by(|a, b| a.label == b.label) {
            for m in brothers {
                if !brothers.iter().any(|other| other != m && simulation.has(m.target, other.target)) {
                    moves.push(*m);
                }
            }
        }
        moves.end_row();
    }
    let starts = graph.starts().iter().map(|&start| representatives[start]).collect();
    Graph::new(graph.classes().clone(), moves, starts, graph.finals().to_vec())
        .all_live(graph.is_known_live())
}

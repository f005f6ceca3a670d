//! The DFA whose states are the blocks.

use rijk_automata::layout::{Graph, Move, Rows};
use rijk_automata::{Dfa, StateId};

use crate::partition::BlockId;

const UNSEEN: StateId = StateId::new(usize::MAX);

/// One state for each reachable block, numbered breadth first. No state of `graph` may be dead.
pub(crate) fn quotient(graph: &Graph, blocks: &[BlockId]) -> Dfa {
    // Moore's rounds keep a number for the dead state.
    let mut state_of_block = vec![UNSEEN; graph.len() + 1];
    // For each new state, the first old one that was met in its block.
    let mut representatives: Vec<StateId> = Vec::with_capacity(graph.len());
    let mut starts = Vec::new();
    if let [start] = *graph.starts() {
        state_of_block[blocks[start]] = StateId::new(0);
        representatives.push(start);
        starts.push(StateId::new(0));
    }
    let mut moves = Rows::with_capacity(graph.len(), graph.move_count());
    while let Some(&representative) = representatives.get(moves.len()) {
        for m in graph.moves(representative) {
            let target = &mut state_of_block[blocks[m.target]];
            if *target == UNSEEN {
                *target = StateId::new(representatives.len());
                representatives.push(m.target);
            }
            moves.push(Move { target: *target, ..*m });
        }
        moves.end_row();
    }
    let finals = representatives.iter().map(|&state| graph.is_final(state)).collect();
    let names =
        graph.names().map(|names| representatives.iter().map(|&state| names[state].clone()).collect());
    Dfa::from_graph(
        Graph::new(graph.classes().clone(), moves, starts, finals).with_names(names).all_live(true),
    )
}

/// Whether every state is reachable, and they are numbered as [`quotient`] would.
pub(crate) fn is_breadth_first(graph: &Graph) -> bool {
    if graph.starts() != [StateId::new(0)] {
        return false;
    }
    let mut known = 1;
    for (state, row) in graph.move_rows().iter().enumerate() {
        if state >= known {
            return false;
        }
        for m in row {
            known += usize::from(m.target.index() == known);
            if m.target.index() >= known {
                return false;
            }
        }
    }
    known == graph.len()
}

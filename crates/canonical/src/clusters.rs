//! Renumbers states so that subsets take few machine words.
//!
//! Every member of move(T, a) has a move on a into it. So if states that are entered on the same labels are
//! neighbours, a successor is dense in a few blocks, where it would be scattered over all of them.

use rijk_automata::layout::{Graph, LabelId, Move, Rows};
use rijk_automata::{LambdaNfa, StateId};

/// With fewer states, every subset is short anyway.
const LEAST_STATES: usize = 256;

/// Whether a new order is likely to help. A regex's states are in a good one already, as its λ-moves and wide
/// labels join neighbours.
pub(crate) fn is_worth_clustering(graph: &Graph) -> bool {
    graph.len() >= LEAST_STATES
        && graph.lambda_rows().item_count() == 0
        && graph.move_count() >= 2 * graph.len()
}

/// The same automaton in that order. It must have no λ-move. Takes O(m log m).
pub(crate) fn clustered(graph: &Graph) -> LambdaNfa {
    let mut entered_on: Rows<LabelId> =
        Rows::group(graph.len(), graph.all_moves().map(|(_, m)| (m.target.index(), m.label)));
    entered_on.sort_and_dedup();
    let mut order: Vec<StateId> = graph.states().collect();
    order.sort_by_key(|&state| entered_on.of(state));
    let mut numbers = vec![StateId::default(); graph.len()];
    order.iter().zip(graph.states()).for_each(|(&old, new)| numbers[old] = new);

    let mut moves = Rows::with_capacity(graph.len(), graph.move_count());
    for &state in &order {
        moves.push_row(graph.moves(state).iter().map(|m| Move { target: numbers[m.target], ..*m }));
    }
    let starts = graph.starts().iter().map(|&start| numbers[start]).collect();
    let finals = order.iter().map(|&state| graph.is_final(state)).collect();
    let renumbered = Graph::new(graph.classes().clone(), moves, Vec::new(), finals).with_starts(starts);
    LambdaNfa::from_graph(renumbered.normalized().all_live(graph.is_known_live()))
}

//! The words that are extreme in the order of prefixes.

use rijk_automata::Dfa;
use rijk_automata::layout::Rows;

/// The words that no longer word of the language extends. Takes O(n + m).
pub fn max(a: &Dfa) -> Dfa {
    let graph = a.graph();
    let live = a.graph().live();
    let finals =
        a.states().map(|state| graph.is_final(state) && !graph.neighbours(state).any(|next| live[next]));
    Dfa::from_graph(graph.clone().with_finals(finals.collect()))
}

/// The words with no shorter prefix in the language: no move leaves a final state. Takes O(n + m).
pub fn min(a: &Dfa) -> Dfa {
    let graph = a.graph();
    let mut moves = Rows::new();
    a.states().for_each(|state| {
        moves.push_row(graph.moves(state).iter().copied().filter(|_| !graph.is_final(state)))
    });
    Dfa::from_graph(graph.clone().with_moves(moves))
}

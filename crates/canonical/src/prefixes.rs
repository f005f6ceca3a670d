//! Merges the states that the same words lead to, as far as one pass can see. That turns a list of words into a trie.

use rijk_automata::layout::{Graph, LabelId, Move};
use rijk_automata::{LambdaNfa, StateId};
use rustc_hash::FxHashMap;

/// The same language, with its rows sorted. Two states become one if the only edge into each comes from one state and reads the same.
/// Takes O(n + m log m).
pub fn share_prefixes(graph: &Graph) -> LambdaNfa {
    let mut entries = vec![0u32; graph.len()];
    for state in
        graph.states().flat_map(|state| graph.neighbours(state)).chain(graph.starts().iter().copied())
    {
        entries[state] += 1;
    }
    // A state is queued once its new number is known. Those with one entry get it from the source of that.
    let mut queue: Vec<StateId> = graph
        .states()
        .filter(|&state| entries[state] != 1 || graph.starts().binary_search(&state).is_ok())
        .collect();
    let mut numbers: Vec<Option<StateId>> = vec![None; graph.len()];
    queue.iter().enumerate().for_each(|(number, &state)| numbers[state] = Some(StateId::new(number)));
    let mut finals = vec![false; queue.len()];
    let mut children: FxHashMap<(StateId, Option<LabelId>), StateId> = FxHashMap::default();
    let mut moves = Vec::new();
    let mut lambdas = Vec::new();
    while let Some(state) = queue.pop() {
        let from = numbers[state].expect("a queued state has its number");
        finals[from] |= graph.is_final(state);
        let reading = graph.moves(state).iter().map(|m| (Some(m.label), m.target));
        for (label, old) in reading.chain(graph.lambdas(state).iter().map(|&target| (None, target))) {
            let target = *numbers[old].get_or_insert_with(|| {
                queue.push(old);
                *children.entry((from, label)).or_insert_with(|| {
                    finals.push(false);
                    StateId::new(finals.len() - 1)
                })
            });
            match label {
                Some(label) => moves.push((from, Move { label, target })),
                None => lambdas.push((from, target)),
            }
        }
    }
    let starts = graph.starts().iter().filter_map(|&start| numbers[start]).collect();
    let merged = Graph::from_edges(graph.classes().clone(), &moves, &lambdas, starts, finals);
    LambdaNfa::from_graph(merged.normalized())
}

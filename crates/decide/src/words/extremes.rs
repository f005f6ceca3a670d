//! The shortest and the longest word.

use rijk_automata::layout::{ClassId, Graph};
use rijk_automata::{Dfa, LambdaNfa, StateId, Word};
use rustc_hash::FxHashMap;

use crate::letters::{Letters, NodeId, Trail};

/// A shortest accepted word, made of readable characters, unless there is none. Takes O(n + m log m).
pub fn shortest(nfa: &LambdaNfa) -> Option<Word> {
    shortest_in(nfa.graph(), &Letters::of(nfa.graph().classes()))
}

/// The same for one of many graphs that share their classes. It looks at no label but those that it meets.
pub(crate) fn shortest_in(graph: &Graph, letters: &Letters) -> Option<Word> {
    let ranked = |&class: &ClassId| (letters.rank(class), class);
    let mut known = FxHashMap::default();
    let mut best_class = |label| match graph.classes().of_label(label) {
        [only] => Some(ranked(only)),
        classes => *known.entry(label).or_insert_with(|| classes.iter().map(ranked).min()),
    };
    let mut queue = Vec::new();
    let mut trail = Trail::default();
    let mut seen = vec![false; graph.len()];
    let mut steps: Vec<(StateId, Option<(NodeId, ClassId)>)> =
        graph.starts().iter().map(|&start| (start, None)).collect();
    for parent in 0.. {
        // λ-moves add nothing to the word, so a state's closure is entered by the same step.
        while let Some((state, step)) = steps.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                queue.push(state);
                trail.push(step);
                if graph.is_final(state) {
                    return Some(trail.last_word(letters));
                }
                steps.extend(graph.lambdas(state).iter().map(|&target| (target, step)));
            }
        }
        let row = graph.moves(*queue.get(parent)?);
        let mut moves: Vec<_> = row.iter().filter_map(|m| Some((best_class(m.label)?, m.target))).collect();
        moves.sort_by_key(|&(best, _)| std::cmp::Reverse(best));
        steps.extend(moves.iter().map(|&((_, class), target)| (target, Some((NodeId::new(parent), class)))));
    }
    None
}

/// The states of a trim graph, each after all that it leads to, unless there is a cycle.
pub(super) fn finishing_order(graph: &Graph) -> Option<Vec<StateId>> {
    let order = graph.post_order();
    let mut finished = vec![false; graph.len()];
    for &state in &order {
        if !graph.neighbours(state).all(|next| finished[next]) {
            return None;
        }
        finished[state] = true;
    }
    Some(order)
}

/// A longest accepted word, unless there is no word or there are infinitely many. Takes O(n + m).
pub fn longest(dfa: &Dfa) -> Option<Word> {
    let graph = dfa.graph().trim();
    let letters = Letters::of(graph.classes());
    let mut lengths = vec![0; graph.len()];
    for state in finishing_order(&graph)? {
        lengths[state] = graph.neighbours(state).map(|next| lengths[next] + 1).max().unwrap_or(0);
    }
    let best_move = |state: StateId| {
        graph
            .moves(state)
            .iter()
            .filter(|m| lengths[m.target] + 1 == lengths[state])
            .min_by_key(|m| letters.rank(m.class()))
    };
    let path = std::iter::successors(best_move(*graph.starts().first()?), |m| best_move(m.target));
    Some(letters.word(path.map(|m| m.class())))
}

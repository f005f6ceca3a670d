use std::collections::BTreeSet;

use proptest::prelude::*;
use rijk::{Dfa, LambdaNfa, Limits, NfaBuilder, StateId};

/// An automaton over a and b as a list of edges; `None` is λ.
#[derive(Clone, Debug)]
pub struct Naive {
    pub states: usize,
    pub edges: Vec<(usize, Option<char>, usize)>,
    pub starts: Vec<usize>,
    pub finals: Vec<usize>,
}

impl Naive {
    pub fn arbitrary(most_states: usize) -> impl Strategy<Value = Naive> {
        (1..=most_states).prop_flat_map(|states| {
            let label = prop::option::weighted(0.85, prop::sample::select(vec!['a', 'b']));
            let edges = prop::collection::vec((0..states, label, 0..states), states..=3 * states);
            let some = || prop_oneof![1 => Just(Vec::new()), 15 => prop::collection::vec(0..states, 1..3)];
            (edges, some(), some()).prop_map(move |(edges, starts, finals)| Naive {
                states,
                edges,
                starts,
                finals,
            })
        })
    }

    pub fn build(&self) -> LambdaNfa {
        let mut builder = NfaBuilder::new();
        let ids: Vec<StateId> =
            (0..self.states).map(|index| builder.add_state(format!("s{index}"))).collect();
        builder.declare(&"ab".chars().collect());
        self.starts.iter().for_each(|&start| builder.set_start(ids[start]));
        self.finals.iter().for_each(|&state| builder.set_final(ids[state]));
        for &(from, label, to) in &self.edges {
            match label {
                Some(c) => builder.add_move(ids[from], c, ids[to]),
                None => builder.add_lambda(ids[from], ids[to]),
            }
        }
        builder.build(&Limits::default()).unwrap()
    }

    /// Whether some path spells `word`.
    pub fn accepts(&self, word: &str) -> bool {
        let mut stack: Vec<(usize, &str)> = self.starts.iter().map(|&start| (start, word)).collect();
        let mut seen = BTreeSet::new();
        while let Some((state, rest)) = stack.pop() {
            if rest.is_empty() && self.finals.contains(&state) {
                return true;
            } else if seen.insert((state, rest)) {
                let leaving = self.edges.iter().filter(|edge| edge.0 == state);
                stack.extend(leaving.filter_map(|&(_, label, to)| {
                    Some((to, label.map_or(Some(rest), |c| rest.strip_prefix(c))?))
                }));
            }
        }
        false
    }
}

/// The length of a shortest word after which `wanted` holds of the two DFAs' verdicts, by a
/// breadth-first search of their product from the given states.
pub fn shortest_in_product(
    dfas: [&Dfa; 2],
    from: [Option<StateId>; 2],
    alphabet: &str,
    wanted: impl Fn(bool, bool) -> bool,
) -> Option<usize> {
    let mut level = vec![from];
    let mut seen = BTreeSet::from([from]);
    for length in 0.. {
        let accepts = |pair: &[Option<StateId>; 2], side: usize| {
            pair[side].is_some_and(|state| dfas[side].is_final(state))
        };
        if level.iter().any(|pair| wanted(accepts(pair, 0), accepts(pair, 1))) {
            return Some(length);
        }
        let step = |pair: [Option<StateId>; 2], c| [0, 1].map(|side| dfas[side].next(pair[side]?, c));
        level = level
            .iter()
            .flat_map(|&pair| alphabet.chars().map(move |c| step(pair, c)))
            .filter(|&pair| seen.insert(pair))
            .collect();
        if level.is_empty() {
            break;
        }
    }
    None
}

/// Whether every state is reachable, and no two states, the dead one included, accept the same words.
pub fn is_minimal(dfa: &Dfa, alphabet: &str) -> bool {
    let states: Vec<Option<StateId>> = dfa.states().map(Some).chain([None]).collect();
    let differ = |p, q| shortest_in_product([dfa, dfa], [p, q], alphabet, |a, b| a != b).is_some();
    dfa.unreachable_states().is_empty()
        && (0..states.len()).all(|i| (0..i).all(|j| differ(states[i], states[j])))
}

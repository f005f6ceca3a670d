//! The fast constructions, against the naive one.

use proptest::prelude::*;
use rijk::{LambdaNfa, StateId};
use rijk_simulation::Simulation;
use rijk_subset::{Construction, determinize, power_set, subsets};
use rijk_testing::{Expression, Naive, assert_language, cases, compile, describe, limits};

/// The reachable non-empty subsets in the order in which they are found, as the textbook does it.
fn naive_subsets(nfa: &LambdaNfa) -> Vec<Vec<StateId>> {
    let mut found = vec![nfa.closure(nfa.starts())];
    let mut next = 0;
    while let Some(subset) = found.get(next).cloned() {
        for symbol in nfa.alphabet().symbols() {
            let successor = nfa.closure(&nfa.step(&subset, symbol));
            if !found.contains(&successor) {
                found.push(successor);
            }
        }
        next += 1;
    }
    found.retain(|subset| !subset.is_empty());
    found
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_subsets_are_those_of_the_textbook(naive in Naive::arbitrary(7)) {
        let all = subsets(&naive.build(), &limits()).unwrap();
        let found: Vec<_> = all.dfa().states().map(|state| all.subset(state).to_vec()).collect();
        prop_assert_eq!(found, naive_subsets(&naive.build()));
        prop_assert_eq!(power_set(&naive.build(), &limits()).unwrap().dfa().state_count(), (1 << naive.states) - 1);
    }

    #[test]
    fn plain_and_pruned_subsets_keep_the_language(expression in Expression::arbitrary(false)) {
        let nfa = compile(&expression.text());
        let limits = limits();
        let free = rijk::stage::remove_lambda(&nfa, Default::default(), &limits).unwrap();
        let simulation = Simulation::of(&free, &limits).unwrap();
        for dfa in [determinize(&nfa, &limits), Construction::pruned(&simulation, &limits).finish()] {
            assert_language(&dfa.unwrap(), "abc", |word| expression.matches(word));
        }
    }
}

#[test]
fn tables_and_pauses_change_nothing() {
    let nfa = compile("([ab]|c{40})*a[ab]{9}");
    let limits = limits();
    let mut paused = Construction::new(&nfa, &limits);
    let pauses = (0..).take_while(|turn| !paused.advance(1000 * turn).unwrap()).count();
    let dfa = paused.finish().unwrap();
    assert!(pauses > 10 && describe(&dfa) == describe(&determinize(&nfa, &limits).unwrap()));
    assert_eq!(dfa.state_count(), 1024 + 39);
}

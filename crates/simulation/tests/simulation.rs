//! The greatest simulation, against its definition.

use proptest::prelude::*;
use rijk::{Nfa, StateId, stage};
use rijk_simulation::Simulation;
use rijk_testing::{Naive, assert_language, cases, limits};

/// The pairs (p, q) in which q simulates p, by removing those that fail until none does.
fn naive_simulation(nfa: &Nfa) -> Vec<(StateId, StateId)> {
    let mut pairs: Vec<_> = nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q))).collect();
    loop {
        let answers = |p, q, c: char| {
            nfa.step(&[p], c).iter().all(|&r| nfa.step(&[q], c).iter().any(|&s| pairs.contains(&(r, s))))
        };
        let holds =
            |&(p, q): &(_, _)| nfa.is_final(p) <= nfa.is_final(q) && answers(p, q, 'a') && answers(p, q, 'b');
        let kept: Vec<_> = pairs.iter().copied().filter(holds).collect();
        if kept == pairs {
            return kept;
        }
        pairs = kept;
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn the_relation_is_the_greatest_and_reducing_keeps_the_language(naive in Naive::arbitrary(7)) {
        let nfa = stage::remove_lambda(&naive.build(), Default::default(), &limits()).unwrap();
        let simulation = Simulation::of(&nfa, &limits()).unwrap();
        let pairs: Vec<_> = nfa.states().flat_map(|p| simulation.simulators(p).map(move |q| (p, q))).collect();
        prop_assert_eq!(pairs, naive_simulation(&nfa));
        assert_language(simulation.reduced(), "ab", |word| naive.accepts(word));
    }
}

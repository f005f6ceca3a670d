//! Residual automata keep the language.

use proptest::prelude::*;
use rijk_residual::residual_automata;
use rijk_testing::{Naive, assert_equivalent, cases, limits, minimal};

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn each_has_the_language_and_no_more_states(naive in Naive::arbitrary(7)) {
        let dfa = minimal(&naive.build());
        for nfa in residual_automata(&dfa, &|set| set.len(), &limits()).unwrap() {
            prop_assert!(nfa.state_count() <= dfa.state_count());
            assert_equivalent(&nfa, &dfa);
        }
    }
}

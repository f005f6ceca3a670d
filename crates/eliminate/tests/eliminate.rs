//! Each way to eliminate, against the paths of the automaton.

use proptest::prelude::*;
use rijk::{StateId, stage};
use rijk_eliminate::{arden, eliminate, single_state_form};
use rijk_testing::{Naive, assert_language, cases, limits};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn any_order_keeps_the_language(naive in Naive::arbitrary(5), first in 0..5usize) {
        let nfa = naive.build();
        let order = [StateId::new(first % naive.states)];
        for regex in [arden(&nfa, &limits()), eliminate(&nfa, &order, &limits()), single_state_form(&nfa, &order, &limits())] {
            assert_language(&stage::compile(&regex.unwrap(), &limits()).unwrap(), "ab", |word| naive.accepts(word));
        }
    }
}

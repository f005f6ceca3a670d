//! Each form, against the paths of the automaton.

use proptest::prelude::*;
use rijk_lambda::{LambdaForm, remove_lambda};
use rijk_testing::{Naive, assert_language, cases, describe, limits};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn each_form_keeps_the_states_and_the_language(naive in Naive::arbitrary(6)) {
        for &form in LambdaForm::ALL {
            let nfa = remove_lambda(&naive.build(), form, &limits()).unwrap();
            prop_assert!(nfa.state_count() == naive.states && !nfa.has_lambda_moves());
            assert_language(&nfa, "ab", |word| naive.accepts(word));
        }
    }

    #[test]
    fn merging_rows_ends_as_the_closure_does(naive in Naive::arbitrary(6)) {
        let result = |form| describe(&remove_lambda(&naive.build(), form, &limits()).unwrap());
        prop_assert_eq!(result(LambdaForm::RowMerging), result(LambdaForm::ClosureBefore));
    }
}

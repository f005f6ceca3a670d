//! Both shapes, against the definition of an expression.

use proptest::prelude::*;
use rijk_testing::{Expression, assert_language, cases, limits};
use rijk_thompson::{compile, thompson};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn both_shapes_have_the_language(expression in Expression::arbitrary(false)) {
        for construct in [thompson, compile] {
            let nfa = construct(&expression.text().parse().unwrap(), &limits()).unwrap();
            assert_language(&nfa, "abc", |word| expression.matches(word));
        }
    }

    #[test]
    fn nothing_enters_the_start_or_leaves_the_end(expression in Expression::arbitrary(false)) {
        let nfa = thompson(&expression.text().parse().unwrap(), &limits()).unwrap();
        let graph = nfa.graph();
        prop_assert!(graph.predecessors().of(nfa.starts()[0]).is_empty());
        let finals: Vec<_> = graph.final_states().collect();
        prop_assert!(finals.len() == 1 && graph.neighbours(finals[0]).next().is_none());
    }
}

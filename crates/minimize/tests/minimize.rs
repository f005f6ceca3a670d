//! Minimal DFAs, against a search for words that tell states apart.

use proptest::prelude::*;
use rijk::{Dfa, stage};
use rijk_minimize::{
    MarkedPairs, double_reversal, hopcroft, marked_pairs, minimize, minimize_observed, moore, moore_observed,
};
use rijk_testing::{Naive, all_words, assert_language, cases, compile, describe, is_minimal, limits, names};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_result_is_minimal_and_has_the_language(naive in Naive::arbitrary(8)) {
        let dfa = stage::subsets(&naive.build(), &limits()).unwrap().dfa().clone();
        let minimal = minimize(&dfa, &limits()).unwrap();
        prop_assert!(is_minimal(&minimal, "ab"));
        assert_language(&minimal, "ab", |word| naive.accepts(word));
        prop_assert_eq!(describe(&minimize_observed(&dfa, &limits(), |_| {}).unwrap()), describe(&minimal));
    }

    #[test]
    fn each_method_gives_the_very_automaton(naive in Naive::arbitrary(8)) {
        let nfa = naive.build();
        // The first has names, unreachable states and dead ones, and the second has none of these.
        for dfa in [stage::power_set(&nfa, &limits()).unwrap().dfa().clone(), stage::determinize(&nfa, &limits()).unwrap()] {
            let named = |dfa: Dfa| (describe(&dfa), names(&dfa, &dfa.states().collect::<Vec<_>>()));
            let expected = named(minimize(&dfa, &limits()).unwrap());
            for method in [hopcroft, moore, marked_pairs, double_reversal] {
                prop_assert_eq!(&named(method(&dfa, &limits()).unwrap()), &expected);
            }
        }
    }

    #[test]
    fn a_pair_parts_in_the_round_of_its_shortest_word(naive in Naive::arbitrary(3)) {
        let dfa = stage::subsets(&naive.build(), &limits()).unwrap().dfa().trimmed();
        let marks = MarkedPairs::of(&dfa, &limits()).unwrap();
        let mut rounds: Vec<Vec<usize>> = Vec::new();
        moore_observed(&dfa, &limits(), |blocks| rounds.push(blocks.collect())).unwrap();
        let accepts = |state, word: &str| word.chars().try_fold(state, |state, c| dfa.next(state, c)).is_some_and(|end| dfa.is_final(end));
        let words = all_words("ab", dfa.state_count());
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            let shortest = words.iter().filter(|word| accepts(p, word) != accepts(q, word)).map(String::len).min();
            prop_assert_eq!(marks.round(p, q), shortest);
            prop_assert_eq!(rounds.iter().position(|blocks| blocks[p] != blocks[q]), shortest);
        }
    }
}

#[test]
fn large_dfas_are_minimized_exactly() {
    for (pattern, states) in [
        ("[ab]*a[ab]{13}", 1 << 14),
        ("[ab]*a[ab]{13}|[ab]*a[ab]{12}[ab]|[ab]*aa[ab]{12}", 1 << 14),
        ("[ab]*a[ab]{13}|[ab]*b[ab]{13}", 15),
        ("[ab]*a[ab]{13}(cd{300}|ed{301})", (1 << 14) + 302),
        ("a{20000}", 20_001),
    ] {
        let dfa = stage::determinize(&compile(pattern), &limits()).unwrap();
        assert_eq!(minimize(&dfa, &limits()).unwrap().state_count(), states, "{pattern}");
    }
}

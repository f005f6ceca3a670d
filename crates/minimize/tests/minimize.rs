//! Minimal DFAs, against a search for words that tell states apart.

use proptest::prelude::*;
use rijk::stage;
use rijk_minimize::{minimize, minimize_observed};
use rijk_testing::{Naive, assert_language, cases, compile, describe, is_minimal, limits};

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

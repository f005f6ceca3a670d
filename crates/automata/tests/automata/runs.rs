//! Runs, trimming and completion, against the paths of the automaton.

use proptest::prelude::*;
use rijk_automata::{Alphabet, Dfa};
use rijk_testing::{Naive, assert_language, cases, limits, minimal};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn trimming_and_completion_keep_the_language(naive in Naive::arbitrary(6)) {
        let nfa = naive.build();
        let complete: Dfa = minimal(&nfa).completed(&limits()).unwrap();
        let trim: Dfa = complete.trimmed();
        prop_assert!(complete.is_complete() && complete.dead_states().len() == complete.state_count() - trim.state_count());
        prop_assert!(trim.dead_states().is_empty() && nfa.trim().unreachable_states().is_empty());
        for result in [&nfa, &nfa.trim(), &nfa.complete(&limits()).unwrap(), &complete, &trim] {
            assert_language(result, "ab", |word| naive.accepts(word));
        }
    }
}

#[test]
fn ranges_are_joined_and_leave_the_surrogates_out() {
    let alphabet = Alphabet::of_ranges(['c'..='\u{E000}', 'a'..='d']).union(&["go"].into_iter().collect());
    assert_eq!(alphabet.ranges().collect::<Vec<_>>(), ['a'..='\u{D7FF}', '\u{E000}'..='\u{E000}']);
    let last = Alphabet::of_ranges([char::MAX..=char::MAX]).union(&["go"].into_iter().collect());
    assert_eq!(last.ranges().collect::<Vec<_>>(), [char::MAX..=char::MAX]);
}

//! Each way to a minimal DFA, forced alone, against the textbook's.

use proptest::prelude::*;
use rijk_automata::{Dfa, LambdaNfa};
use rijk_parse::Pattern;
use rijk_simulation::Simulation;
use rijk_subset::{Construction, LinkedConstruction};
use rijk_testing::{Expression, Naive, cases, compile, describe, limits, minimal};

use crate::portfolio::Budget;
use crate::pruning::lambda_free;
use crate::ways::{Materials, Way};

/// Runs it in small instalments, as the race does.
fn finish(mut way: Way) -> Dfa {
    (1..).find(|&turn| way.advance(50 * turn).unwrap());
    way.finish(&limits()).unwrap()
}

fn check_each_way(nfa: &LambdaNfa) -> Result<(), TestCaseError> {
    let limits = limits();
    let materials = Materials::default();
    let reversed = LambdaNfa::from_graph(nfa.graph().reverse());
    let backwards = Construction::collapsing(&reversed, &limits).finish().unwrap();
    let free = lambda_free(nfa, Budget::UNLIMITED, &limits).unwrap().unwrap();
    let ways = [
        ("collapsing", Way::Subsets(Construction::collapsing(nfa, &limits))),
        ("clustered", Way::Subsets(Construction::collapsing(materials.clustered(&free), &limits))),
        ("links", Way::Linked(LinkedConstruction::new(nfa, &limits))),
        ("fallbacks", materials.with_fallbacks(nfa, &limits)),
        ("reversal", materials.reversal(backwards, &limits).unwrap()),
        ("pruned", materials.pruned(Simulation::of(&free, &limits).unwrap(), &limits)),
    ];
    let expected = describe(&minimal(nfa));
    for (name, way) in ways {
        prop_assert_eq!(&describe(&finish(way)), &expected, "{}", name);
    }
    Ok(())
}

/// Words over enough letters that rows are much shorter for their fallbacks.
fn words() -> impl Strategy<Value = String> {
    let word = "[a-cα-ωА-я一-丿]{1,4}|[a-c]{1,4}|[a-c]\\[a-cα-γ\\][b-c]";
    prop::collection::vec(word, 1..120).prop_map(|words| words.join("|"))
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn on_regexes(expression in Expression::arbitrary(true), is_search: bool) {
        check_each_way(&compile(Pattern::new(&expression.text()).search(is_search)))?;
    }

    #[test]
    fn on_automata(automaton in Naive::arbitrary(7)) {
        check_each_way(&automaton.build())?;
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn on_searches_for_words(words in words(), frame in prop::sample::select(vec!["(?s).*(X).*", "(?s).*(X)", ".*(X)c?"])) {
        check_each_way(&compile(&frame.replace('X', &words)))?;
    }
}

//! Each operation against its definition, on enumerated words.

use proptest::prelude::*;
use rijk_ops::Operation;
use rijk_testing::{Naive, all_words, assert_equivalent, automaton, cases, compile, limits, names, textbook};

/// Whether `word` is in the result. The automata have three states, so what a definition asks to
/// exist is no longer than these searches reach.
fn by_definition(operation: Operation, a: &Naive, b: &Naive, word: &str) -> bool {
    let short = all_words("ab", 3);
    let long = || all_words("ab", 8);
    let mut cuts = (0..=word.len()).map(|at| word.split_at(at));
    match operation {
        Operation::Union | Operation::UnionByProduct => a.accepts(word) || b.accepts(word),
        Operation::Intersect => a.accepts(word) && b.accepts(word),
        Operation::Difference => a.accepts(word) && !b.accepts(word),
        Operation::SymmetricDifference => a.accepts(word) != b.accepts(word),
        Operation::Complement => !a.accepts(word),
        Operation::Minimize => a.accepts(word),
        Operation::Concat => cuts.any(|(front, back)| a.accepts(front) && b.accepts(back)),
        Operation::Star => {
            word.is_empty()
                || cuts.skip(1).any(|(front, back)| a.accepts(front) && by_definition(operation, a, b, back))
        }
        Operation::Reverse => a.accepts(&word.chars().rev().collect::<String>()),
        Operation::Prefixes => short.iter().any(|y| a.accepts(&format!("{word}{y}"))),
        Operation::Suffixes => short.iter().any(|y| a.accepts(&format!("{y}{word}"))),
        Operation::Factors => short.iter().any(|x| short.iter().any(|y| a.accepts(&format!("{x}{word}{y}")))),
        Operation::Subsequences => {
            let gaps = all_words("ab", 2);
            let padded = word.chars().fold(gaps.clone(), |fronts, c| {
                fronts.iter().flat_map(|f| gaps.iter().map(move |g| format!("{f}{c}{g}"))).collect()
            });
            padded.iter().any(|longer| a.accepts(longer))
        }
        Operation::Max => a.accepts(word) && !short[1..].iter().any(|y| a.accepts(&format!("{word}{y}"))),
        Operation::Min => a.accepts(word) && !cuts.any(|(front, back)| !back.is_empty() && a.accepts(front)),
        Operation::RightQuotient => long().iter().any(|x| b.accepts(x) && a.accepts(&format!("{word}{x}"))),
        Operation::LeftQuotient => long().iter().any(|x| b.accepts(x) && a.accepts(&format!("{x}{word}"))),
        _ => panic!("{operation:?} has no definition here"),
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn operations_agree_with_their_definitions(a in Naive::arbitrary(3), b in Naive::arbitrary(3)) {
        let operands = [a.build(), b.build()];
        for &operation in Operation::ALL {
            let result = operation.apply(&operands, &limits()).or_else(|_| operation.apply(&operands[..1], &limits())).unwrap();
            prop_assert!(!result.has_lambda_moves() || !matches!(operation, Operation::Union | Operation::Concat | Operation::Star));
            let minimal = rijk::minimal_dfa(&result).unwrap();
            for word in all_words("ab", if operation == Operation::Subsequences { 2 } else { 4 }) {
                let expected = by_definition(operation, &a, &b, &word);
                prop_assert_eq!([result.accepts(&*word), minimal.accepts(&*word)], [expected; 2], "{:?} on {:?}", operation, word);
            }
        }
    }
}

#[test]
fn the_traps_of_the_constructions_are_avoided() {
    let apply = |operation: Operation, text| operation.apply(&[compile(textbook(text))], &limits()).unwrap();
    assert!(!apply(Operation::Star, "a*b").accepts("a"));
    assert_equivalent(&apply(Operation::Suffixes, "∅"), textbook("∅"));
    assert_equivalent(&apply(Operation::Subsequences, "ab"), "a?b?");
    assert_equivalent(&apply(Operation::Complement, "a*b"), "a*|a*b[ab]+");
}

#[test]
fn operands_are_combined_over_both_alphabets_and_keep_their_names() {
    let operands = [automaton(">p *q", "p-a-q"), automaton(">*p", "p-b-p")];
    let all_names = |operation: Operation| {
        let result = operation.apply(&operands, &limits()).unwrap();
        assert_eq!(*result.alphabet(), "ab".chars().collect());
        names(&result, &result.states().collect::<Vec<_>>())
    };
    assert_eq!(all_names(Operation::Union), "p,q,p',start");
    assert_eq!(all_names(Operation::UnionByProduct), "(p,p),(q,∅),(∅,p)");
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn a_union_of_many_has_the_words_of_any(naives in prop::collection::vec(Naive::arbitrary(3), 2..8)) {
        let operands: Vec<_> = naives.iter().map(Naive::build).collect();
        for operation in [Operation::Union, Operation::UnionByProduct] {
            let union = operation.apply(&operands, &limits()).unwrap();
            for word in all_words("ab", 5) {
                prop_assert_eq!(union.accepts(&*word), naives.iter().any(|naive| naive.accepts(&word)));
            }
        }
    }
}

#[test]
fn a_union_of_many_adds_one_state() {
    let operands =
        ["ab", "[b-d]", "é", "xyz"].map(|text| rijk::LambdaNfa::from(rijk::minimal_dfa(text).unwrap()));
    let union = Operation::Union.apply(&operands, &limits()).unwrap();
    assert_eq!(union.state_count(), 1 + operands.iter().map(|nfa| nfa.state_count()).sum::<usize>());
    assert_equivalent(&union, "ab|[b-d]|é|xyz");
}

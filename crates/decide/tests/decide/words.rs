//! Listing, counting and sampling, against enumeration.

use std::collections::BTreeMap;

use proptest::prelude::*;
use rijk::Word;
use rijk_decide::words;
use rijk_testing::{Naive, all_words, cases, limits};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn words_agree_with_enumeration(naive in Naive::arbitrary(4)) {
        let dfa = rijk::minimal_dfa(&naive.build()).unwrap();
        let expected: Vec<Word> = all_words("ab", 7).iter().filter(|word| naive.accepts(word)).map(|word| Word::from(&**word)).collect();
        prop_assert_eq!(&words::list(&dfa, Some(7), &limits()).collect::<Result<Vec<_>, _>>().unwrap(), &expected);
        for (length, count) in words::count(&dfa, 7, &limits()).unwrap().iter().enumerate() {
            prop_assert_eq!(count.to_u64(), Some(expected.iter().filter(|word| word.len() == length).count() as u64));
        }
        prop_assert_eq!(words::shortest(&naive.build()).map(|word| word.len()), expected.first().map(Word::len));
        // With four states, the language is infinite exactly if it has a word of 4 to 7 symbols.
        let is_finite = expected.iter().all(|word| word.len() < 4);
        prop_assert_eq!(words::total(&dfa, &limits()).unwrap().and_then(|total| total.to_u64()), is_finite.then_some(expected.len() as u64));
        prop_assert_eq!(words::longest(&dfa).map(|word| word.len()), expected.last().map(Word::len).filter(|_| is_finite));
        prop_assert!(words::sample(&dfa, 0..=7, 5, 1, &limits()).unwrap().iter().all(|word| expected.contains(word)));
    }
}

#[test]
fn classes_that_interleave_are_listed_in_order() {
    let dfa = rijk::minimal_dfa("[ac]x|by").unwrap();
    assert_eq!(
        words::list(&dfa, None, &limits()).map(Result::unwrap).collect::<Vec<_>>(),
        ["ax", "by", "cx"].map(Word::from)
    );
}

#[test]
fn counts_outgrow_machine_words() {
    let counts = words::count(&rijk::minimal_dfa("[0-9]*").unwrap(), 30, &limits()).unwrap();
    assert_eq!(counts[30].to_string(), format!("1{}", "0".repeat(30)));
}

#[test]
fn samples_are_uniform_over_words_and_repeat_by_seed() {
    let dfa = rijk::minimal_dfa("a|b[0-2][x-z]").unwrap();
    let draw = |seed| words::sample(&dfa, 0..=3, 5000, seed, &limits()).unwrap();
    let mut tally = BTreeMap::new();
    draw(7).iter().for_each(|word| *tally.entry(word.to_string()).or_insert(0) += 1);
    assert!(tally.len() == 10 && tally.values().all(|count| (420..580).contains(count)), "{tally:?}");
    assert!(draw(7) == draw(7) && draw(7) != draw(8));
}

#[test]
fn a_readable_sample_keeps_to_printable_ascii_where_it_can() {
    for (pattern, readable) in [(r"\w{3}@|éé\d.", r"(?-u:\w){3}@"), (r"é\w{2}[^a]", "é(?-u:\\w){2}[ -`b-~]")]
    {
        let drawn =
            words::sample_readable(&rijk::minimal_dfa(pattern).unwrap(), 4..=4, 50, 1, &limits()).unwrap();
        let readable = rijk::minimal_dfa(readable).unwrap();
        assert!(drawn.len() == 50 && drawn.iter().all(|word| readable.accepts(word)), "{drawn:?}");
    }
}

proptest! {
    #![proptest_config(cases(100))]

    /// Chains of any length, between states that branch or that several lead to.
    #[test]
    fn the_total_is_the_sum_over_all_lengths(parts in prop::collection::vec(r"(a|\[a-c\]|\(b\|cd\))(\{[0-3],[3-6]\})?", 1..6)) {
        let dfa = rijk::minimal_dfa(&parts.concat()).unwrap();
        let counts = words::count(&dfa, dfa.state_count(), &limits()).unwrap();
        let sum: u64 = counts.iter().map(|count| count.to_u64().unwrap()).sum();
        prop_assert_eq!(words::total(&dfa, &limits()).unwrap().unwrap().to_u64(), Some(sum));
    }
}

#[test]
fn the_total_of_a_long_chain_is_exact() {
    let total = words::total(&rijk::minimal_dfa("[0-9]{0,300}").unwrap(), &limits()).unwrap().unwrap();
    assert_eq!(total.to_string(), "1".repeat(301));
}

#[test]
fn a_chain_before_a_loop_is_listed_in_little_memory() {
    let dfa = rijk::minimal_dfa("a{3000}b*").unwrap();
    let first = words::list(&dfa, None, &limits().max_memory(1 << 20)).take(3);
    assert_eq!(first.map(|word| word.unwrap().len()).collect::<Vec<_>>(), [3000, 3001, 3002]);
}

//! Languages as values, serde, and timeouts for each call.

use std::collections::HashSet;
use std::time::Duration;

use proptest::prelude::*;
use rijk::explain::{Explainer, Medium};
use rijk::formats::Format;
use rijk::{Alphabet, Dfa, ErrorKind, LambdaNfa, Language, Limit, Regex, StateId, Word, stage};
use rijk_testing::{Naive, all_words, assert_equivalent, cases, compile, describe, limits, textbook};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::support::{read, write};

/// Through a format that names its fields, and through one that does not.
fn round_trips<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    let named = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
    [named, postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap()]
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn the_operators_are_those_of_sets(x in Naive::arbitrary(4), y in Naive::arbitrary(4)) {
        let [a, b] = [&x, &y].map(|naive| Language::new(&naive.build()).unwrap());
        let results = [&a & &b, &a | &b, &a - &b, &a ^ &b, !&a].map(Result::unwrap);
        for word in all_words("ab", 5) {
            let (x, y) = (x.accepts(&word), y.accepts(&word));
            prop_assert_eq!(results.each_ref().map(|result| result.contains(&*word)), [x && y, x || y, x && !y, x != y, !x]);
        }
        let [both, either, only_a, ..] = results;
        prop_assert_eq!([a.is_subset(&b).unwrap(), b.is_superset(&a).unwrap(), either == b], [only_a.is_empty(); 3]);
        prop_assert_eq!(a.is_disjoint(&b).unwrap(), both.is_empty());
        prop_assert!(HashSet::from([a]).contains(&(both | only_a).unwrap()));
    }

    #[test]
    fn serde_keeps_an_automaton_and_writes_our_json(naive in Naive::arbitrary(5)) {
        let nfa = naive.build();
        let saved = write(&nfa, Format::Json);
        prop_assert!(round_trips(&nfa).iter().all(|copy| write(copy, Format::Json) == saved));
        prop_assert_eq!(describe(&serde_json::from_str::<LambdaNfa>(&saved).unwrap()), describe(&nfa));
        prop_assert_eq!(describe(&read("x.json", serde_json::to_string(&nfa).unwrap()).unwrap()), describe(&nfa));
    }
}

#[test]
fn serde_keeps_the_other_values() {
    let regex = stage::parse(textbook("⟨go⟩*a"), &limits()).unwrap();
    let word: Word = ["go", "a"].into_iter().collect();
    let all: (Regex, Alphabet, Word, StateId, Language) =
        (regex.clone(), regex.alphabet().clone(), word, StateId::new(3), Language::new(&regex).unwrap());
    assert_eq!(round_trips(&all), [all.clone(), all]);
}

#[test]
fn serde_checks_what_a_type_promises() {
    let choice = serde_json::to_string(&compile("ab|ac")).unwrap();
    assert!(serde_json::from_str::<Dfa>(&choice).unwrap_err().to_string().contains("has a choice"));
    let stranger = choice.replace("\"starts\":[0]", "\"starts\":[9]");
    assert!(serde_json::from_str::<LambdaNfa>(&stranger).unwrap_err().to_string().contains("the state 9"));
}

#[test]
fn equal_languages_have_equal_complements() {
    assert_eq!(!Language::new(textbook("a*")).unwrap(), !Language::new("a*").unwrap());
}

#[test]
fn a_regex_is_an_input() {
    let regex: Regex = "aa*|b".parse().unwrap();
    assert_equivalent(&regex, "a+|b");
    assert_equivalent(&rijk::to_regex(&regex).unwrap(), &regex);
    let explain = |input: rijk::Input| Explainer::new(Medium::Text).explain(input, &limits()).unwrap();
    assert_eq!(explain((&regex).into()), explain("aa*|b".into()));
}

#[test]
fn a_timeout_per_call_starts_with_the_call_and_covers_all_its_stages() {
    let length = Duration::from_millis(500);
    let nfa = compile("[ab]*a[ab]{9}");
    let (once, each) = (limits().timeout(length), limits().timeout_per_call(length));
    std::thread::sleep(length);
    assert_eq!(stage::minimal_dfa(&nfa, &once).unwrap_err().kind(), ErrorKind::Limit(Limit::Time));
    assert_eq!(stage::minimal_dfa(&nfa, &each).unwrap().state_count(), 1024);

    let slow_parser = each.observe(move |event| {
        if let rijk::Event::Finished { stage: "parse", .. } = event {
            std::thread::sleep(length);
        }
    });
    assert_eq!(
        Language::with_limits("[ab]*a[ab]{9}", &slow_parser).unwrap_err().kind(),
        ErrorKind::Limit(Limit::Time)
    );
}

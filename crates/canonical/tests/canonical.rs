//! The fast way against the textbook's, and canonical forms against equivalence.

use proptest::prelude::*;
use rijk::{LambdaNfa, Pattern};
use rijk_canonical::{Canonical, minimal_dfa};
use rijk_testing::{Expression, automaton, cases, compile, describe, limits, minimal, textbook};

fn form(nfa: &LambdaNfa) -> Canonical {
    Canonical::of(nfa, &limits()).unwrap()
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn forms_are_equal_exactly_if_languages_are(a in Expression::arbitrary(false), b in Expression::arbitrary(false)) {
        let one = a.text();
        let both = format!("{}|{}", b.text(), a.text());
        prop_assert_eq!(form(&compile(&one)) == form(&compile(&both)), rijk::equivalent(&one, &both).unwrap().holds());
    }
}

#[test]
fn a_form_forgets_classes_alphabets_and_names() {
    assert_eq!(form(&compile("[a-c]x|[b-d]x|q[a&&b]")), form(&compile("[a-d]x")));
    assert_eq!(form(&automaton(">p *q r", "p-a-q q-z-r")), form(&compile("a")));
    assert_eq!(form(&compile(textbook("⟨go⟩+⟨back⟩∅"))), form(&compile(textbook("⟨go⟩"))));
    assert_ne!(form(&compile(textbook("⟨go⟩"))), form(&compile(textbook("⟨back⟩"))));
}

#[test]
fn pruned_subsets_give_the_same_minimal_dfa() {
    for pattern in
        [".*a.{0,12}b.*", "x.{1,9}ab.{1,7}c", "[ab]*a[ab]{10}|[ab]*", "([ab]*a[ab]{9}c)+[abc]{0,12}"]
    {
        let nfa = compile(pattern);
        assert_eq!(describe(&minimal_dfa(&nfa, &limits()).unwrap()), describe(&minimal(&nfa)), "{pattern}");
    }
    assert_eq!(
        minimal_dfa(&compile(Pattern::new("a.{60}").search(true)), &limits()).unwrap().state_count(),
        62
    );
}

#[test]
fn a_counter_after_a_guess_takes_no_detour() {
    let dfa = minimal_dfa(&compile("[ac]*a[ac]{50,200}"), &limits().max_states(100_000)).unwrap();
    assert_eq!(dfa.state_count(), 22_302);
    assert!(
        dfa.accepts(&*format!("ca{}", "c".repeat(200))) && !dfa.accepts(&*format!("ca{}", "c".repeat(201)))
    );
    let small = compile("[ac]*a[ac]{4,13}");
    assert_eq!(describe(&minimal_dfa(&small, &limits()).unwrap()), describe(&minimal(&small)));
}

#[test]
fn a_search_for_many_words_is_used_without_writing_its_rows_out() {
    let letter = |index: u32| char::from_u32(0x4E00 + index * 7919 % 3000).unwrap();
    let words: Vec<String> =
        (0..3000).map(|at| [at, at * at % 2999, at + 1].map(letter).iter().collect()).collect();
    let small = limits().max_memory(16 << 20);
    let dfa = minimal_dfa(&compile(Pattern::new(&words.join("|")).search(true)), &small).unwrap();
    assert!(dfa.is_deterministic() && dfa.state_count() > 3000);
    assert!(
        dfa.accepts(&*format!("x{}{}y", letter(5), words[77])) && !dfa.accepts(&*format!("x{}", letter(5)))
    );
    assert_eq!(
        rijk::stage::minimize(&dfa, &small).unwrap_err().kind(),
        rijk::ErrorKind::Limit(rijk::Limit::Memory)
    );
}

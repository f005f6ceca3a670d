//! The traps in the crates that we depend on.

use rijk::{Syntax, stage, words};
use rijk_testing::limits;

#[test]
fn the_tree_is_kept_and_printed_as_written() {
    for (text, printed) in [("(?:a+)?", "(a+)?"), ("a|b", "a|b"), ("abc|abd", "abc|abd")] {
        assert_eq!(
            stage::print(&stage::parse(text, &limits()).unwrap(), Syntax::Rust, &limits()).unwrap(),
            printed
        );
    }
}

#[test]
fn an_empty_class_is_the_empty_language() {
    assert_eq!(
        [r"a[^\s\S]", r"(?-u:[a&&b])", r"[a&&b]*"].map(|text| rijk::minimal_dfa(text).unwrap().state_count()),
        [0, 0, 1]
    );
}

#[test]
fn ranges_do_not_count_the_surrogates() {
    for text in [r"[\x{D7FF}-\x{E000}]", r"[[\x{D7FF}-\x{E000}]]"] {
        assert_eq!(
            words::total(&rijk::minimal_dfa(text).unwrap(), &limits()).unwrap().unwrap().to_u64(),
            Some(2)
        );
    }
}

#[test]
fn our_own_deeply_nested_output_parses_back() {
    let dfa = rijk::minimal_dfa(&(0..400).fold(String::new(), |inner, _| format!("(a{inner}|b)"))).unwrap();
    let order: Vec<_> = dfa.states().collect::<Vec<_>>().into_iter().rev().collect();
    let text =
        stage::print(&stage::eliminate(&dfa, &order, &limits()).unwrap(), Syntax::Rust, &limits()).unwrap();
    assert!(regex::Regex::new(&text).is_err() && rijk::equivalent(&text, &dfa).unwrap().holds());
}

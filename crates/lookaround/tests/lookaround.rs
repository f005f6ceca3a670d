//! Resolved assertions, against their definition.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::prelude::*;
use rijk::{LambdaNfa, Pattern, Syntax, stage};
use rijk_lookaround::resolve;
use rijk_testing::{Expression, assert_language, cases, limits};
use rijk_thompson::Shape;

fn resolved(pattern: Pattern) -> LambdaNfa {
    let regex = stage::parse(pattern, &limits()).unwrap();
    resolve(rijk_thompson::guarded(&regex, Shape::Compact, &limits()).unwrap(), &limits()).unwrap()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn lookaround_agrees_with_its_definition(expression in Expression::arbitrary(true)) {
        let text = expression.text();
        assert_language(&resolved(Pattern::new(&text)), "abc", |word| expression.matches(word));
        assert_language(&resolved(Pattern::new(&text).search(true)), "abc", |word| expression.is_found_in(word));
    }
}

#[test]
fn a_history_that_nothing_asks_about_is_dropped() {
    let states =
        |count| resolved(Pattern::new(&format!("[ab]*(?<=a[ab]{{3}})[ab]{{{count}}}"))).state_count();
    assert_eq!(states(11) - states(10), 1);
}

#[test]
fn two_units_are_one_character() {
    let nfa = resolved(Pattern::new("..").syntax(Syntax::Js));
    assert_eq!(["😀", "ab", "a😀"].map(|word| nfa.accepts(word)), [true, true, false]);
}

#[test]
fn open_lookaheads_cost_little_work_for_each_state() {
    let looks = Arc::new(AtomicUsize::new(0));
    let counter = looks.clone();
    // The clock is read after a fixed amount of work, so this counts work.
    let counting = limits().cancel_if(move || counter.fetch_add(1, Ordering::Relaxed) == usize::MAX);
    let regex = stage::parse(Pattern::new("((?=a{200})a)*a*"), &limits()).unwrap();
    let guarded = rijk_thompson::guarded(&regex, Shape::Compact, &limits()).unwrap();
    let nfa = resolve(guarded, &counting).unwrap();
    assert_language(&nfa, "ab", |word| !word.contains('b'));
    assert!(looks.load(Ordering::Relaxed) < nfa.state_count() / 50, "{looks:?}");
}

//! Resolved assertions, against their definition.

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

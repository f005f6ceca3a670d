//! What the tree of a pattern keeps and forgets. The walks are tested in `rijk-find`, against a backtracker.

use rijk::{Call, Limits, Pattern, Syntax};
use rijk_priority::{Scope, Source};

fn have_one_tree(a: (&str, Syntax), b: (&str, Syntax)) -> bool {
    let limits = Limits::default();
    let mut source = Source::new(Call::Search, rijk_dialect::Step::Character);
    let [a, b] = [a, b].map(|(text, syntax)| {
        Pattern::new(text)
            .syntax(syntax)
            .with_meaning(&limits, |meaning| source.add(meaning, true, &limits))
            .unwrap()
    });
    a.is_same_tree(&b)
}

#[test]
fn spelling_is_forgotten_and_order_is_not() {
    let same = |a, b| have_one_tree((a, Syntax::Pcre), (b, Syntax::Pcre));
    assert!(same("(?<n>a|b){1,}", "([ab])+") && same("(?i)a", "[Aa]") && same("a++", "(?>a+)"));
    assert!(!same("a|ab", "ab|a") && !same("a+", "a+?") && !same("(a)b", "a(b)"));
}

#[test]
fn a_rule_of_an_engine_shows_only_where_it_applies() {
    let same = |text| have_one_tree((text, Syntax::Python), (text, Syntax::Pcre));
    assert!(same("(a|b){2,}"));
    assert!(!same("(a|){2,}"));
}

#[test]
fn each_turn_of_direction_takes_a_sweep() {
    let limits = Limits::default();
    for (text, sweeps) in [("(?=ab)(?<=a)", 1), ("(?<=ab)", 2), ("(?<=a(?=bc)b)", 3)] {
        let mut source = Source::new(Call::Search, rijk_dialect::Step::Character);
        let root =
            Pattern::new(text).with_meaning(&limits, |meaning| source.add(meaning, true, &limits)).unwrap();
        assert_eq!(
            source.compile(&[&root], Scope::AllTexts, &limits).unwrap().sweep_count(),
            sweeps,
            "{text}"
        );
    }
}

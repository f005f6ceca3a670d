//! The names of classes, and the search for a short regex.

use proptest::prelude::*;
use rijk::ops::Operation;
use rijk::{Pattern, Syntax, stage};
use rijk_rewrite::best_pattern;
use rijk_testing::{Expression, Naive, assert_equivalent, cases, compile, limits};

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn the_best_regex_keeps_the_language(naive in Naive::arbitrary(6), syntax in prop::sample::select(Syntax::ALL)) {
        let best = best_pattern(&naive.build(), syntax, &limits()).unwrap();
        assert_equivalent(Pattern::new(&best).syntax(syntax), &naive.build());
    }

    #[test]
    fn the_best_regex_is_never_longer_than_the_pattern(expression in Expression::arbitrary(true)) {
        let once = rijk::to_regex(&expression.text()).unwrap();
        assert_equivalent(&once, &expression.text());
        let is_exponential = stage::ambiguity(&expression.text(), &limits()).unwrap().degree == stage::Degree::Exponential;
        prop_assert!((is_exponential || once.len() <= expression.text().len()) && rijk::to_regex(&once).unwrap().len() <= once.len());
    }

    #[test]
    fn classes_are_printed_exactly(
        items in prop::sample::subsequence(r"\w \d \S \pL \p{Lu} \p{Greek} a-z k \- \^ \] \\ & ~ \x00-\x1F é ſ ı \x{10400}-\x{10500} \x{D7FF}-\x{E000}".split(' ').collect::<Vec<_>>(), 1..5),
        form in prop::sample::select(vec!["[@]", "[^@]", "(?i)[@]", "(?i)[^@]x", "[@--[a5_]]", "(?i:[@])[@]*"]),
        syntax in prop::sample::select(vec![Syntax::Rust, Syntax::Python, Syntax::Pcre, Syntax::Js]),
    ) {
        let text = form.replace('@', &items.concat());
        let printed = stage::print(&stage::parse(&text, &limits()).unwrap(), syntax, &limits()).unwrap();
        assert_equivalent(Pattern::new(&printed).syntax(syntax), &text);
    }
}

fn through_dfa(pattern: &str) -> String {
    rijk::to_regex(&rijk::minimal_dfa(pattern).unwrap()).unwrap()
}

#[test]
fn classes_and_flags_get_their_shortest_names() {
    for (pattern, printed) in [
        (r"\p{Nd}", r"\d"),
        (r"[\w--\d]", r"[^\W\d]"),
        (r"\p{Uppercase_Letter}", r"\p{Lu}"),
        (r"[^\n]", "."),
        (r"[\w.-]", r"[\w.-]"),
        (r"[\w.\---a]", r"[[^\Wa].-]"),
        (r"[\s\S]*x", "(?s).*x"),
        ("[Hh][Ee][Ll][Ll][Oo]", "(?i)hello"),
        ("a[Hh][Ee][Ll][Ll][Oo]", "a(?i:hello)"),
        ("[Kk]", "[Kk]"),
    ] {
        assert_eq!(through_dfa(pattern), printed);
    }
}

#[test]
fn ascii_classes_are_written_in_ascii() {
    assert_eq!(
        best_pattern(&compile(Pattern::new(r"\w").syntax(Syntax::Js)), Syntax::Python, &limits()).unwrap(),
        "[0-9A-Z_a-z]"
    );
}

#[test]
fn results_read_as_a_person_would_write_them() {
    let apply = |operation: Operation, a, b| {
        rijk::to_regex(&operation.apply(&[compile(a), compile(b)], &limits()).unwrap()).unwrap()
    };
    let difference = apply(Operation::Difference, "[a-z]*ing", "[a-z]*ring");
    assert!(difference.len() <= 30, "{difference}");
    assert_eq!(apply(Operation::Intersect, r"(\d{2})+", r"(\d{3})+"), r"(\d{6})+");
    for pattern in ["[ab]*a[ab]{8}", ".*error.*", "a?b?c?d?e", r"(\d{1,3}\.){3}\d{1,3}", r"\w{1,32}"] {
        assert_eq!(through_dfa(pattern), pattern);
    }
}

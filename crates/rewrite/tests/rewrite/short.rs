//! The simplifier, the names of classes, and the search for a short regex.

use proptest::prelude::*;
use rijk::ops::Operation;
use rijk::{Pattern, Syntax, stage};
use rijk_automata::raw::SymbolSet;
use rijk_simplify::{Rule, Simplifier};

use crate::oracle::automaton::Naive;
use crate::oracle::expression::Expression;
use crate::support::{assert_equivalent, cases, compile, limits};

fn rewrite(text: &str, rules: &[Rule]) -> String {
    let (regex, limits) = (stage::parse(text, &limits()).unwrap(), limits());
    let length = |set: &SymbolSet| rijk_parse::class_length(set, Syntax::Rust);
    let mut simplifier = Simplifier::new(&length, rules, usize::MAX);
    let root = simplifier.rewrite(&regex, &limits.meter("the test")).unwrap();
    stage::print(&simplifier.finish(root, regex.alphabet()), Syntax::Rust, &limits).unwrap()
}

/// What a rule looks for, with X and Y for any expressions and # for any count. The first is an
/// example, with its result.
fn shapes(rule: Rule) -> (&'static str, &'static str, &'static [&'static str]) {
    match rule {
        Rule::AdjacentCounts => ("aa*", "a+", &["X#X#", "X#(X#)#Y"]),
        Rule::Rotate => ("a(ba)*b", "(ab)+", &["X(YX)#Y", "XY(XY)#", "X#Y(X#Y)#", "X#(YX#)#Y"]),
        Rule::Absorb => (r"\d+.*", r"\d.*", &["X#(X|Y)#", "(X|Y)#(XY)#", "X#Y#"]),
        Rule::Denest => ("(a*b)*a*", "(a|b)*", &["(X#Y)#X#", "X#(YX#)#", "(X*Y)*X#", "X#(YX*)*"]),
        Rule::Classes => ("a|b|cd", "cd|[ab]", &["a|X|[bc]|Y"]),
        Rule::CountRanges => ("a{1,2}|a{3}", "a{1,3}", &["X#|X#|Y", "|X#|X#"]),
        Rule::Contained => ("ab|a.", "a.", &["X#Y#|X#Y#", "X#|(X|Y)#|(XY)#", "X|Y"]),
        Rule::CommonEnds => ("abc|abd", "ab(c|d)", &["X#Y|X#a|X#", "aX#Y|bX#Y|Y"]),
        Rule::OptionalEnds => ("a|bc|x(a|bc)", "x?(a|bc)", &["X|Y|a(X|Y)", "X#|X#Y|", "X#Y#|X#"]),
        Rule::NestedCounts => ("(a{3,5})+", "a{3,}", &["(X#)#", "((X#)#)#"]),
        Rule::LoopBody => ("(a*|b+)*", "(a|b)*", &["(X#|Y#)#", "(X#Y#)#", "(X|Y|XY#)#"]),
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn each_rule_keeps_the_language(
        x in Expression::arbitrary(false),
        y in Expression::arbitrary(false),
        counts in prop::collection::vec(prop::sample::select(vec!["", "*", "*", "+", "?", "{2}", "{2,}", "{0,2}", "{2,3}", "{3,4}", "{1,3}"]), 4),
    ) {
        let short = |expression: &Expression, fallback: &str| Some(expression.text()).filter(|text| text.len() < 30).unwrap_or(fallback.to_owned());
        for &rule in Rule::ALL {
            for shape in shapes(rule).2 {
                let counted = counts.iter().fold(shape.to_string(), |text, count| text.replacen('#', count, 1));
                let text = counted.replace('X', &short(&x, "a")).replace('Y', &short(&y, "b"));
                for rules in [&[rule][..], Rule::ALL] {
                    prop_assert!(rijk::equivalent(&rewrite(&text, rules), &text).unwrap().holds(), "{:?} on {}", rules, text);
                }
            }
        }
    }

    #[test]
    fn simplifying_keeps_the_language(expression in Expression::arbitrary(true)) {
        let simple = stage::simplify(&stage::parse(&expression.text(), &limits()).unwrap(), Syntax::Rust, &limits()).unwrap();
        assert_equivalent(&stage::print(&simple, Syntax::Rust, &limits()).unwrap(), &expression.text());
    }

    #[test]
    fn the_best_regex_keeps_the_language(naive in Naive::arbitrary(6), syntax in prop::sample::select(Syntax::ALL)) {
        let best = stage::best_pattern(&naive.build(), syntax, &limits()).unwrap();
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

#[test]
fn each_rule_does_its_work_alone() {
    for &rule in Rule::ALL {
        let (before, after, _) = shapes(rule);
        assert_eq!(rewrite(before, &[rule]), after, "{rule:?}");
    }
}

#[test]
fn gaps_in_nested_counts_stay() {
    for (text, simple) in [
        ("(..+)?", "(..+)?"),
        ("(a{3,4})+", "(a{3,4})+"),
        ("(a{2,})*", "(aa+)?"),
        ("(a{3,4}){2,3}", "a{6,12}"),
    ] {
        assert_eq!(rewrite(text, Rule::ALL), simple);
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
        stage::best_pattern(&compile(Pattern::new(r"\w").syntax(Syntax::Js)), Syntax::Python, &limits())
            .unwrap(),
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

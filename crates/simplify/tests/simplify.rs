//! Each rule alone, and all together.

use proptest::prelude::*;
use rijk::{Syntax, stage};
use rijk_simplify::{Rule, Simplifier, simplify};
use rijk_testing::{Expression, assert_equivalent, cases, limits};

fn rewrite(text: &str, rules: &[Rule]) -> String {
    let regex = stage::parse(text, &limits()).unwrap();
    let limits = limits();
    let mut simplifier = Simplifier::new(Syntax::Rust, rules);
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
        _ => panic!("{rule:?} has no shapes here"),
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
        let simple = simplify(&stage::parse(&expression.text(), &limits()).unwrap(), Syntax::Rust, &limits()).unwrap();
        assert_equivalent(&stage::print(&simple, Syntax::Rust, &limits()).unwrap(), &expression.text());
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

//! Verdicts, witnesses and lists of rules.

use proptest::prelude::*;
use rijk::Word;
use rijk_decide::{self as decide, Combination, Finding, Relation};
use rijk_testing::{Expression, Naive, cases, compile, limits, shortest_in_product, textbook};

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn universality_agrees(naive in Naive::arbitrary(5)) {
        let dfa = rijk::minimal_dfa(&naive.build()).unwrap();
        let expected = shortest_in_product([&dfa; 2], [dfa.start(); 2], "ab", |accepts, _| !accepts);
        prop_assert_eq!(decide::universal(&naive.build(), &limits()).unwrap().witness().map(Word::len), expected);
    }

    #[test]
    fn a_rule_is_reported_exactly_when_earlier_ones_cover_it(expressions in prop::collection::vec(Expression::arbitrary(false), 2..6)) {
        let texts: Vec<String> = expressions.iter().map(Expression::text).collect();
        let findings = decide::overlap(&texts.iter().map(compile).collect::<Vec<_>>(), &limits()).unwrap();
        for index in 0..texts.len() {
            let earlier = format!(r"[^\s\S]{}", texts[..index].iter().map(|text| format!("|{text}")).collect::<String>());
            let never_wins = |finding: &Finding| matches!(finding, Finding::Equal { rule, .. } | Finding::Shadowed { rule, .. } if *rule == index);
            prop_assert_eq!(findings.iter().any(never_wins), rijk::included(&texts[index], &earlier).unwrap().holds());
        }
    }
}

#[test]
fn languages_with_huge_dfas_are_compared_in_few_states() {
    let few = limits().max_states(20_000);
    let [a, b, longer] = ["(a|b)*a(a|b){200}", "(a*b*)*a[ab]{200}", "(a*b*)*a[ab]{201}"].map(compile);
    assert!(decide::equivalent(&a, &b, &few).unwrap().holds());
    assert_eq!(decide::equivalent(&a, &longer, &few).unwrap().witness().map(Word::len), Some(201));
    let [old, new] = ["x.*yz.*end", "x.{0,100}yz.{0,100}end"].map(compile);
    assert_eq!(decide::equivalent(&old, &new, &few).unwrap().witness().map(Word::len), Some(107));
    assert!(decide::included(&new, &old, &few).unwrap().holds());
}

#[test]
fn witnesses_are_readable() {
    for (pattern, witness) in [
        (".", "a"),
        (r"[^a-z]", "0"),
        (r"\W", "!"),
        (r"\s", " "),
        (r"[\d--0-9]", "٠"),
        (r"[\x00é]", "é"),
        (r"\x00|\n", "\n"),
    ] {
        assert_eq!(rijk::included(pattern, "").unwrap().witness(), Some(&witness.into()), "{pattern}");
    }
    assert_eq!(Word::from(" \t\u{A0}").to_string(), r#"" \t\u{a0}""#);
}

#[test]
fn each_relation_is_told() {
    use Relation::{Disjoint, Equal, Overlapping, Subset, Superset};
    for (a, b, relation) in [
        ("aa*", "a+", Equal),
        ("a", "a|b", Subset),
        ("a*", "", Superset),
        ("a|b", "b|c", Overlapping),
        ("a", "b", Disjoint),
    ] {
        assert_eq!(decide::compare(&compile(a), &compile(b), &limits()).unwrap().relation(), relation);
    }
}

#[test]
fn a_pair_over_the_limit_does_not_stop_the_other_rules() {
    let rules = ["(a{7})*b", "(a{11})*aab", "c", "c"].map(compile);
    let findings = decide::overlap(&rules, &limits().max_states(20)).unwrap();
    assert!(matches!(findings[0], Finding::Undecided { rule: 1, earlier: Some(0), .. }), "{findings:?}");
    assert!(matches!(findings.last(), Some(Finding::Equal { rule: 3, earlier: 2, .. })), "{findings:?}");
}

#[test]
fn an_edit_is_judged_with_no_automaton() {
    let none = limits().max_states(0);
    let ask = |a: &str, b: &str| Combination::new(a).is_equivalent_to(&Combination::new(b), &none).unwrap();
    assert!(ask(r"^(ab|c)\d+$", r"(?:c|ab)\d{1,}").holds());
    assert_eq!(ask("x.*yz.*end", "x.{0,100}yz.{0,200}end").witness().map(Word::len), Some(107));
    assert_eq!(ask("(a|b)+ Build", "(a|b)+( Build|; Kit)").witness(), Some(&"a; Kit".into()));
}

#[test]
fn a_question_builds_none_of_a_combination() {
    let few = limits().max_states(20_000);
    let all = |patterns: &[&'static str]| {
        patterns.iter().map(|&one| Combination::new(one)).reduce(|a, b| a & b).unwrap()
    };
    assert!(all(&[".*a.{60}", ".*b.{60}"]).is_empty(&few).unwrap().holds());
    assert_eq!(
        all(&["(.*a){20}", "(.*a){40}", "(.*a){70}"]).is_empty(&few).unwrap().witness().map(Word::len),
        Some(70)
    );
    assert!(all(&["(.*a){300}", "(.*b.*){200}", ".{0,299}"]).is_empty(&few).unwrap().holds());
    let not_a_first = all(&["[ab]{31}"]) & !all(&["(?s).*a.{30}"]);
    assert!(not_a_first.is_included_in(&all(&["b.*"]), &few).unwrap().holds());
}

#[test]
fn formulas_that_would_multiply_are_left_to_the_subsets() {
    let patterns: Vec<String> = (1..30).map(|count| format!("(?s).*a{{{count}}}.*")).collect();
    let ambiguous = patterns.iter().map(Combination::new).reduce(|a, b| a & b).unwrap();
    assert_eq!(ambiguous.is_empty(&limits()).unwrap().witness().map(Word::len), Some(29));
    let either = |pattern| Combination::new(pattern) | Combination::new("b{40}");
    let wide = patterns.iter().map(either).reduce(|a, b| a & b).unwrap();
    assert_eq!(wide.is_empty(&limits()).unwrap().witness().map(Word::len), Some(29));
}

#[test]
fn a_complement_is_over_the_alphabet_of_its_operand() {
    let [a, b] = ["a", "b+aa"].map(|text| Combination::new(textbook(text)));
    assert_eq!((!a & b).is_empty(&limits()).unwrap().witness(), Some(&"aa".into()));
}

//! Each strategy against the product of the minimal DFAs.

use proptest::prelude::*;
use rijk::stage::{self, LambdaForm};
use rijk::{LambdaNfa, Word};
use rijk_automata::layout::Graph;
use rijk_decide::searches::{Antichains, CommonWords, Found, Pair, Product, Progress, Question};
use rijk_decide::{self as decide, Finding, Relation, Side};
use rijk_simulation::Simulation;
use rijk_testing::{Expression, Naive, cases, compile, limits, shortest_in_product};

fn answers(question: Question, a: bool, b: bool) -> bool {
    match question {
        Question::OnlyFirst => a && !b,
        Question::Either => a != b,
        Question::Both => a && b,
    }
}

/// Runs a search in small instalments, as the automatic choice does.
fn finish(mut advance: impl FnMut(u64) -> rijk::Result<Progress>) -> Option<Found> {
    (0..)
        .find_map(
            |round| {
                if let Progress::Done(found) = advance(100 * round).unwrap() { Some(found) } else { None }
            },
        )
        .unwrap()
}

fn every_strategy(a: &LambdaNfa, b: &LambdaNfa, question: Question) -> Vec<(&'static str, Option<Found>)> {
    let limits = limits();
    let meter = limits.meter("the test");
    let aligned = Graph::align(a.graph(), b.graph(), &meter).unwrap().map(LambdaNfa::from_graph);
    let pair = Pair::new(&aligned[0], &aligned[1]);
    let mut product = Product::new(&pair, question, &limits);
    let mut found = vec![("product", finish(|budget| product.advance(budget)))];
    let [a, b] =
        aligned.map(|nfa| stage::remove_lambda(&nfa, LambdaForm::ClosureBefore, &limits).unwrap().trim());
    if question == Question::Both {
        let word = CommonWords::new(a.graph().classes(), &meter)
            .unwrap()
            .shortest(a.graph(), b.graph(), &meter)
            .unwrap();
        found.push(("pairs of states", word.map(|word| Found { word, in_first: true })));
        return found;
    }
    let pair = Pair::new(&a, &b);
    let simulation = Simulation::of(&rijk::Nfa::from_graph(pair.graph().clone()), &limits).unwrap();
    for (name, help) in [("antichains", None), ("antichains with a simulation", Some(&simulation))] {
        let mut antichains = Antichains::new(&pair, help, question, &limits);
        found.push((name, finish(|budget| antichains.advance(budget))));
    }
    found
}

fn check(a: &LambdaNfa, b: &LambdaNfa) -> Result<(), TestCaseError> {
    let dfas =
        [a, b].map(|nfa| stage::minimize(&stage::determinize(nfa, &limits()).unwrap(), &limits()).unwrap());
    for question in [Question::OnlyFirst, Question::Either, Question::Both] {
        let expected =
            shortest_in_product(dfas.each_ref(), dfas.each_ref().map(|dfa| dfa.start()), "abc", |a, b| {
                answers(question, a, b)
            });
        let automatic = match question {
            Question::OnlyFirst => decide::included(a, b, &limits()),
            Question::Either => decide::equivalent(a, b, &limits()),
            Question::Both => decide::disjoint(a, b, &limits()),
        };
        let automatic = automatic.map(|v| {
            v.witness().map(|word| Found { word: word.clone(), in_first: v.side() != Some(Side::B) })
        });
        for (strategy, found) in
            every_strategy(a, b, question).into_iter().chain([("automatic", automatic.unwrap())])
        {
            prop_assert_eq!(
                found.as_ref().map(|found| found.word.len()),
                expected,
                "{} for {:?}",
                strategy,
                question
            );
            if let Some(Found { word, in_first }) = found {
                prop_assert!(
                    answers(question, a.accepts(&word), b.accepts(&word)) && a.accepts(&word) == in_first,
                    "{}",
                    strategy
                );
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn strategies_agree_on_automata(a in Naive::arbitrary(7), b in Naive::arbitrary(7)) {
        check(&a.build(), &b.build())?;
    }

    // Unrelated inputs differ on some very short word, so these differ by one edge.
    #[test]
    fn strategies_agree_on_edited_automata(a in Naive::arbitrary(10), edge in any::<prop::sample::Index>()) {
        let mut b = a.clone();
        b.edges.remove(edge.index(a.edges.len()));
        check(&a.build(), &b.build())?;
    }

    #[test]
    fn strategies_agree_on_edited_patterns(before in Expression::arbitrary(false), after in Expression::arbitrary(false), count in 0..6) {
        let [a, b] = ["*".to_owned(), format!("{{0,{count}}}")].map(|gap| format!("{}[abc]{gap}{}", before.text(), after.text()));
        check(&compile(&a), &compile(&b))?;
    }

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

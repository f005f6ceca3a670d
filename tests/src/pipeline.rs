//! Every stage keeps the language.

use proptest::prelude::*;
use rijk::stage::{self, LambdaForm};
use rijk::{LambdaNfa, Pattern, Regex, Syntax};
use rijk_testing::{Expression, Naive, all_words, assert_equivalent, cases, compile, is_minimal, limits};

/// The automaton after each stage, with the stage's name.
fn every_stage(nfa: &LambdaNfa) -> Vec<(&'static str, LambdaNfa)> {
    let limits = limits();
    let mut results =
        vec![("given", nfa.clone()), ("trim", nfa.trim()), ("complete", nfa.complete(&limits).unwrap())];
    for &form in LambdaForm::ALL {
        let free = stage::remove_lambda(nfa, form, &limits).unwrap();
        results.push(("subsets of an NFA", stage::determinize(&free, &limits).unwrap().into()));
        results.push((form.name(), free.into()));
    }
    let subsets = stage::subsets(nfa, &limits).unwrap();
    let minimal = stage::minimize(subsets.dfa(), &limits).unwrap();
    let back = |regex: rijk::Result<Regex>| stage::compile(&regex.unwrap(), &limits).unwrap();
    if minimal.state_count() <= 5 {
        results.push(("eliminate", back(stage::eliminate(&minimal, &[], &limits))));
        results.push(("single-state", back(stage::single_state_form(&minimal, &[], &limits))));
        results.push(("kleene", back(stage::kleene(&minimal, &limits))));
    }
    results.push(("minimal_dfa", stage::minimal_dfa(nfa, &limits).unwrap().into()));
    results.extend([("subsets", subsets.dfa().clone().into()), ("minimize", minimal.into())]);
    results
}

/// Rust's syntax with all its assertions, flags and kinds of class.
fn rust_pattern() -> impl Strategy<Value = String> {
    let atoms = r"a k é - \n \r . \w \W \d \s [^a] [a-z&&[^k]] \p{Lu} [[:alpha:]] [\w-] [^\W_] (?i:[^k~~[^\p{Lu}é]]) (?i:[\P{Ll}[:^lower:]--a]) (?i:k) (?i:[^k]) (?i:É) (?s:.) (?R:.) (?-u:\w) (?i-u:k)
        ^ $ \A \z (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}
        (?-u:\b) (?-u:\<) (?-u:\>) (?-u:\b{start-half}) (?-u:\b{end-half}) (?:(?i)a|k) (?x:a)";
    let leaf = prop::sample::select(atoms.split_whitespace().collect::<Vec<_>>()).prop_map(str::to_owned);
    leaf.prop_recursive(3, 10, 3, |inner| {
        let quantifier = prop::sample::select(vec!["*", "+", "?", "{2}", "{0,2}", "*?"]);
        prop_oneof![
            2 => prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => prop::collection::vec(inner.clone(), 2..3).prop_map(|parts| format!("({})", parts.join("|"))),
            1 => (inner, quantifier).prop_map(|(body, quantifier)| format!("({body}){quantifier}")),
        ]
    })
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn stages_agree_with_the_definition_of_an_expression(expression in Expression::arbitrary(false)) {
        let nfa = stage::thompson(&stage::parse(&expression.text(), &limits()).unwrap(), &limits()).unwrap();
        let stages = [every_stage(&nfa), vec![("compile", compile(&expression.text()))]].concat();
        for word in all_words("abc", 4) {
            let expected = expression.matches(&word);
            for (stage, result) in &stages {
                prop_assert_eq!(result.accepts(&*word), expected, "{} on {:?}", stage, word);
            }
        }
    }

    #[test]
    fn stages_agree_with_the_definition_of_an_automaton(naive in Naive::arbitrary(6)) {
        let mut stages = every_stage(&naive.build());
        stages.push(("power set", stage::power_set(&naive.build(), &limits()).unwrap().dfa().clone().into()));
        stages.push(("eliminate", stage::compile(&stage::eliminate(&naive.build(), &[], &limits()).unwrap(), &limits()).unwrap()));
        for word in all_words("ab", 5) {
            for (stage, result) in &stages {
                prop_assert_eq!(result.accepts(&*word), naive.accepts(&word), "{} on {:?}", stage, word);
            }
        }
    }

    #[test]
    fn minimal_dfas_are_minimal(naive in Naive::arbitrary(8), expression in Expression::arbitrary(false)) {
        prop_assert!(is_minimal(&rijk::minimal_dfa(&naive.build()).unwrap(), "ab"));
        let dfa = rijk::minimal_dfa(&expression.text()).unwrap();
        prop_assert!(dfa.state_count() > 80 || is_minimal(&dfa, "abc"));
    }

    #[test]
    fn patterns_agree_with_the_regex_crate(text in rust_pattern()) {
        let words = all_words("aK\u{212A}é-\n\r", 3);
        for (search, peer) in [(false, format!(r"\A(?:{text})\z")), (true, text.clone())] {
            let dfa = rijk::minimal_dfa(Pattern::new(&text).search(search)).unwrap();
            let peer = regex::Regex::new(&peer).unwrap();
            for word in &words {
                prop_assert_eq!(dfa.accepts(&**word), peer.is_match(word), "search {}, on {:?}", search, word);
            }
        }
    }

    #[test]
    fn printed_patterns_parse_back(text in rust_pattern(), expression in Expression::arbitrary(false)) {
        let reprint = |text: &str, syntax| stage::print(&stage::parse(text, &limits()).unwrap(), syntax, &limits()).unwrap();
        assert_equivalent(&reprint(&text, Syntax::Rust), &text);
        for &syntax in Syntax::ALL {
            assert_equivalent(Pattern::new(&reprint(&expression.text(), syntax)).syntax(syntax), &expression.text());
        }
    }
}

#[test]
fn ascii_non_boundary_holds_between_characters_only() {
    let nfa = compile(Pattern::new(r"(?-u:\B)").search(true));
    assert_eq!(["", "a", "aa", "é", "aéa"].map(|word| nfa.accepts(word)), [true, false, true, true, false]);
}

#[test]
fn the_states_of_an_anchor_that_is_skipped_are_reported_dead() {
    for text in ["(?mR)^a", "(?mR)a$"] {
        let nfa = stage::thompson(&stage::parse(text, &limits()).unwrap(), &limits()).unwrap();
        let saved = crate::support::write(&nfa, rijk::formats::Format::Json);
        assert_eq!(nfa.dead_states(), crate::support::read("saved.json", saved).unwrap().dead_states());
    }
}

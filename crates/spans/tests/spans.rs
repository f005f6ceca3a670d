//! Verdicts against trying every short text on a naive backtracker.

use proptest::prelude::*;
use rijk_automata::ErrorKind;
use rijk_parse::{Call, Pattern, Syntax};
use rijk_spans::{By, MatchVerdict, same_matches};
use rijk_testing::{Groups, Sketch, all_words, cases, limits};

/// A sketch and an edit of it, the same one twice, or two that have nothing to do with each other.
fn pair() -> impl Strategy<Value = [Sketch; 2]> {
    prop_oneof![
        4 => (Sketch::strategy(), 0..1000usize).prop_map(|(sketch, pick)| [sketch.edited(pick), sketch]),
        1 => Sketch::strategy().prop_map(|sketch| [sketch.clone(), sketch]),
        1 => [Sketch::strategy(), Sketch::strategy()],
    ]
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn a_witness_is_a_shortest_text_that_differs(
        sketches in pair(),
        picks in [0..6usize, 0..6],
        by in prop::sample::select(&[By::Spans, By::Groups][..]),
        call in prop::sample::select(Call::ALL),
    ) {
        let texts = sketches.each_ref().map(Sketch::to_string);
        let syntaxes = [0, 1].map(|side| sketches[side].syntax(picks[side]));
        let seen = |text: &str| [0, 1].map(|side| {
            let mut found = sketches[side].find(syntaxes[side], call, text);
            found.iter_mut().filter(|_| by == By::Spans).for_each(|groups| groups.truncate(1));
            found
        });
        let differs = |text: &String| matches!(seen(text), [a, b] if a != b);
        let [a, b] = [0, 1].map(|side| Pattern::new(&texts[side]).syntax(syntaxes[side]));
        let shortest = all_words(Sketch::LETTERS, 4).into_iter().find(differs);
        let Some(difference) = same_matches(a, b, by, call, &limits()).unwrap().difference else {
            prop_assert_eq!(shortest, None, "{:?} {:?}", texts, syntaxes);
            return Ok(());
        };
        let length = difference.text.chars().count();
        prop_assert!(shortest.is_none_or(|text| length <= text.len()), "{:?} {:?}: {:?}", texts, syntaxes, difference.text);
        // The backtracker knows only its own letters.
        if difference.text.chars().all(|c| Sketch::LETTERS.contains(c)) {
            let shown = difference.matches.each_ref().map(|all| all.iter().map(|found| found.groups().collect()).collect::<Vec<Groups>>());
            prop_assert_eq!(shown, seen(&difference.text));
        }
        prop_assert_ne!(&difference.matches[0], &difference.matches[1], "{:?} {:?}: {:?}", texts, syntaxes, difference.text);
    }
}

fn ask(a: (Syntax, &str), b: (Syntax, &str), by: By, call: Call) -> rijk_automata::Result<MatchVerdict> {
    same_matches(Pattern::new(a.1).syntax(a.0), Pattern::new(b.1).syntax(b.0), by, call, &limits())
}

fn witness(a: &str, b: &str, by: By, call: Call) -> Option<String> {
    Some(ask((Syntax::Python, a), (Syntax::Python, b), by, call).unwrap().difference?.text)
}

#[test]
fn the_same_strings_are_not_enough() {
    assert_eq!(witness("<(.*?)>", "<(.*)>", By::Spans, Call::Search).unwrap(), "<>>");
    assert_eq!(witness("in|int", "int|in", By::Spans, Call::Start).unwrap(), "int");
    assert_eq!(witness("in|int", "int|in", By::Groups, Call::Whole), None);
    assert_eq!(witness("(a*)?", "(a*?)??", By::Groups, Call::Whole).unwrap(), "");
}

#[test]
fn a_long_witness_needs_no_search_if_the_trees_are_alike() {
    let [a, b] = ["(x).*y.*z", "(x).{0,300}y.{0,200}z"];
    let verdict = same_matches(a, b, By::Groups, Call::Search, &limits().max_states(5000)).unwrap();
    assert_eq!(verdict.difference.unwrap().text, format!("xy{}z", "a".repeat(201)));
}

#[test]
fn engines_differ_on_one_text() {
    let across = |pattern, other, by| {
        ask((Syntax::Python, pattern), (other, pattern), by, Call::Search)
            .unwrap()
            .difference
            .map(|found| found.text)
    };
    assert_eq!(across("(?:(a)|b)+", Syntax::Js, By::Groups).unwrap(), "ab");
    assert_eq!(across("(?:(a)|b)+", Syntax::Js, By::Spans), None);
    assert_eq!(across("a|ab", Syntax::Ere, By::Spans).unwrap(), "ab");
    assert_eq!(across("[^a]", Syntax::Js, By::Spans).unwrap(), "😀");
    assert_eq!(across("[^a]+", Syntax::Js, By::Spans), None);
}

#[test]
fn groups_get_remarks() {
    let remarks =
        |a, b| ask((Syntax::Python, a), (Syntax::Python, b), By::Groups, Call::Whole).unwrap().remarks();
    assert_eq!(remarks("(a)", "a"), ["the first has 1 group, and the second has 0"]);
    assert_eq!(
        remarks("(?P<x>a)", "(?P<y>a)"),
        ["group 1 is named x in the first, and is named y in the second"]
    );
    assert_eq!(
        remarks("(?P<x>a)(b)", "(a)(?P<x>b)"),
        ["the group x is number 1 in the first, and 2 in the second"]
    );
}

#[test]
fn a_reference_is_decided_or_refused() {
    assert_eq!(witness(r#"(["'])a\1"#, r#"(?:"a"|'a')"#, By::Spans, Call::All), None);
    assert_eq!(witness(r"(\w+)=\1", r"(?:(\w+)=)\1", By::Groups, Call::All), None);
    assert_eq!(witness(r"(a+)=\1", r"(a+)=a\1", By::Spans, Call::Whole).unwrap(), "a=a");
    let refusal = ask((Syntax::Python, r"(a+)=\1"), (Syntax::Python, r"(aa*)=\1"), By::Spans, Call::Whole);
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_limit_is_kept() {
    let [a, b] = ["[ab]{30}a[ab]*", "(?:a|b){30}a[ab]{0,}?$"];
    let error = same_matches(a, b, By::Spans, Call::Whole, &limits().max_states(1000)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Limit(_)));
}

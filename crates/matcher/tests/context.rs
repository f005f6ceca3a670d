//! The scanner in context against the finder, which follows an engine's order of trying.

use std::task::Poll;

use proptest::prelude::*;
use rijk::matches::Finder;
use rijk::{Call, Pattern, Syntax};
use rijk_matcher::{Cursor, Scanner};
use rijk_testing::{Expression, cases, limits};

/// The rule and the end of each token.
type Cuts = Vec<(usize, usize)>;

fn scanner(rules: &[impl AsRef<str>], syntax: Syntax) -> rijk::Result<Scanner> {
    Scanner::in_context(rules.iter().map(|rule| Pattern::new(rule.as_ref()).syntax(syntax)), &limits())
}

fn cuts(scanner: &Scanner, text: impl AsRef<[u8]>) -> Cuts {
    scanner.tokens(text.as_ref()).flatten().map(|token| (token.rule, token.span.end)).collect()
}

fn byte_by_byte(scanner: &Scanner, text: &[u8]) -> Cuts {
    let mut cursor = Cursor::new(scanner);
    let (mut start, mut end, mut cuts) = (0, 0, Cuts::new());
    loop {
        match cursor.take(&text[start..end.min(text.len())], end > text.len()) {
            Poll::Pending => end += 1,
            Poll::Ready(None) => return cuts,
            Poll::Ready(Some((rule, length))) => {
                start += length;
                cuts.push((rule, start));
            }
        }
    }
}

fn by_finder(rules: &[String], syntax: Syntax, text: &str) -> Cuts {
    let mut cuts = Cuts::new();
    loop {
        let start = cuts.last().map_or(0, |&(_, end)| end);
        let end_of = |rule: &String| {
            let placed = format!(r"[\s\S]{{{}}}(?:{rule})", text[..start].chars().count());
            let mut finder =
                Finder::new(Pattern::new(&placed).syntax(syntax), Call::Start, &limits()).unwrap();
            finder.find(text).unwrap().iter().next().map(|found| found.span().end)
        };
        let ends = rules.iter().enumerate().rev().filter_map(|(index, rule)| Some((index, end_of(rule)?)));
        match ends.max_by_key(|&(_, end)| end).filter(|&(_, end)| end > start) {
            Some(cut) => cuts.push(cut),
            None => return cuts,
        }
    }
}

fn rule() -> impl Strategy<Value = String> {
    let piece = r"(a|b|\[abé\]|\.|\(\?:a\|ab\)|\(\?:\|b\)|\(\?:ab\?\)|\(\?:a\*\?b\?\))(|\*|\+|\?|\*\?|\+\?|\?\?|\{1,2\})|\^|\$|\\b|\\B|\(\?(=|!|<=|<!)(a|bb|é)\)|\(\?[=!]a\*b\)|\|";
    prop_oneof![
        prop::collection::vec(piece, 1..5).prop_map(|pieces| pieces.concat()),
        Expression::arbitrary(true).prop_map(|rule| rule.text())
    ]
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn each_rule_matches_what_its_engine_would(
        mut rules in prop::collection::vec(rule(), 1..4),
        has_catch_all: bool,
        syntax in prop::sample::select(vec!["rust", "python", "js", "pcre", "go", "java"]),
        texts in prop::collection::vec("[ab]{0,7}|[aabbcé \n]{0,8}", 5),
    ) {
        let syntax = syntax.parse().unwrap();
        rules.extend(has_catch_all.then(|| r"[\s\S]".to_owned()));
        rules.retain(|rule| Finder::new(Pattern::new(rule).syntax(syntax), Call::Start, &limits()).is_ok());
        rules.retain(|rule| !scanner(&[rule], syntax).is_err_and(|error| error.to_string().contains("can be empty")));
        let scanner = scanner(&rules, syntax).unwrap();
        for text in texts {
            let expected = by_finder(&rules, syntax, &text);
            prop_assert_eq!(&cuts(&scanner, &text), &expected, "{:?}", text);
            prop_assert_eq!(&byte_by_byte(&scanner, text.as_bytes()), &expected, "{:?}", text);
        }
    }
}

#[test]
fn rules_that_need_no_context_get_the_plain_table() {
    let rules = ["==|=", "[a-z]+", r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#];
    let plain = Scanner::new(rules, &limits()).unwrap();
    assert_eq!(scanner(&rules, Syntax::default()).unwrap().table().rows(), plain.table().rows());
    assert_eq!(cuts(&scanner(&["=|=="], Syntax::default()).unwrap(), "=="), [(0, 1), (0, 2)]);
}

#[test]
fn grep_takes_the_longest_match() {
    assert_eq!(
        cuts(&scanner(&["^(a|aa)", "a"], "ere".parse().unwrap()).unwrap(), "aaaa"),
        [(0, 2), (1, 3), (1, 4)]
    );
}

#[test]
fn a_stray_byte_after_a_token_is_no_letter() {
    let scanner = scanner(&[r"a\b", "a(?=é)", "a"], Syntax::default()).unwrap();
    for text in [&b"a\xFF"[..], b"a\xC3", b"a\xC3a"] {
        assert_eq!(cuts(&scanner, text), [(0, 1)]);
    }
    assert_eq!(cuts(&scanner, "aé"), [(1, 1)]);
    assert!(scanner.matching("a").eq([0, 2]));
}

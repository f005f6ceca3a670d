//! The finder against a naive backtracker and the `regex` crate, and on what those lack.

use std::ops::Range;

use proptest::prelude::*;
use rijk_automata::ErrorKind;
use rijk_find::{Finder, finder_of_any};
use rijk_parse::{Call, Pattern, Syntax};
use rijk_testing::{Groups, Sketch, all_words, cases, limits};

fn groups(finder: &mut Finder, text: impl AsRef<[u8]>) -> Vec<Groups> {
    finder.find(text).unwrap().iter().map(|found| found.groups().collect()).collect()
}

/// As `0..2/-/1..1`, with a blank between matches.
fn written(finder: &mut Finder, text: impl AsRef<[u8]>) -> String {
    let span = |span: &Option<Range<usize>>| span.as_ref().map_or("-".to_owned(), |span| format!("{span:?}"));
    let one = |groups: &Groups| groups.iter().map(span).collect::<Vec<_>>().join("/");
    groups(finder, text).iter().map(one).collect::<Vec<_>>().join(" ")
}

fn all(syntax: Syntax, pattern: &str, text: impl AsRef<[u8]>) -> String {
    written(&mut Finder::new(Pattern::new(pattern).syntax(syntax), Call::All, &limits()).unwrap(), text)
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn it_finds_what_a_backtracker_does(sketch in Sketch::strategy(), pick in 0..6usize, call in prop::sample::select(Call::ALL)) {
        let (pattern, syntax) = (sketch.to_string(), sketch.syntax(pick));
        let mut finder = Finder::new(Pattern::new(&pattern).syntax(syntax), call, &limits()).unwrap();
        for text in all_words(Sketch::LETTERS, 4) {
            prop_assert_eq!(groups(&mut finder, &text), sketch.find(syntax, call, &text), "{} {} on {:?}", syntax, pattern, text);
        }
    }

    #[test]
    fn it_finds_what_the_regex_crate_does(sketch in Sketch::strategy()) {
        let pattern = sketch.to_string().replace(r"(?![\s\S])", "$").replace("(?>", "(?:").replace("(?=", "(?:");
        let Ok(regex) = regex::Regex::new(&pattern) else { return Ok(()) };
        let mut finder = Finder::new(&*pattern, Call::All, &limits()).unwrap();
        for text in all_words("ab-é", 3) {
            let spans = |found: regex::Captures| found.iter().map(|group| group.map(|group| group.range())).collect();
            let expected: Vec<Groups> = regex.captures_iter(&text).map(spans).collect();
            prop_assert_eq!(groups(&mut finder, &text), expected, "{} on {:?}", pattern, text);
        }
    }
}

#[test]
fn references_conditionals_and_keep() {
    assert_eq!(all(Syntax::Python, r#"(["']).*?\1"#, r#"'a"b' "c""#), "0..5/0..1 6..9/6..7");
    assert_eq!(all(Syntax::Python, r"\b(\w+) \1\b", "is it it so"), "3..8/3..5");
    assert_eq!(all(Syntax::Python, r"(<)?a(?(1)>)", "<a> <a"), "0..3/0..1 5..6/-");
    assert_eq!(all(Syntax::Pcre, r"a+\Kb", "aab ab"), "2..3 5..6");
    assert_eq!(all(Syntax::Python, r"(?<=(a).)b", "axb"), "2..3/0..1");
}

#[test]
fn grep_and_the_textbook_take_the_longest_match() {
    assert_eq!(all(Syntax::Ere, "(a|ab)(c|bcd)?", "abcd"), "0..4");
    assert_eq!(all(Syntax::Textbook, "a+ab", "ab a"), "0..2 3..4");
}

#[test]
fn places_are_bytes_even_in_utf16_and_beside_stray_bytes() {
    assert_eq!(all(Syntax::Js, ".", "é😀"), "0..2 2..4 4..6");
    assert_eq!(all(Syntax::Python, r"\b.+\b", b"\xFFab\xFFc"), "1..3 4..5");
}

#[test]
fn several_patterns_and_whole_words() {
    let find = |syntax, is_word, text| {
        let patterns = ["a", "ab"].map(|text| Pattern::new(text).syntax(syntax));
        written(&mut finder_of_any(&patterns, Call::All, is_word, &limits()).unwrap(), text)
    };
    assert_eq!(find(Syntax::Ere, false, "ab"), "0..2");
    assert_eq!(find(Syntax::Rust, false, "ab"), "0..1");
    assert_eq!(find(Syntax::Js, true, "ab éa 𐐀a a"), "0..2 13..14");
}

#[test]
fn a_text_that_is_exponential_for_a_backtracker_is_no_harder() {
    let text = "a".repeat(200_000);
    assert_eq!(all(Syntax::Python, "(a+)+b|(a*)*?(?=.*c)", &text), "");
    assert_eq!(all(Syntax::Python, "a.*b|a", &text).split(' ').count(), text.len());
}

#[test]
fn what_an_engine_garbles_is_refused_with_its_place() {
    for (syntax, pattern, place) in [
        (Syntax::Python, "x(?:(a)|b)*+", 4..7),
        (Syntax::Pcre, "(?:a|^){0}b", 0..10),
        (Syntax::Dotnet, "a(?:b?)+?", 1..9),
        (Syntax::Java, "(?:(a)b)*ab", 3..6),
        (Syntax::Ruby, "(?:^|a){2}", 0..10),
    ] {
        let error = Finder::new(Pattern::new(pattern).syntax(syntax), Call::Search, &limits()).unwrap_err();
        assert_eq!(
            (error.kind(), error.diagnostic().span()),
            (ErrorKind::Unsupported, Some(place)),
            "{pattern}"
        );
    }
}

//! Patterns for pasting: the same strings in the target's call, and no exponential backtracking.

use proptest::prelude::*;
use rijk::Syntax::{Bre, Ere, Go, Java, Js, JsU, Pcre, Python, Ruby, Rust, Textbook};
use rijk::stage::{self, Degree};
use rijk::{ErrorKind, Limit, Pattern, Syntax};
use rijk_rewrite::Rewrite;
use rijk_testing::{Expression, all_words, assert_equivalent, cases, compile, limits};

fn pattern(text: &str, syntax: Syntax) -> Pattern<'_> {
    Pattern::new(text).syntax(syntax)
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn a_rewrite_matches_the_same_words_and_is_never_exponential(
        expression in prop_oneof![Expression::arbitrary(false), Expression::arbitrary(true)],
        [before, after] in [prop::sample::select(vec!["", "", "^", r"\b", "(?s:.*)"]), prop::sample::select(vec!["", "", "$", ".", "(?m:$)"])],
        syntax in prop::sample::select(Syntax::ALL).prop_filter("no engine", |&syntax| syntax != Textbook),
        [is_search, for_search, lookaround] in any::<[bool; 3]>(),
    ) {
        let text = format!("{before}{}{after}", expression.text());
        let source = Pattern::new(&text).search(is_search);
let is_grep = [Ere, Bre].contains(&syntax);
        let result = match Rewrite::new(syntax).for_search(for_search).lookaround(lookaround).run(source, &limits()) {
            Err(error) if is_grep && error.kind() == ErrorKind::Unsupported => return Ok(()),
            result => result.unwrap(),
        };
        let rewritten = pattern(&result.text, syntax).search(for_search);
        if is_grep {
            let source = compile(source);
let rewritten = compile(rewritten);
            prop_assert!(all_words("abc ", 4).iter().all(|word| source.accepts(word.as_str()) == rewritten.accepts(word.as_str())));
        } else {
            assert_equivalent(rewritten, source);
        }
        prop_assert!(lookaround || is_grep || !["(?=", "(?!", "(?<"].iter().any(|opening| result.text.contains(opening)));
        let is_admitted = result.notes.iter().any(|note| note.starts_with("this can take exponential"));
        prop_assert!(is_admitted || stage::ambiguity(rewritten, &limits()).unwrap().degree < Degree::Exponential, "{}", result.text);
    }
}

proptest! {
    #![proptest_config(cases(60))]

    /// The other engines run in tests/engines.
    #[test]
    fn the_regex_crate_compiles_a_rewrite_and_agrees(expression in Expression::arbitrary(true), [is_search, for_search] in any::<[bool; 2]>()) {
        let text = expression.text();
let rewrite = Rewrite::new(Rust).lookaround(false).for_search(for_search);
        let result = rewrite.run(Pattern::new(&text).search(is_search), &limits()).unwrap().text;
        let engine = regex::Regex::new(&if for_search { result } else { format!("^(?:{result})$") }).unwrap();
        for word in all_words("abc\n", 4) {
            let expected = if is_search { expression.is_found_in(&word) } else { expression.matches(&word) };
            prop_assert_eq!(engine.is_match(&word), expected, "{} on {:?}", engine, word);
        }
    }
}

#[track_caller]
fn assert_rewritten(rewrite: Rewrite, source: Pattern, expected: &str) {
    assert_eq!(rewrite.run(source, &limits()).unwrap().text, expected);
}

#[test]
fn an_exponential_loop_is_repaired_where_it_stands() {
    let dfa = rijk::minimal_dfa(r"(?i)^settings(\..+)?\.json$").unwrap();
    assert_eq!(rijk::to_regex(&dfa).unwrap(), r"(?i)settings\.(.+\.)?json");
    assert_eq!(
        Rewrite::new(Rust).shortest(true).run(&dfa, &limits()).unwrap().text,
        r"(?i)settings\.(.+\.)*json"
    );
    assert_rewritten(Rewrite::new(Js), pattern(r"(?=.*\d)(\w+\s?)*", Js), r"(?=.*\d)(\w\s?)*");
}

#[test]
fn an_exponential_pattern_comes_back_only_with_a_note() {
    let text = "([ab]*a[ab]{24}a[ab]*c|c)*[ab]";
    let result = Rewrite::new(Rust).run(text, &limits()).unwrap();
    assert_eq!((result.text.as_str(), result.degree), (text, Some(Degree::Exponential)));
    assert!(result.notes[0].contains("exponential"));
    let error = Rewrite::new(Rust).run(&compile(text), &limits().max_states(20_000)).unwrap_err();
    assert!(error.to_string().contains("the option shortest"), "{error}");
}

#[test]
fn a_translation_keeps_what_the_target_can_say() {
    for (from, text, to, expected) in [
        (Pcre, r"^(?=.*\d)(?=.*[a-z]).{8,64}$", JsU, r"(?=[^\n]*\d)(?=[^\n]*[a-z])[^\n]{8,64}"),
        (Pcre, r"(a++b|(?>c|cd)e)x*?", Java, r"(?:a++b|(?>c|cd)e)x*?"),
        (Pcre, "a++b", Js, "a+(?!a)b"),
        (Pcre, r"\w+\b-\d", Python, r"(?a)\w+\b-\d"),
        (Python, r"(?m)a$\n^b", Ruby, r"a$\n(?<!.)b"),
        (Rust, r"\p{Lu}😀", JsU, r"\p{Lu}😀"),
        (Rust, "a😀b", Js, "a😀b"),
        (Js, "a😀.*", Go, r"a😀[^\n\r\x{2028}\x{2029}]*"),
        (Js, "(?i)hi", Js, "[Hh][Ii]"),
        (Js, ".aa*", Js, ".a+"),
        // Only the lookahead and what it sees are rebuilt.
        (Pcre, "(x|yz)+/(?!a)[ab]+", Go, "(x|yz)+/b[ab]*"),
    ] {
        let result = Rewrite::new(to).run(pattern(text, from), &limits()).unwrap().text;
        assert_equivalent(pattern(&result, to), pattern(text, from));
        assert_eq!(result, expected);
    }
}

#[test]
fn a_search_has_the_anchors_that_it_needs_in_the_engines_spelling() {
    for (text, to, expected) in [
        ("ab", Python, r"^ab\Z"),
        ("ab", Pcre, r"^ab\z"),
        ("ab", Ruby, r"\Aab\z"),
        ("a|bc", Js, "^(?:a|bc)$"),
        ("a|bc", Bre, r"^\(a\|bc\)$"),
        ("(?s).*ab.*", Go, "ab"),
        ("(?s)a.*|.*b", Rust, "^a|b$"),
        ("(?s)([^a]*a)+.*", Rust, "a"),
        ("(?s).*", Rust, ""),
    ] {
        assert_rewritten(Rewrite::new(to).for_search(true), Pattern::new(text), expected);
    }
    assert_rewritten(
        Rewrite::new(Python).for_search(true),
        pattern(r"\s*a+(?=b)", Python).search(true),
        "ab",
    );
    assert_rewritten(
        Rewrite::new(Pcre).for_search(true),
        pattern("(?<!a)b+$", Python).search(true),
        "(?<!a)b+$",
    );
}

#[test]
fn an_intersection_is_a_lookahead_only_where_that_is_allowed_and_much_shorter() {
    let both = |rewrite: Rewrite, a: &str, b: &str| {
        rewrite.run_intersection(&[a.into(), b.into()], &limits()).unwrap().text
    };
    assert_eq!(both(Rewrite::new(Pcre), "[a-z]+(-[a-z]+)*", ".{0,63}"), r"(?=.{0,63}\z)[a-z]+(?:-[a-z]+)*");
    assert_eq!(both(Rewrite::new(Pcre), "(aa)+", "(aaa)+"), "(a{6})+");
    assert!(!both(Rewrite::new(Go), "[a-z]+(-[a-z]+)*", ".{0,9}").contains("(?"));
}

#[test]
fn a_removal_that_is_too_long_blames_a_lookaround() {
    let text = "(?!xx)(?=(?:[ab]{3})*$)(?!.*(?:a.{7}a|b.{7}b))[ab]*";
    let error = Rewrite::new(Go).run(pattern(text, Pcre), &limits().max_states(300)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::States));
    assert_eq!(&text[error.span().unwrap()], "(?!.*(?:a.{7}a|b.{7}b))");
}

#[test]
fn java_gets_lookbehinds_that_count_characters_and_loops_that_do_not_end_early() {
    let for_java = |text| {
        let pattern = Pattern::new(text).syntax(Syntax::Pcre).search(true);
        Rewrite::new(Syntax::Java).for_search(true).run(pattern, &limits()).unwrap().text
    };
    assert_eq!(for_java(r"(?<!\p{L})foo"), r"(?<!\p{L})foo😀{0}");
    assert_eq!(for_java("(?<![a-z])foo"), "(?<![a-z])foo");
    assert_eq!(for_java("(?:^|,){2}x"), "(?:^|,)(?:^|,)x");
    assert_eq!(for_java("y(?:a|,?){2}x"), "y(?:a|,?){2}x");
}

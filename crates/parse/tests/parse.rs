//! Trees as values, and what is said of a text.

use proptest::prelude::*;
use rijk::ErrorKind;
use rijk_parse::{Call, NodeKind, Pattern, Regex, Syntax, parse};
use rijk_testing::{Expression, assert_equivalent, cases, compile, limits, textbook};

/// A copy made of what walking shows and building offers.
fn rebuilt(node: rijk_parse::Node) -> Regex {
    match node.kind() {
        NodeKind::Nothing => Regex::nothing(),
        NodeKind::Lambda => Regex::literal(""),
        NodeKind::Symbols(symbols) => Regex::any_of(&symbols),
        NodeKind::Concat(parts) => Regex::concat(parts.into_iter().map(rebuilt)).unwrap(),
        NodeKind::Union(parts) => Regex::union(parts.into_iter().map(rebuilt)).unwrap(),
        NodeKind::Repeat { body, min, max, .. } => rebuilt(body).repeat(min, max).unwrap(),
        _ => node.to_regex(),
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_tree_can_be_walked_built_and_displayed(expression in Expression::arbitrary(true)) {
        let regex: Regex = expression.text().parse().unwrap();
        let copy = rebuilt(regex.node());
        prop_assert!(std::collections::HashSet::from([regex]).contains(&copy));
        assert_equivalent(&copy.to_string().parse::<Regex>().unwrap(), &expression.text());
    }
}

#[test]
fn what_rust_cannot_write_still_parses_back() {
    let js = |text| Pattern::new(text).syntax(Syntax::Js);
    let python = Pattern::new(r"\b(?>a|ab)$\s*").syntax(Syntax::Python);
    for pattern in [textbook("⟨go⟩*a"), js("a.b"), js(r"\b[^a]+$"), js("😀?"), python, r"(?m)^a\b".into()]
    {
        let regex = parse(pattern, &limits()).unwrap();
        assert_equivalent(
            &regex.to_string().parse::<Regex>().unwrap_or_else(|error| panic!("{error}")),
            pattern,
        );
    }
    assert_eq!("(?js)a(".parse::<Regex>().unwrap_err().span().unwrap().start, 6);
    let mixed =
        Regex::concat([parse(textbook("⟨go⟩"), &limits()).unwrap(), "(?=a)".parse().unwrap()]).unwrap();
    assert!(mixed.to_string().starts_with("(?unprintable") && mixed.to_string().parse::<Regex>().is_err());
    assert_eq!(
        Regex::union([parse(js("."), &limits()).unwrap()]).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn trees_are_compared_by_their_shape_and_their_names() {
    let [go, back, both] =
        ["⟨go⟩", "⟨back⟩", "⟨back⟩⟨go⟩"].map(|text| parse(textbook(text), &limits()).unwrap());
    assert_eq!(Regex::concat([&back, &go]).unwrap(), both);
    assert_ne!(go, back);
    assert_ne!("a|b".parse::<Regex>(), "b|a".parse());
    assert_eq!(go.repeat(2, Some(1)).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn errors_point_at_their_place() {
    for (pattern, span) in [
        (Pattern::new("ab(c"), 2),
        (Pattern::new("(?=é)a{2,1}"), 7),
        (textbook("(a+b)+"), 5),
        (textbook("a(b]"), 3),
    ] {
        let error = parse(pattern, &limits()).unwrap_err();
        assert_eq!((error.kind(), error.span().unwrap().start), (ErrorKind::Syntax, span), "{error}");
    }
    let message = parse("ab(c", &limits()).unwrap_err().to_string();
    assert_eq!(message, "unclosed group (at character 3)\n    ab(c\n      ^");
}

#[test]
fn textbook_notation_has_all_its_spellings() {
    for (text, rust) in
        [("a ∪ b|c+ϵ", "[abc]?"), ("[a·b]⁺∘c^+", "(ab)+c+"), ("a^3 1^{2}0", "aaa110"), (r"\+\ \λ∅*", r"\+ λ")]
    {
        assert_equivalent(textbook(text), rust);
    }
    assert!(
        compile(textbook("⟨go⟩*⟨stop⟩")).accepts(["go", "go", "stop"].into_iter().collect::<rijk::Word>())
    );
}

#[test]
fn textbook_notation_is_recognised_only_where_it_is_likely() {
    let is_doubted = |text| Pattern::new(text).doubt().is_some();
    assert!(["(a+b)*abb", "a+b", "0*+1*", "ε|a", "a^+"].into_iter().all(is_doubted));
    assert!(
        !["a+", "ab+c", r"(\d+,)*\d+", "(a|b)+c", "(a+)*", "[a-z]+x*", "λόγος"].into_iter().any(is_doubted)
    );
    assert_eq!(
        ["a+eps", "ab?", r"a^{2}\.+λ"].map(|text| textbook(text).doubt().is_some()),
        [true, true, false]
    );
    assert_eq!(
        ["/ab+/i", "/users/"].map(|text| Pattern::new(text).syntax(Syntax::Js).doubt().is_some()),
        [true, false]
    );
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn the_call_start_takes_the_texts_with_a_prefix_that_matches(expression in Expression::arbitrary(false)) {
        let text = expression.text();
        let [whole, start] =
            [Call::Whole, Call::Start].map(|call| rijk::minimal_dfa(Pattern::new(&text).call(call)).unwrap());
        for word in rijk_testing::all_words("abc", 4) {
            let has_prefix = (0..=word.len()).any(|end| whole.accepts(&word[..end]));
            prop_assert_eq!(start.accepts(&*word), has_prefix, "{} on {}", text, word);
        }
    }
}

#[test]
fn assertions_see_the_rest_of_the_text_under_the_call_start() {
    for (text, strings) in [("a(?=b)", "(?s)ab.*"), ("a$|b", "(?s)a|b.*"), (r"a\b", r"(?s)a(\W.*)?")] {
        assert_equivalent(Pattern::new(text).call(Call::Start), strings);
    }
    let searches = Call::ALL.iter().map(|&call| Pattern::new("a").call(call).is_search());
    assert!(searches.eq([false, false, true, true]));
    assert_eq!(Pattern::new("a").search(true).called(), Call::Search);
}

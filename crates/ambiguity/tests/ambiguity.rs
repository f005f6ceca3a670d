//! Degrees of ambiguity, against parses that are counted one by one.

use proptest::prelude::*;
use rijk::stage;
use rijk::{Pattern, Syntax, Word};
use rijk_ambiguity::{Ambiguity, Degree};
use rijk_simplify::{Rule, Simplifier};
use rijk_testing::{Expression, Naive, all_words, cases, limits};

fn ambiguity(text: &str, syntax: Syntax) -> Ambiguity {
    rijk_ambiguity::ambiguity(Pattern::new(text).syntax(syntax), &limits()).unwrap()
}

fn text(word: &Word) -> String {
    word.to_text().unwrap()
}

/// The most parses of `prefix`, about `copies` copies of `repeated`, and a short ending.
fn most_parses(expression: &Expression, prefix: &str, repeated: &str, copies: usize, ending: usize) -> f64 {
    let endings = all_words("abc", ending);
    let words = endings.iter().map(|ending| format!("{prefix}{}{ending}", repeated.repeat(copies)));
    words.map(|word| expression.parses(&word)).fold(0.0, f64::max)
}

/// Small enough that a word of five letters reaches every atom.
fn small(with_lookaround: bool) -> impl Strategy<Value = Expression> {
    let pair = [Expression::arbitrary(with_lookaround), Expression::arbitrary(with_lookaround)];
    let joined = pair.prop_map(|parts| Expression::Concat(parts.into()));
    joined.prop_filter("too large", |expression| expression.positions() <= 6)
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { max_local_rejects: 1 << 20, ..cases(300) })]

    #[test]
    fn no_word_has_more_parses_than_the_degree_allows(expression in prop_oneof![small(false), small(true)]) {
        let (regex, source) = Pattern::new(&expression.text()).trace(&limits()).unwrap();
        let power = match rijk_ambiguity::degree(&regex, Some(&source), u64::MAX, &limits()).unwrap().unwrap() {
            Degree::Unambiguous => {
                prop_assert!(all_words("abc", 5).iter().all(|word| expression.parses(word) <= 1.0));
                return Ok(());
            }
            Degree::Finite => 0,
            Degree::Polynomial(power) => power as i32,
            _ => return Ok(()),
        };
        for prefix in all_words("abc", 1) {
            for repeated in ["a", "b", "c", "ab"] {
                let [fewer, more] = [12, 24].map(|copies| most_parses(&expression, &prefix, repeated, copies, 1));
                // Twice the length gives 2^power times the parses in the limit, and somewhat more before it.
                prop_assert!(fewer == 0.0 || more <= fewer * 2.9f64.powi(power), "{prefix} {repeated}: {fewer}, {more}");
            }
        }
    }

    #[test]
    fn the_word_of_a_finite_degree_has_two_parses(expression in prop_oneof![small(false), small(true)]) {
        let found = ambiguity(&expression.text(), Syntax::Rust);
        prop_assert_eq!(found.word.is_some(), found.degree == Degree::Finite);
        prop_assert!(found.word.is_none_or(|word| expression.parses(&text(&word)) >= 2.0));
    }

    /// A regex that is too large to judge is taken to be safe on these grounds.
    #[test]
    fn the_unambiguous_rules_keep_the_elimination_of_a_dfa_so(naive in Naive::arbitrary(5)) {
        let plain = stage::eliminate(&rijk::minimal_dfa(&naive.build()).unwrap(), &[], &limits()).unwrap();
        let mut simplifier = Simplifier::new(Syntax::Pcre, Rule::UNAMBIGUOUS);
        let root = simplifier.rewrite(&plain, &limits().meter("the test")).unwrap();
        let root = simplifier.fold_repeats(root);
        let simple = stage::print(&simplifier.finish(root, plain.alphabet()), Syntax::Pcre, &limits()).unwrap();
        prop_assert!(simple.len() > 2000 || ambiguity(&simple, Syntax::Pcre).degree == Degree::Unambiguous, "{simple}");
    }
}

#[test]
fn each_degree_has_its_examples() {
    use Degree::{Exponential, Finite, Polynomial, Unambiguous};
    for (pattern, degree) in [
        ("", Unambiguous),
        ("(a*b)*", Unambiguous),
        ("a{0,50}", Unambiguous),
        (r"^\w+(\.\w+)*$", Unambiguous),
        ("a?a?", Finite),
        ("(a|a){1,9}", Finite),
        ("a*|(aa)*", Finite),
        ("a*b?a*", Polynomial(1)),
        ("(ab)*a(ba)*", Polynomial(1)),
        ("a*a*bc*c*", Polynomial(2)),
        ("a*a*|c*c*", Polynomial(1)),
        (".*,.*,.*,.*", Polynomial(3)),
        ("(a|aa)*", Exponential),
        ("(a*a*b)*", Exponential),
        ("(?i)(a|A)*", Exponential),
        // Assertions take ways away.
        (r"(\b\w+\s?)*", Unambiguous),
        ("(?=.{1,9}$)(a+)+", Finite),
        ("(a++)+", Unambiguous),
        (r"(?>\w|\d)+", Unambiguous),
        ("(?>(a+)+)b", Unambiguous),
        // An engine also tries the ways that lead to no match.
        ("(?>(a+)+b)", Exponential),
        ("(?!(a+)+b).*", Exponential),
        ("(a+)+(?=b)", Exponential),
    ] {
        let found = ambiguity(pattern, Syntax::Pcre);
        assert_eq!((found.degree, found.unjudged), (degree, vec![]), "{pattern}");
    }
}

#[test]
fn an_empty_round_is_a_way_except_in_javascript() {
    assert_eq!(ambiguity("((a?)?b)*", Syntax::Python).degree, Degree::Exponential);
    assert_eq!(ambiguity("((a?)?b)*", Syntax::Js).degree, Degree::Unambiguous);
}

#[test]
fn the_parts_are_places_in_the_text_that_was_given() {
    for (pattern, parts) in [
        (Pattern::new(r"é\d+-?\d*"), [r"\d+", r"\d*"]),
        (Pattern::new("(?i)éx(ab+)+b*").syntax(Syntax::Python), ["b+", "b*"]),
        (Pattern::new("/😀(x+)+/i").syntax(Syntax::Js).literal(true), ["(x+)+", "x+"]),
        (Pattern::new("(😀|😀)*").syntax(Syntax::Js), ["😀", "😀"]),
        (Pattern::new(r#""\\d+ ?\\d+""#).syntax(Syntax::Java).literal(true), [r"\\d+", r"\\d+"]),
        (Pattern::new("c(a+b)*a^+").syntax(Syntax::Textbook), ["(a+b)*", "a^+"]),
    ] {
        let found = rijk_ambiguity::ambiguity(pattern, &limits()).unwrap().parts;
        let found: Vec<&str> = found.into_iter().map(|part| &pattern.text()[part]).collect();
        assert_eq!(found, parts);
    }
}

#[test]
fn what_is_not_judged_is_named() {
    for (pattern, gap) in [
        ("(a|a){1,30}", "counts"),
        ("^(?<=a+b)", "lookbehind"),
        (r"(\w+)-\1", "references"),
        ("(?:.{30}a|.|.)*[^]*", "intricate"),
    ] {
        assert!(
            matches!(ambiguity(pattern, Syntax::Js).unjudged[..], [named] if named.contains(gap)),
            "{pattern}"
        );
    }
}

#[test]
fn a_search_stops_at_its_first_match() {
    use Degree::{Exponential, Finite, Polynomial, Unambiguous};
    for (text, degree) in [
        ("foo", Unambiguous),
        ("(a+)+", Finite),
        (r"\s+$", Polynomial(1)),
        ("^(.*,){3}P", Polynomial(2)),
        ("(a+)+b", Exponential),
        ("x(?:(a+)+b)?", Exponential),
        ("(?<=x)(a+)+b", Exponential),
    ] {
        let found = rijk_ambiguity::ambiguity(Pattern::new(text).search(true), &limits()).unwrap();
        assert_eq!(found.degree, degree, "{text}");
    }
}

#[test]
fn an_atomic_group_whose_ways_cannot_be_told_apart_is_still_read() {
    let found = ambiguity("(?>ab|(?:(?<!.)){0,2})", Syntax::Python);
    assert!(found.degree <= Degree::Finite && found.word.is_none());
}

fn degree_of(text: &str) -> Degree {
    let (regex, source) = Pattern::new(text).trace(&limits()).unwrap();
    rijk_ambiguity::degree(&regex, Some(&source), u64::MAX, &limits()).unwrap().unwrap()
}

proptest! {
    #![proptest_config(cases(60))]

    /// Only a long list has its prefixes shared. Words of one length over other letters make it long, and add no parse.
    #[test]
    fn sharing_prefixes_keeps_the_degree(
        words in prop::collection::vec("[ab]{1,4}", 2..6),
        shape in prop::sample::select(&["(?:W)*", "(?:(?:W) )*", "(?:W)(?:a|ab)?", "(?:W)*c?(?:ab)*"]),
    ) {
        let padding = (100..400).map(|number| number.to_string());
        let long: Vec<String> = words.iter().cloned().chain(padding).collect();
        let [short, long] = [words, long].map(|list| degree_of(&shape.replace('W', &list.join("|"))));
        prop_assert_eq!(short, long);
    }
}

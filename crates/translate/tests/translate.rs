//! Translations, against a real backtracker's matches in the source engine.

use proptest::prelude::*;
use rijk::matches::{By, Finder};
use rijk::{Call, Pattern, Result, Syntax};
use rijk_testing::{Groups, Sketch, all_words, cases, limits};
use rijk_translate::{Translation, translate};

fn translated(text: &str, from: Syntax, to: Syntax, by: By) -> Result<Translation> {
    translate(Pattern::new(text).syntax(from).search(true), to, by, true, &limits())
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn a_translation_finds_what_the_pattern_does(sketch in Sketch::strategy(), pick in 0..12usize, to in prop::sample::select(Syntax::ALL)) {
        let (syntax, call) = (sketch.syntax(pick), [Call::Whole, Call::Start, Call::Search, Call::All][pick / 3]);
        let text = sketch.to_string();
        let Ok(result) = translate(Pattern::new(&text).syntax(syntax).call(call), to, By::Groups, true, &limits()) else { return Ok(()) };
        let Ok(mut finder) = Finder::new(Pattern::new(&result.text).syntax(to), call, &limits()) else {
            prop_assert_eq!(&result.text, &text);
            return Ok(());
        };
        for word in all_words(Sketch::LETTERS, 4) {
            let found: Vec<Groups> = finder.find(&word).unwrap().iter().map(|found| found.groups().collect()).collect();
            prop_assert_eq!(found, sketch.find(syntax, call, &word), "{} as {} on {}", sketch, result.text, word);
        }
    }
}

#[test]
fn only_what_the_target_reads_otherwise_is_changed() {
    use Syntax::{Dotnet, Go, Java, Js, JsU, Pcre, Python, Ruby, Rust};
    for (from, text, to, expected) in [
        (Pcre, r"(?<key>\w++)=(?<val>\S*+)", Ruby, r"(?<key>\w++)=(?<val>\S*+)"),
        (Pcre, r"(?<k>[a-z]++)=\x41{2,}?", Go, r"(?P<k>[a-z]+)=\x41{2,}?"),
        (Pcre, r"^(?<word>[a-z]+) .*\k<word>$", Python, r"^(?P<word>[a-z]+) .*(?P=word)$"),
        (Pcre, r"(a*+)(ab|c)", JsU, r"(a*(?!a))(ab|c)"),
        (Rust, "(?U)a+b*?", Python, "a+?b*"),
        (Python, r"(?P<y>[0-9]+)-(x)", Dotnet, r"(?<y>[0-9]+)-(?<2>x)"),
        (Python, r"(?P<y>[0-9]+)-(x)", Ruby, r"(?<y>[0-9]+)-(?<group2>x)"),
        (Python, r"(a*)?b$", JsU, r"(?:(a*)|)b(?=\n?$)"),
        (JsU, r"(a*)?b$", Python, r"(a+)?b\Z"),
        (JsU, r"(?<=a|bc)(x)?\1", Python, r"(?:(?<=a)|(?<=bc))(x)?(?(1)\1)"),
        (Js, "(?:😀)+", Python, "(?:😀)+"),
        (Python, r#"(?s)"(.*?)""#, Js, r#""([\s\S]*?)""#),
        (Pcre, r"(?i)ab(?-i)c", JsU, "[Aa][Bb]c"),
        (Pcre, r"(?<!\p{L})(foo)", Java, r"(?<!\p{L})(foo)😀{0}"),
    ] {
        let result = translated(text, from, to, By::Groups).unwrap();
        assert_eq!((&*result.text, result.caveat), (expected, None), "{text}");
    }
}

#[test]
fn what_cannot_be_kept_is_named_at_its_place() {
    use Syntax::{Ere, Go, JsU, Pcre, Python};
    for (from, text, to, cause, place) in [
        (Pcre, "x(?<=id=)", Go, "lookbehind", "(?<=id=)"),
        (Pcre, r"(\w+)-\1", Go, "backreferences", r"\1"),
        (Pcre, "x(?>a|ab)c", Go, "atomic", "(?>a|ab)"),
        (Python, "x(?:(a)|b)+", JsU, "unsets the groups", "(?:(a)|b)+"),
        (JsU, "x(?<=a+)", Python, "one fixed length", "(?<=a+)"),
        (Pcre, "a|ab", Ere, "longest", "a|ab"),
    ] {
        let error = translated(text, from, to, By::Groups).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(&text[error.span().unwrap()], place);
    }
}

#[test]
fn spans_can_be_kept_where_groups_cannot() {
    assert_eq!(translated("(?:(a)|b)+", Syntax::Python, Syntax::JsU, By::Spans).unwrap().text, "(?:(a)|b)+");
    assert_eq!(translated("(?>a|ab)c", Syntax::Pcre, Syntax::JsU, By::Spans).unwrap().text, r"(?=(a|ab))\1c");
}

#[test]
fn a_match_inside_a_character_gets_a_caveat() {
    let result = translated(r"(^|[^\\])#", Syntax::Js, Syntax::Python, By::Groups).unwrap();
    assert_eq!(result.text, r"(^|[^\\])#");
    assert!(result.caveat.unwrap().contains("😀#"));
}

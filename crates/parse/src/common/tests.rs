//! The common parser against the general one of each engine.

use proptest::prelude::*;
use rijk_automata::{Alphabet, Limits};

use super::*;
use crate::{Regex, Syntax, parser, rust};
use rijk_dialect::Dialect;

/// Pieces that are valid, invalid or beyond the common parser in each kind of place.
const PIECES: &str = r"a b k é - -- & && ~ ~~ ^ $ . | | ( ( ( ) ) ) (?: (?i) (?i: (?-i) (?s: (?is-m: (?m) (?ii) (?-) (?) (?i-i) (?x) (?<n> (?P<n>
        (?<m1> (?<1> (?= (?<= [ [ [^ ] ] [a-c] [^a] [-a] [a-] [\w-] [\d-x] [a-\d] [z-a] [\x{D7FF}-\x{E000}] [:alpha:] * + ? ? {2} {1,} {0,3} {3,1} {,2}
        {99999999999} { } , 0 \ \. \- \[ \] \\ \/ \_ \< \n \t \a \f \v \r \e \0 \1 \x41 \x4 \xFF \x{e9} \x{} \x{D800} \x{110000} \u0041 \d \W \s \b \B \b{start}
        \A \z \Z \> \S \D i I ß ſ İ &[ (?P<m> (?s) (?i-s: (?-i: {0} {4294967295} \pL # \é";

proptest! {
    #![proptest_config(rijk_testing::cases(60_000))]

    #[test]
    fn it_makes_the_tree_of_the_general_parser(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split_whitespace().chain([" "]).collect::<Vec<_>>()), 0..7),
        [before, after] in prop::sample::select(vec![["", ""], ["", ""], ["[", "]"], ["(", ")a"], ["(?i)[", "]"], ["(?i)", ""]]),
        syntax in prop::sample::select(vec![Syntax::Rust, Syntax::Python]),
        letters in prop::sample::select(vec!["", "", "", "i", "ms", "x"]),
    ) {
        let (text, limits, dialect) = (format!("{before}{}{after}", pieces.concat()), Limits::default(), Dialect::of(syntax));
        let (mut fast, mut slow, meter) = (Terms::default(), Terms::default(), limits.meter("the test"));
        let outer = dialect.outer_flags(letters).unwrap();
        if let Some(root) = Engine::of(syntax, outer).and_then(|(engine, flags)| parse(&text, engine, flags, &mut fast, &meter)) {
            let general = match syntax {
                Syntax::Rust => rust::parse(&text, outer, &mut slow, None, &meter),
                _ => parser::parse(&text, dialect, outer, &mut slow, None, &meter),
            };
            let tree = |terms, root| Regex::from_terms(terms, root, Alphabet::unicode());
            prop_assert!(general.is_ok_and(|(own, remarks)| remarks.is_empty() && tree(slow, own) == tree(fast, root)), "{}", text);
        }
    }
}

#[test]
fn it_takes_what_is_common() {
    let text = r"(?i)^(?P<key>[\w.-]+?) ?= ?(?:\x22[^\x22]*\x22|\d{1,3})\b$";
    for engine in [Engine::Rust, Engine::Python] {
        assert!(
            parse(
                text,
                engine,
                Flags::default(),
                &mut Terms::default(),
                &Limits::default().meter("the test")
            )
            .is_some()
        );
    }
}

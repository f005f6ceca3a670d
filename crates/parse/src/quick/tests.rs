//! The quick reader against the general one of each engine.

use proptest::prelude::*;
use rijk_automata::Alphabet;
use rijk_lower::Meaning;

use super::*;
use crate::{Ast, Regex};

/// Pieces that are valid, invalid or beyond the quick reader in each kind of place.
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
        syntax in prop::sample::select([Syntax::Rust, Syntax::Python].into_iter().chain(Syntax::Python.versions()).collect::<Vec<_>>()),
        letters in prop::sample::select(vec!["", "", "", "i", "ms", "x"]),
    ) {
        let text = format!("{before}{}{after}", pieces.concat());
        let limits = Limits::default();
        if let Some(quick) = parse(&text, syntax, letters, &limits) {
            let ast = Ast::parse(&text, syntax, letters, &limits).unwrap();
            let meaning = Meaning::of(&ast, &limits).unwrap();
            prop_assert_eq!(quick.has_lazy_repeat, ast.has_lazy_repeat());
            let tree = |(terms, root)| Regex::from_terms(terms, root, Alphabet::unicode());
            prop_assert!(meaning.remarks().is_empty() && tree(meaning.language(&limits).unwrap()) == tree((quick.terms, quick.root)), "{}", text);
        }
    }
}

#[test]
fn it_takes_what_is_common() {
    let text = r"(?i)^(?P<key>[\w.-]+?) ?= ?(?:\x22[^\x22]*\x22|\d{1,3})\b$";
    for syntax in [Syntax::Rust, Syntax::Python] {
        assert!(parse(text, syntax, "", &Limits::default()).is_some());
    }
}

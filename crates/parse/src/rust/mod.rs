//! Rust's syntax. The [`general`] parser says what it means. The [`common`] one is a faster way to the same tree.

mod class;
mod common;
mod general;

use rijk_automata::Result;
use rijk_automata::layout::Meter;

use self::class::Flags;
pub use self::class::parse_class;
use crate::annotations::Annotations;
use crate::dialect::{self, Flag};
use crate::terms::{TermId, Terms};

/// Adds a pattern to an empty arena. Gives its term, and remarks on what other engines would read otherwise.
pub(crate) fn parse(
    text: &str,
    outer: dialect::Flags,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
    meter: &Meter,
) -> Result<(TermId, Vec<String>)> {
    let flags = Flags {
        ignore_case: outer.has(Flag::IgnoreCase),
        multi_line: outer.has(Flag::MultiLine),
        dot_all: outer.has(Flag::DotAll),
        crlf: outer.has(Flag::BreakIsCrOrLf),
        verbose: outer.has(Flag::Verbose),
        unicode: true,
    };
    if annotations.is_none() {
        if let Some(root) = common::parse(text, flags, terms, meter) {
            return Ok((root, Vec::new()));
        }
        *terms = Terms::with_capacity(text.len());
    }
    general::parse(text, flags, terms, annotations, meter)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rijk_automata::Limits;

    use super::*;

    /// Pieces that are valid, invalid or beyond the common parser in each kind of place.
    const PIECES: &str = r"a b k é - -- & && ~ ~~ ^ $ . | | ( ( ( ) ) ) (?: (?i) (?i: (?-i) (?s: (?is-m: (?m) (?ii) (?-) (?) (?i-i) (?x) (?<n> (?P<n>
        (?<m1> (?<1> (?= (?<= [ [ [^ ] ] [a-c] [^a] [-a] [a-] [\w-] [\d-x] [a-\d] [z-a] [\x{D7FF}-\x{E000}] [:alpha:] * + ? ? {2} {1,} {0,3} {3,1} {,2}
        {99999999999} { } , 0 \ \. \- \[ \] \\ \/ \_ \< \n \t \a \f \v \r \e \0 \1 \x41 \x4 \xFF \x{e9} \x{} \x{D800} \x{110000} \u0041 \d \W \s \b \B \b{start}
        \A \z \pL # \é";

    proptest! {
        #![proptest_config(rijk_testing::cases(30_000))]

        #[test]
        fn the_common_parser_makes_the_tree_of_the_general_one(
            pieces in prop::collection::vec(prop::sample::select(PIECES.split_whitespace().chain([" "]).collect::<Vec<_>>()), 0..7),
            [before, after] in prop::sample::select(vec![["", ""], ["", ""], ["[", "]"], ["(", ")a"], ["(?i)[", "]"]]),
        ) {
            let (text, limits) = (format!("{before}{}{after}", pieces.concat()), Limits::default());
            let (mut fast, mut slow, meter) = (Terms::default(), Terms::default(), limits.meter("the test"));
            if let Some(root) = common::parse(&text, Flags::default(), &mut fast, &meter) {
                prop_assert_eq!(general::parse(&text, Flags::default(), &mut slow, None, &meter), Ok((root, Vec::new())), "{}", text);
                prop_assert!(fast.iter().eq(slow.iter()), "{}", text);
            }
        }
    }

    #[test]
    fn the_common_parser_takes_what_is_common() {
        let text = r"(?i)^(?<key>[\w.-]+?) ?= ?(?:\x{22}[^\x22]*\x22|\d{1,3})\b$";
        assert!(
            common::parse(
                text,
                Flags::default(),
                &mut Terms::default(),
                &Limits::default().meter("the test")
            )
            .is_some()
        );
    }
}

//! The `regex` crate.

use super::pcre::PCRE;
use super::shared::*;
use crate::hooks::properties;
use crate::unicode::folding::Folding;
use crate::*;

/// regex-syntax parses this syntax, so the row is not asked how to read it.
pub(crate) const RUST: Dialect = Dialect {
    syntax: Syntax::Rust,
    engine: "Rust",
    release: ONLY_RELEASE,
    host: Host::Rust,
    text: Text {
        line_start: LineStart::Everywhere,
        dollar_skips_final_break: false,
        shorthands: [UNICODE; 2],
        ..PCRE.text
    },
    case: Case {
        folding: |flags| if flags.has(Flag::Ascii) { Folding::Ascii } else { Folding::Simple },
        ..PCRE.case
    },
    flags: FlagRules {
        inline: &[I, M, S, X, ("U", Flag::Ungreedy), ("u", Flag::Idle), ("R", Flag::CrLf)],
        outer: &[],
        variants: &[],
        has_comments: false,
        ..PCRE.flags
    },
    escapes: Escapes { known: &[PERL_CLASSES, PERL_ESCAPES, PROPERTY_ESCAPES, TEXT_ESCAPES], ..PCRE.escapes },
    classes: Classes {
        algebra: Algebra::Intersection { empty_operands: true },
        properties: Some(Properties { lookup: properties::ruby::<false>, bare: true, negates: false }),
        ..PCRE.classes
    },
    groups: Groups { openings: &[PLAIN, &[PYTHON_NAME]], lookbehind: Lookbehind::Any, ..PCRE.groups },
    counts: Counts { most: u32::MAX, possessive: Suffix::None, ..PCRE.counts },
    output: Output {
        codes: CodeStyle::UnitsThenBraces,
        properties: "XID_Continue XID_Start Alphabetic * Lowercase Uppercase Emoji Latin Greek Cyrillic Armenian \
                     Hebrew Arabic Devanagari Bengali Tamil Thai Georgian Ethiopic Hangul Hiragana Katakana Han",
        anchors_as_rust: true,
        ..PCRE.output
    },
    semantics: Semantics {
        empty_round: EmptyRound::Unchecked,
        resume: Resume::SkipsAdjacent,
        quirks: &[],
        backtracks: false,
        safeguard: Some("the regex crate does not backtrack, so there one search takes linear time"),
        ..PCRE.semantics
    },
    oddities: &[],
};

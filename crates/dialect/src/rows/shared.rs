//! What several rows share.

use rijk_terms::Side::{End, Start};

use crate::rules::Escape::Char;
use crate::unicode::{
    ASCII_DIGIT, ASCII_SPACE, ASCII_WORD, DIGIT, HORIZONTAL_SPACE, SPACE, VERTICAL_SPACE, WORD,
};
use crate::*;

pub(crate) const ASCII: Shorthands =
    Shorthands { word: &ASCII_WORD, digit: &ASCII_DIGIT, space: &ASCII_SPACE, boundary: &ASCII_WORD };
pub(super) const UNICODE: Shorthands =
    Shorthands { word: &WORD, digit: &DIGIT, space: &SPACE, boundary: &WORD };

pub(super) const fn word(boundary: Boundary) -> Escape {
    Escape::Assertion(Assertion::Word(boundary))
}

pub(super) const PERL_CLASSES: &[(char, Escape)] = &[
    ('w', Escape::Shorthand),
    ('W', Escape::Shorthand),
    ('s', Escape::Shorthand),
    ('S', Escape::Shorthand),
    ('b', word(Boundary::Either)),
    ('B', word(Boundary::Neither)),
];
pub(super) const PERL_ESCAPES: &[(char, Escape)] = &[
    ('d', Escape::Shorthand),
    ('D', Escape::Shorthand),
    ('n', Char('\n')),
    ('r', Char('\r')),
    ('t', Char('\t')),
    ('f', Char('\x0C')),
    ('v', Char('\x0B')),
];
pub(super) const PROPERTY_ESCAPES: &[(char, Escape)] = &[('p', Escape::Property), ('P', Escape::Property)];
pub(super) const TEXT_ESCAPES: &[(char, Escape)] = &[
    ('a', Char('\x07')),
    ('A', Escape::Assertion(Assertion::Text(Start))),
    ('z', Escape::Assertion(Assertion::Text(End))),
];
pub(super) const LATER_PERL_ESCAPES: &[(char, Escape)] = &[
    ('e', Char('\x1B')),
    ('G', Escape::Assertion(Assertion::SearchStart)),
    ('Z', Escape::Assertion(Assertion::EndOrFinalBreak)),
];
pub(super) const SPACE_ESCAPES: &[(char, Escape)] = &[
    ('h', Escape::Set(&HORIZONTAL_SPACE)),
    ('H', Escape::Set(&HORIZONTAL_SPACE)),
    ('v', Escape::Set(&VERTICAL_SPACE)),
    ('V', Escape::Set(&VERTICAL_SPACE)),
];
pub(super) const BACKSPACE: (char, Escape) = ('b', Char('\x08'));
pub(super) const ANGLED_REFERENCE: (char, Escape) = ('k', Escape::Reference(&[['<', '>']]));
pub(super) const GRAPHEME: (char, Escape) = ('X', Escape::Lacking(r"\X, a grapheme cluster"));
pub(super) const BYTE: (char, Escape) = ('C', Escape::Lacking(r"\C, a single byte"));
pub(super) const CHARACTER_NAME: (char, Escape) =
    ('N', Escape::Lacking(r"characters by name; write the character or \u"));

pub(super) const PLAIN: &[(&str, Opening)] = &[("?:", Opening::Plain)];
pub(super) const LOOKAROUND: &[(&str, Opening)] = &[
    ("?=", Opening::Look(End, false)),
    ("?!", Opening::Look(End, true)),
    ("?<=", Opening::Look(Start, false)),
    ("?<!", Opening::Look(Start, true)),
];
pub(super) const ATOMIC: (&str, Opening) = ("?>", Opening::Atomic);
pub(super) const ANGLED_NAME: (&str, Opening) = ("?<", Opening::Named('>'));
pub(super) const QUOTED_NAME: (&str, Opening) = ("?'", Opening::Named('\''));
pub(super) const PYTHON_NAME: (&str, Opening) = ("?P<", Opening::Named('>'));

pub(super) const I: (&str, Flag) = ("i", Flag::IgnoreCase);
pub(super) const M: (&str, Flag) = ("m", Flag::MultiLine);
pub(super) const S: (&str, Flag) = ("s", Flag::DotAll);
pub(super) const X: (&str, Flag) = ("x", Flag::Verbose);

/// The letter that picks the row for bytes, and so has done its work.
pub(super) const B: (&str, Flag) = ("b", Flag::Idle);

pub(super) const ONLY_RELEASE: Release = Release { version: "", may_vary: |_, _| false };

pub(super) fn has_any(pattern: &str, signs: &[&str]) -> bool {
    signs.iter().any(|sign| pattern.contains(sign))
}

/// Whether some part of a pattern may have the flag with this letter.
pub(super) fn may_have(pattern: &str, letter: char) -> bool {
    let is_listed = |rest: &str| rest.chars().take_while(char::is_ascii_alphabetic).any(|c| c == letter);
    pattern.split("(?").skip(1).any(is_listed)
}

pub(super) fn may_ignore_case(pattern: &str, flags: Flags) -> bool {
    flags.has(Flag::IgnoreCase) || may_have(pattern, 'i')
}

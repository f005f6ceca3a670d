//! The ways in which languages write their literals. `languages.rs` has a row for each.

use rijk_dialect::Cursor;

pub(super) struct Language {
    pub examples: &'static str,
    /// The first that fits counts.
    pub quotes: &'static [Quote],
    pub prefixes_have_any_case: bool,
    pub regexes: &'static [Slashes],
    /// The signs that may stand between two strings.
    pub joins: &'static str,
    /// What opens a comment, and what closes it.
    pub comments: &'static [(&'static str, &'static str)],
    pub line_ends: LineEnds,
    /// Whether `\u0041` stands for its character anywhere in the source, even for a quote or a backslash.
    pub translates_units: bool,
    /// Whether two halves that meet in a string are one character.
    pub is_utf16: bool,
    /// Whether the engine takes a pattern that is not UTF-8.
    pub takes_stray_bytes: bool,
}

/// What becomes of a CR in the source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineEnds {
    Kept,
    PairsBecomeLf,
    AllBecomeLf,
}

/// One form of string.
pub(super) struct Quote {
    /// What stands before its first quote.
    pub prefix: &'static str,
    pub closing: Closing,
    pub body: Body,
    /// Whether the program fills something in at this place.
    pub interpolates: Option<fn(&Cursor) -> bool>,
    /// Whether each of its characters stands for a byte.
    pub is_bytes: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Closing {
    /// It opens and closes with the same of these. A longer one comes before its prefix.
    Same(&'static [&'static str]),
    /// A double quote, with as many `#` after the last as before the first.
    Marked,
    /// Any sign, or a pair of brackets.
    Chosen,
}

#[derive(Clone, Copy)]
pub(super) enum Body {
    Raw,
    RawWithoutCr,
    /// A backslash keeps the next character from closing it, and both stay.
    Guarded,
    /// The closing quote is written twice.
    Doubled,
    /// Only the delimiters and the backslash have escapes.
    Minimal,
    Escaped(&'static Escapes),
    TextBlock(&'static Escapes),
    RawBlock,
    /// A form that we do not read, by name.
    Lacking(&'static str),
}

/// What a backslash does before each character.
#[derive(Clone, Copy)]
pub(super) struct Escapes {
    /// The letters that stand for a control character.
    pub controls: &'static str,
    /// The characters that stand for themselves.
    pub signs: &'static str,
    /// The line ends that vanish with the backslash.
    pub line_joins: &'static str,
    pub joins_drop_indentation: bool,
    /// The letters that start a hexadecimal code, each with its least and greatest number of digits.
    pub codes: &'static [(char, usize, usize)],
    /// Whether such a letter with too few digits is like any other. If not, that is an error.
    pub forgives_short_codes: bool,
    pub braces: Braces,
    /// Reads an octal code.
    pub octal: fn(&mut Cursor) -> Option<u32>,
    /// Reads a control character that is made of another, as in `\cA`.
    pub control: fn(&mut Cursor) -> Option<u32>,
    /// Whether `\x` and octal codes are bytes of UTF-8 rather than characters.
    pub has_bytes: bool,
    /// Whether a code may be that of a surrogate.
    pub takes_halves: bool,
    /// The letters of escapes that we do not read.
    pub lacking: &'static str,
    pub unknown: Unknown,
    /// The characters before which a backslash is an error, though it vanishes before others.
    pub never_vanish: &'static str,
}

/// What `\u{…}` may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Braces {
    None,
    One,
    Underscored,
    /// With blanks between them.
    Several,
}

/// What a backslash does before a character that has no escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unknown {
    Stays,
    Vanishes,
    Error,
}

/// One form of regex literal.
pub(super) struct Slashes {
    /// What stands before its first delimiter.
    pub prefix: &'static str,
    /// Whether that can be any sign, and not only a slash.
    pub takes_any_sign: bool,
    /// Whether a delimiter inside a class is an ordinary character.
    pub classes_hide_delimiter: bool,
    /// Whether a backslash before a line end vanishes with it.
    pub joins_lines: bool,
    /// Whether `\u{…}` may hold several codes.
    pub lists_codes: bool,
    /// The escapes of three characters, of which the last is never a delimiter.
    pub long_escapes: &'static [&'static str],
    /// Whether this closing delimiter loses the backslash that escapes it, and so can become an operator.
    pub drops_backslash: fn(char) -> bool,
    /// Whether the program fills something in at this place, given the opening delimiter.
    pub interpolates: fn(&Cursor, char) -> bool,
}

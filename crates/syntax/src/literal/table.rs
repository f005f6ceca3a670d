//! The literals of each language.

use rijk_dialect::{Cursor, Host};

pub(super) struct Language {
    pub examples: &'static str,
    /// A longer opening comes before its prefix. Letters in it may have either case.
    pub quotes: &'static [Quote],
    /// The signs that may stand between two strings.
    pub joins: &'static str,
    /// What may stand before the first delimiter of a regex literal, and whether any sign can then be that delimiter.
    pub prefixes: &'static [(&'static str, bool)],
    /// Whether a delimiter inside a class is an ordinary character.
    pub classes_hide_delimiter: bool,
    /// The letters that stand for a control character in a string.
    pub controls: &'static str,
    /// The characters that stand for themselves after a backslash.
    pub signs: &'static str,
    /// The letters that start a hexadecimal code, each with its least and greatest number of digits.
    pub codes: &'static [(char, usize, usize)],
    pub has_braced_codes: bool,
    /// The most digits of an octal code.
    pub octal: usize,
    /// Whether `\x` and octal codes are bytes rather than characters.
    pub has_bytes: bool,
    pub unknown: Unknown,
    /// Whether the program fills something in at this place of a string.
    pub interpolates: fn(&Cursor) -> bool,
}

/// The opening, the closing, how the text between them is read, and whether it can interpolate.
pub(super) type Quote = (&'static str, &'static str, Body, bool);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Body {
    Raw,
    /// A backslash keeps the next character from closing it, and both stay.
    Guarded,
    /// The closing quote is written twice.
    Doubled,
    /// Only the quote and the backslash have escapes.
    Minimal,
    Escaped,
    /// A form that we do not read, by name.
    Lacking(&'static str),
    /// A string of bytes, which we do not read either.
    Bytes,
}

/// What a backslash does before a character that has no escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unknown {
    Stays,
    Vanishes,
    Error,
}

pub(super) fn of(host: Host) -> &'static Language {
    match host {
        Host::Rust => &RUST,
        Host::Python => &PYTHON,
        Host::Php => &PHP,
        Host::Js => &JS,
        Host::Java => &JAVA,
        Host::CSharp => &CSHARP,
        Host::Go => &GO,
        Host::Ruby => &RUBY,
        Host::Shell => &SHELL,
    }
}

const DOUBLE: Quote = ("\"", "\"", Body::Escaped, false);
const INTERPOLATING: Quote = ("\"", "\"", Body::Escaped, true);
const SINGLE: Quote = ("'", "'", Body::Minimal, false);
const HEX: (char, usize, usize) = ('x', 2, 2);
const SHORT_HEX: (char, usize, usize) = ('x', 1, 2);
const UNIT: (char, usize, usize) = ('u', 4, 4);
const WIDE: (char, usize, usize) = ('U', 8, 8);

fn starts_variable(cursor: &Cursor) -> bool {
    cursor.sees("$") && cursor.peek(1).is_some_and(|c| c.is_ascii_alphabetic() || c == '_' || c == '{')
}

const JAVA: Language = Language {
    examples: r#""\\d""#,
    quotes: &[
        ("\"\"\"", "", Body::Lacking("text blocks; paste the text between their quotes"), false),
        DOUBLE,
    ],
    joins: "+",
    prefixes: &[],
    classes_hide_delimiter: false,
    controls: "bfnrst",
    signs: "\\\"'",
    codes: &[UNIT],
    has_braced_codes: false,
    octal: 3,
    has_bytes: false,
    unknown: Unknown::Error,
    interpolates: |_| false,
};

const RUST: Language = Language {
    examples: r#"r"\d" or "\\d""#,
    quotes: &[
        ("r###\"", "\"###", Body::Raw, false),
        ("r##\"", "\"##", Body::Raw, false),
        ("r#\"", "\"#", Body::Raw, false),
        ("r\"", "\"", Body::Raw, false),
        DOUBLE,
    ],
    controls: "0nrt\n",
    codes: &[HEX],
    has_braced_codes: true,
    octal: 0,
    has_bytes: true,
    ..JAVA
};

const FORMATTED: Body = Body::Lacking("f-strings; put the values in, and drop the f");

const PYTHON: Language = Language {
    examples: r#"r"\d" or '\\d'"#,
    quotes: &[
        ("r\"\"\"", "\"\"\"", Body::Guarded, false),
        ("r'''", "'''", Body::Guarded, false),
        ("r\"", "\"", Body::Guarded, false),
        ("r'", "'", Body::Guarded, false),
        ("\"\"\"", "\"\"\"", Body::Escaped, false),
        ("'''", "'''", Body::Escaped, false),
        DOUBLE,
        ("'", "'", Body::Escaped, false),
        ("u\"", "\"", Body::Escaped, false),
        ("u'", "'", Body::Escaped, false),
        ("b", "", Body::Bytes, false),
        ("rb", "", Body::Bytes, false),
        ("f", "", FORMATTED, false),
        ("rf", "", FORMATTED, false),
    ],
    controls: "abfnrtv\n",
    codes: &[HEX, UNIT, WIDE],
    unknown: Unknown::Stays,
    ..JAVA
};

const PHP: Language = Language {
    examples: r"/\d/i, ~\d~, qr{\d} or '/\d/i'",
    quotes: &[SINGLE, INTERPOLATING],
    joins: ".+",
    prefixes: &[("qr", true), ("m", true), ("", true)],
    controls: "efnrtv",
    signs: "\\\"$",
    codes: &[SHORT_HEX],
    has_braced_codes: true,
    has_bytes: true,
    unknown: Unknown::Stays,
    interpolates: starts_variable,
    ..JAVA
};

const JS: Language = Language {
    examples: r#"/\d/i or "\\d""#,
    quotes: &[
        DOUBLE,
        ("'", "'", Body::Escaped, false),
        ("`", "`", Body::Escaped, true),
        ("string.raw`", "`", Body::Guarded, true),
    ],
    prefixes: &[("", false)],
    classes_hide_delimiter: true,
    controls: "bfnrtv\n",
    signs: "\\\"'`",
    codes: &[HEX, UNIT],
    has_braced_codes: true,
    unknown: Unknown::Vanishes,
    interpolates: |cursor| cursor.sees("${"),
    ..JAVA
};

const INTERPOLATED: Body = Body::Lacking("interpolated strings; put the values in, and drop the $");

const CSHARP: Language = Language {
    examples: r#"@"\d" or "\\d""#,
    quotes: &[
        ("@\"", "\"", Body::Doubled, false),
        (
            "\"\"\"\n",
            "",
            Body::Lacking("raw strings of several lines; paste the text between their quotes"),
            false,
        ),
        ("\"\"\"", "\"\"\"", Body::Raw, false),
        DOUBLE,
        ("$", "", INTERPOLATED, false),
        ("@$", "", INTERPOLATED, false),
    ],
    controls: "0abefnrtv",
    codes: &[('x', 1, 4), UNIT, WIDE],
    octal: 0,
    ..JAVA
};

const GO: Language = Language {
    examples: r#"`\d` or "\\d""#,
    quotes: &[("`", "`", Body::Raw, false), DOUBLE],
    controls: "abfnrtv",
    codes: &[HEX, UNIT, WIDE],
    has_bytes: true,
    ..JAVA
};

const RUBY: Language = Language {
    examples: r"/\d/i, %r{\d} or '\d'",
    prefixes: &[("%r", true), ("", false)],
    controls: "abefnrstv\n",
    signs: "\\\"'#",
    codes: &[SHORT_HEX, UNIT],
    unknown: Unknown::Vanishes,
    interpolates: |cursor| {
        let is_variable =
            (cursor.sees("#@") || cursor.sees("#$")) && cursor.peek(2).is_some_and(char::is_alphabetic);
        cursor.sees("#{") || is_variable
    },
    ..PHP
};

const SHELL: Language = Language {
    examples: r#"'\w' or "\\w""#,
    quotes: &[("'", "'", Body::Raw, false), INTERPOLATING],
    joins: "",
    controls: "\n",
    signs: "\\\"$`",
    codes: &[],
    octal: 0,
    unknown: Unknown::Stays,
    interpolates: |cursor| starts_variable(cursor) || cursor.sees("$(") || cursor.sees("`"),
    ..JAVA
};

//! The literals of each language. `tests/engines/literals.py` holds them against the languages themselves.

use rijk_dialect::{Cursor, Host};

use super::delimited::closing_bracket;
use super::table::Body::{
    Doubled, Escaped, Guarded, Lacking, Minimal, Raw, RawBlock, RawWithoutCr, TextBlock,
};
use super::table::{Body, Braces, Closing, Escapes, Language, LineEnds, Quote, Slashes, Unknown};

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

const fn quote(prefix: &'static str, closing: Closing, body: Body) -> Quote {
    Quote { prefix, closing, body, interpolates: None, is_bytes: false }
}

impl Quote {
    const fn with_holes(self, interpolates: fn(&Cursor) -> bool) -> Quote {
        Quote { interpolates: Some(interpolates), ..self }
    }

    const fn of_bytes(self) -> Quote {
        Quote { is_bytes: true, ..self }
    }
}

const DOUBLE: Closing = Closing::Same(&["\""]);
const SINGLE: Closing = Closing::Same(&["'"]);
const TRIPLE: Closing = Closing::Same(&["\"\"\""]);
const BACKTICK: Closing = Closing::Same(&["`"]);

const HEX: (char, usize, usize) = ('x', 2, 2);
const SHORT_HEX: (char, usize, usize) = ('x', 1, 2);
const UNIT: (char, usize, usize) = ('u', 4, 4);
const WIDE: (char, usize, usize) = ('U', 8, 8);

/// As many digits as fit in a byte.
fn fitting_octal(cursor: &mut Cursor) -> Option<u32> {
    cursor.number(8, 1, if cursor.peek(0) > Some('3') { 2 } else { 3 })
}

/// Three digits, of which the highest bit is lost.
fn wrapping_octal(cursor: &mut Cursor) -> Option<u32> {
    cursor.number(8, 1, 3).map(|code| code & 0xFF)
}

fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_' || !c.is_ascii()
}

/// Whether `sign` comes next, and then a character that passes a test.
fn sees_before(cursor: &Cursor, sign: &str, test: impl Fn(char) -> bool) -> bool {
    cursor.sees(sign) && cursor.peek(sign.len()).is_some_and(test)
}

const PLAIN: Escapes = Escapes {
    controls: "",
    signs: "\\\"'",
    line_joins: "",
    joins_drop_indentation: false,
    codes: &[],
    forgives_short_codes: false,
    braces: Braces::None,
    octal: |_| None,
    control: |_| None,
    has_bytes: false,
    takes_halves: false,
    lacking: "",
    unknown: Unknown::Error,
    never_vanish: "",
};

const LIKE_C: Language = Language {
    examples: "",
    quotes: &[],
    prefixes_have_any_case: false,
    regexes: &[],
    joins: "+",
    comments: &[("//", "\n"), ("/*", "*/")],
    line_ends: LineEnds::Kept,
    translates_units: false,
    is_utf16: false,
    takes_stray_bytes: false,
};

const SLASHES: Slashes = Slashes {
    prefix: "",
    takes_any_sign: false,
    classes_hide_delimiter: false,
    joins_lines: false,
    lists_codes: false,
    long_escapes: &[],
    drops_backslash: |_| false,
    interpolates: |_, _| false,
};

const JAVA_ESCAPES: Escapes = Escapes { controls: "bfnrst", octal: fitting_octal, ..PLAIN };

const JAVA: Language = Language {
    examples: r#""\\d""#,
    quotes: &[
        quote("", TRIPLE, TextBlock(&Escapes { line_joins: "\n", ..JAVA_ESCAPES })),
        quote("", DOUBLE, Escaped(&JAVA_ESCAPES)),
    ],
    line_ends: LineEnds::AllBecomeLf,
    translates_units: true,
    is_utf16: true,
    ..LIKE_C
};

const RUST_ESCAPES: Escapes = Escapes {
    controls: "0nrt",
    line_joins: "\n",
    joins_drop_indentation: true,
    codes: &[HEX],
    braces: Braces::Underscored,
    has_bytes: true,
    ..PLAIN
};

const RUST: Language = Language {
    examples: r#"r"\d" or "\\d""#,
    quotes: &[quote("r", Closing::Marked, Raw), quote("", DOUBLE, Escaped(&RUST_ESCAPES))],
    line_ends: LineEnds::PairsBecomeLf,
    ..LIKE_C
};

const PYTHON_QUOTES: Closing = Closing::Same(&["\"\"\"", "'''", "\"", "'"]);
const FORMATTED: Body = Lacking("f-strings; put the values in, and drop the f");

const PYTHON_BYTES: Escapes = Escapes {
    controls: "abfnrtv",
    line_joins: "\n",
    codes: &[HEX],
    octal: wrapping_octal,
    unknown: Unknown::Stays,
    ..PLAIN
};

const PYTHON_TEXT: Escapes = Escapes {
    codes: &[HEX, UNIT, WIDE],
    octal: |cursor| cursor.number(8, 1, 3),
    takes_halves: true,
    lacking: "N",
    ..PYTHON_BYTES
};

const PYTHON: Language = Language {
    examples: r#"r"\d" or '\\d'"#,
    quotes: &[
        quote("r", PYTHON_QUOTES, Guarded),
        quote("", PYTHON_QUOTES, Escaped(&PYTHON_TEXT)),
        quote("u", PYTHON_QUOTES, Escaped(&PYTHON_TEXT)),
        quote("b", PYTHON_QUOTES, Escaped(&PYTHON_BYTES)).of_bytes(),
        quote("rb", PYTHON_QUOTES, Guarded).of_bytes(),
        quote("br", PYTHON_QUOTES, Guarded).of_bytes(),
        quote("f", PYTHON_QUOTES, FORMATTED),
        quote("rf", PYTHON_QUOTES, FORMATTED),
        quote("fr", PYTHON_QUOTES, FORMATTED),
    ],
    prefixes_have_any_case: true,
    comments: &[("#", "\n"), ("\\\n", "")],
    line_ends: LineEnds::AllBecomeLf,
    ..LIKE_C
};

const PHP_ESCAPES: Escapes = Escapes {
    controls: "efnrtv",
    signs: "\\\"$",
    codes: &[SHORT_HEX, ('X', 1, 2)],
    forgives_short_codes: true,
    braces: Braces::One,
    octal: wrapping_octal,
    has_bytes: true,
    unknown: Unknown::Stays,
    ..PLAIN
};

/// In a pattern, Perl leaves a `$` alone only where it can be an anchor.
fn perl_interpolates(cursor: &Cursor, opening: char) -> bool {
    let closing = closing_bracket(opening).unwrap_or(opening);
    let is_last =
        cursor.peek(1) == Some(closing) && (2..).map_while(|ahead| cursor.peek(ahead)).all(|c| c != closing);
    let is_scalar = sees_before(cursor, "$", |c| !"()| \r\n\t".contains(c));
    let is_array = sees_before(cursor, "@", |c| is_name_start(c) || c.is_ascii_digit() || ":'{$".contains(c));
    let changes_case = sees_before(cursor, r"\", |c| "ulULF".contains(c));
    opening != '\'' && ((is_scalar || is_array) && !is_last || changes_case)
}

const PERL: Slashes = Slashes {
    prefix: "qr",
    takes_any_sign: true,
    drops_backslash: |c| !")]}>".contains(c),
    interpolates: perl_interpolates,
    ..SLASHES
};

/// Perl's regex literals are here too. PHP's delimiters have no letter before them.
const PHP: Language = Language {
    examples: r"/\d/i, ~\d~, qr{\d} or '/\d/i'",
    quotes: &[
        quote("", SINGLE, Minimal),
        quote("", DOUBLE, Escaped(&PHP_ESCAPES)).with_holes(|cursor| {
            sees_before(cursor, "$", |c| is_name_start(c) || c == '{') || cursor.sees("{$")
        }),
    ],
    regexes: &[PERL, Slashes { prefix: "m", ..PERL }, Slashes { takes_any_sign: true, ..SLASHES }],
    joins: ".+",
    comments: &[("//", "\n"), ("#", "\n"), ("/*", "*/")],
    takes_stray_bytes: true,
    ..LIKE_C
};

const JS_ESCAPES: Escapes = Escapes {
    controls: "bfnrtv",
    signs: "\\\"'`",
    line_joins: "\n\u{2028}\u{2029}",
    codes: &[HEX, UNIT],
    braces: Braces::One,
    octal: fitting_octal,
    takes_halves: true,
    unknown: Unknown::Vanishes,
    ..PLAIN
};

const TEMPLATE_ESCAPES: Escapes = Escapes {
    signs: "\\\"'`$",
    octal: |cursor| (cursor.take_while(2, |c| c.is_ascii_digit()) == "0").then_some(0),
    never_vanish: "0123456789",
    ..JS_ESCAPES
};

const JS: Language = Language {
    examples: r#"/\d/i or "\\d""#,
    quotes: &[
        quote("", Closing::Same(&["\"", "'"]), Escaped(&JS_ESCAPES)),
        quote("", BACKTICK, Escaped(&TEMPLATE_ESCAPES)).with_holes(|cursor| cursor.sees("${")),
        quote("String.raw", BACKTICK, Guarded).with_holes(|cursor| cursor.sees("${")),
    ],
    regexes: &[Slashes { classes_hide_delimiter: true, ..SLASHES }],
    line_ends: LineEnds::AllBecomeLf,
    is_utf16: true,
    ..LIKE_C
};

const CSHARP_ESCAPES: Escapes =
    Escapes { controls: "0abefnrtv", codes: &[('x', 1, 4), UNIT, WIDE], takes_halves: true, ..PLAIN };
const INTERPOLATED: Body = Lacking("interpolated strings; put the values in, and drop the $");

const CSHARP: Language = Language {
    examples: r#"@"\d" or "\\d""#,
    quotes: &[
        quote("@", DOUBLE, Doubled),
        quote("", TRIPLE, RawBlock),
        quote("", DOUBLE, Escaped(&CSHARP_ESCAPES)),
        quote("$", Closing::Same(&["\"", "@\"", "$"]), INTERPOLATED),
        quote("@$", DOUBLE, INTERPOLATED),
    ],
    is_utf16: true,
    ..LIKE_C
};

const GO_ESCAPES: Escapes = Escapes {
    controls: "abfnrtv",
    codes: &[HEX, UNIT, WIDE],
    octal: |cursor| cursor.number(8, 3, 3).filter(|&code| code <= 0xFF),
    has_bytes: true,
    ..PLAIN
};

const GO: Language = Language {
    examples: r#"`\d` or "\\d""#,
    quotes: &[quote("", BACKTICK, RawWithoutCr), quote("", DOUBLE, Escaped(&GO_ESCAPES))],
    ..LIKE_C
};

fn ruby_interpolates(cursor: &Cursor) -> bool {
    let is_special = |c: char| c.is_ascii_digit() || "~*$?!@/\\;,.=:<>\"&`'+".contains(c);
    cursor.sees("#{")
        || sees_before(cursor, "#$", is_special)
        || ["#$", "#$-", "#@", "#@@"].iter().any(|sigil| sees_before(cursor, sigil, is_name_start))
}

/// What `\c` makes of an ASCII character, in Ruby and in Bash.
fn control_code(c: char) -> u32 {
    if c == '?' { 0x7F } else { u32::from(c) & 0x1F }
}

const RUBY_ESCAPES: Escapes = Escapes {
    controls: "abefnrstv",
    signs: "\\\"'#",
    line_joins: "\n",
    codes: &[SHORT_HEX, UNIT],
    braces: Braces::Several,
    octal: wrapping_octal,
    control: |cursor| {
        let c = (cursor.eat("c") || cursor.eat("C-"))
            .then(|| cursor.take_while(1, |c| c.is_ascii() && c != '\\').pop())??;
        Some(control_code(c))
    },
    has_bytes: true,
    lacking: "cCM",
    unknown: Unknown::Vanishes,
    ..PLAIN
};

const RUBY_REGEX: Slashes = Slashes {
    joins_lines: true,
    lists_codes: true,
    long_escapes: &[r"\C-", r"\M-"],
    drops_backslash: |c| !"$*+.?^|)]}>".contains(c),
    interpolates: |cursor, _| ruby_interpolates(cursor),
    ..SLASHES
};

const RUBY: Language = Language {
    examples: r"/\d/i, %r{\d} or '\d'",
    quotes: &[
        quote("", SINGLE, Minimal),
        quote("%q", Closing::Chosen, Minimal),
        quote("", DOUBLE, Escaped(&RUBY_ESCAPES)).with_holes(ruby_interpolates),
        quote("%Q", Closing::Chosen, Escaped(&RUBY_ESCAPES)).with_holes(ruby_interpolates),
        quote("%", Closing::Chosen, Escaped(&RUBY_ESCAPES)).with_holes(ruby_interpolates),
    ],
    regexes: &[Slashes { prefix: "%r", takes_any_sign: true, ..RUBY_REGEX }, RUBY_REGEX],
    comments: &[("#", "\n"), ("\\\n", "")],
    line_ends: LineEnds::PairsBecomeLf,
    ..LIKE_C
};

fn shell_interpolates(cursor: &Cursor) -> bool {
    cursor.sees("`") || sees_before(cursor, "$", |c| c.is_ascii_alphanumeric() || "_{([@*#?-$!".contains(c))
}

const SHELL_ESCAPES: Escapes =
    Escapes { signs: "\\\"$`", line_joins: "\n", unknown: Unknown::Stays, ..PLAIN };

/// Those of `$'…'`, as Bash has them.
const SHELL_CODES: Escapes = Escapes {
    controls: "abeEfnrtv",
    signs: "\\\"'?",
    codes: &[SHORT_HEX, ('u', 1, 4), ('U', 1, 8)],
    forgives_short_codes: true,
    octal: wrapping_octal,
    control: |cursor| {
        let c =
            cursor.eat("c").then(|| cursor.take_while(1, |c| c.is_ascii() && !"\\'".contains(c)).pop())??;
        Some(control_code(c))
    },
    has_bytes: true,
    lacking: "c",
    unknown: Unknown::Stays,
    ..PLAIN
};

const SHELL: Language = Language {
    examples: r#"'\w' or "\\w""#,
    quotes: &[
        quote("", SINGLE, Raw),
        quote("", DOUBLE, Escaped(&SHELL_ESCAPES)).with_holes(shell_interpolates),
        quote("$", SINGLE, Escaped(&SHELL_CODES)),
    ],
    joins: "",
    comments: &[],
    ..LIKE_C
};

//! Hooks for the classes that POSIX names, such as `alpha`. Beyond ASCII, no two engines agree on them.

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;

use crate::flags::{Flag, Flags};
use crate::refusal::malformed;
use crate::unicode::known;

/// Each name, with its characters in Rust's syntax.
type Table = &'static [(&'static str, &'static str)];

/// What Unicode's standard for regular expressions, UTS #18, recommends.
const UNICODE: Table = &[
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("alpha", r"\p{Alphabetic}"),
    ("ascii", r"[[:ascii:]]"),
    ("blank", r"[\t\p{Zs}]"),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\d"),
    ("graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("lower", r"\p{Lowercase}"),
    ("print", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("punct", r"\pP"),
    ("space", r"\s"),
    ("upper", r"\p{Uppercase}"),
    ("word", r"\w"),
    ("xdigit", r"[\d\p{Hex_Digit}]"),
];

/// Where Ruby departs from [`UNICODE`].
const RUBY: Table =
    &[("punct", r"[\pP[:punct:]]"), ("word", r"[\w--\p{Join_Control}]"), ("xdigit", "[[:xdigit:]]")];

/// Where PCRE2 with UCP does.
const PCRE: Table = &[
    ("alnum", r"[\pL\pN]"),
    ("alpha", r"\pL"),
    ("blank", r"[\t\p{Zs}\x{180E}]"),
    ("graph", r"[\pL\pM\pN\pP\pS\p{Cf}--[\x{61C}\x{180E}\x{2066}-\x{2069}]]"),
    ("lower", r"\p{Ll}"),
    ("print", r"[\pL\pM\pN\pP\pS\p{Cf}\p{Zs}--[\x{61C}\x{2066}-\x{2069}]]"),
    ("punct", r"[\pP[:punct:]]"),
    ("space", r"[\s\x{180E}]"),
    ("upper", r"\p{Lu}"),
    ("word", r"[\pL\pN\p{Mn}\p{Pc}]"),
    ("xdigit", r"\p{Hex_Digit}"),
];

/// All of glibc's, in C.UTF-8.
const GLIBC: Table = &[
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("alpha", r"[\p{Alphabetic}\d--0-9]"),
    ("blank", r"[\t\p{Zs}--[\xA0\x{2007}\x{202F}]]"),
    ("cntrl", r"[\p{Cc}\p{Zl}\p{Zp}]"),
    ("digit", "[0-9]"),
    ("graph", r"[[^\s\p{Cc}\p{Cn}]\xA0\x{2007}\x{202F}]"),
    ("lower", r"[\p{Lowercase}ǅǈǋǲ]"),
    ("print", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("punct", r"[[^\s\p{Cc}\p{Cn}\p{Alphabetic}\d]\xA0\x{2007}\x{202F}]"),
    ("space", r"[\s--[\x85\xA0\x{2007}\x{202F}]]"),
    ("upper", r"[\p{Uppercase}\p{Lt}]"),
    ("xdigit", "[[:xdigit:]]"),
];

fn find(tables: &[Table], name: &str) -> Result<SymbolSet> {
    let entry = tables.iter().copied().flatten().find(|(known, _)| *known == name);
    entry.map(|(_, class)| known(class)).ok_or_else(|| malformed("this POSIX class is not known"))
}

/// An engine that folds no named class still widens these two when it ignores case.
fn widened(name: &str, flags: Flags) -> &str {
    if flags.has(Flag::IgnoreCase) && matches!(name, "lower" | "upper") { "alpha" } else { name }
}

pub(crate) fn unicode(name: &str) -> Result<SymbolSet> {
    find(&[UNICODE], name)
}

pub(crate) fn ascii(name: &str, _: Flags) -> Result<SymbolSet> {
    match UNICODE.iter().any(|(known, _)| *known == name) {
        true => Ok(known(&format!("[[:{name}:]]"))),
        false => find(&[], name),
    }
}

/// For PCRE2 10.`MINOR`.
pub(crate) fn pcre<const MINOR: u8>(name: &str, flags: Flags) -> Result<SymbolSet> {
    let earlier: Table = if MINOR < 43 { &[("word", r"[\pL\pN_]"), ("xdigit", "[[:xdigit:]]")] } else { &[] };
    match flags.has(Flag::Unicode) {
        true => find(&[earlier, PCRE, UNICODE], name),
        false => ascii(widened(name, flags), flags),
    }
}

pub(crate) fn ruby<const WORDS_HAVE_JOINERS: bool>(name: &str, flags: Flags) -> Result<SymbolSet> {
    let later: Table = if WORDS_HAVE_JOINERS { &[("word", r"\w")] } else { &[] };
    if flags.has(Flag::Ascii) { ascii(name, flags) } else { find(&[later, RUBY, UNICODE], name) }
}

pub(crate) fn grep(name: &str, flags: Flags) -> Result<SymbolSet> {
    find(&[GLIBC], widened(name, flags))
}

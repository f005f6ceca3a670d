//! The sets of characters that have names, from regex-syntax's Unicode tables.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};
use rijk_automata::raw::SymbolSet;

use crate::Syntax;

/// The characters of a translated class or single character.
pub(crate) fn set_of(hir: &Hir) -> Option<SymbolSet> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.ranges().iter().map(|range| (range.start().into(), range.end().into()));
            // regex-syntax's ranges run across the surrogates.
            Some(SymbolSet::new(ranges).intersection(&SymbolSet::unicode()))
        }
        HirKind::Class(Class::Bytes(class)) => Some(SymbolSet::new(
            class.ranges().iter().map(|range| (range.start().into(), range.end().into())),
        )),
        HirKind::Literal(literal) => {
            let mut chars = std::str::from_utf8(&literal.0).ok()?.chars();
            chars.next().filter(|_| chars.next().is_none()).map(|c| chars_of([c]))
        }
        _ => None,
    }
}

/// The characters of a class in Rust's syntax, if it is one.
pub(crate) fn lookup(class: &str) -> Option<SymbolSet> {
    set_of(&regex_syntax::parse(class).ok()?)
}

/// The characters of a class that is spelled out in this crate.
pub(crate) fn known(class: &str) -> SymbolSet {
    lookup(class).expect("a constant class is valid")
}

pub(crate) fn chars_of(chars: impl IntoIterator<Item = char>) -> SymbolSet {
    chars.into_iter().map(u32::from).collect()
}

/// Everything that one step of the engine can read. JavaScript reads UTF-16 code units.
pub(crate) fn universe(syntax: Syntax) -> SymbolSet {
    if syntax == Syntax::Js { SymbolSet::range(0, 0xFFFF) } else { SymbolSet::unicode() }
}

/// What `.` reads without the `s` flag.
pub(crate) fn dot(syntax: Syntax) -> SymbolSet {
    static DOT: LazyLock<SymbolSet> = LazyLock::new(|| SymbolSet::unicode().difference(&chars_of(['\n'])));
    match syntax {
        Syntax::Js => universe(syntax).difference(&chars_of(['\n', '\r', '\u{2028}', '\u{2029}'])),
        _ => DOT.clone(),
    }
}

/// A set with a name, and its complement with the opposite name.
#[derive(Debug)]
pub(crate) struct Named {
    pub names: [String; 2],
    pub sets: [SymbolSet; 2],
}

impl Named {
    fn new(name: String, set: SymbolSet, syntax: Syntax) -> Named {
        let opposite = format!("{}{}", name[..2].to_ascii_uppercase(), &name[2..]);
        let complement = universe(syntax).difference(&set);
        Named { names: [name, opposite], sets: [set, complement] }
    }
}

/// `\w`, `\d` and `\s`, in that order.
pub(crate) fn perl_classes(syntax: Syntax) -> &'static [Named; 3] {
    fn build(syntax: Syntax, [word, digit, space]: [&str; 3]) -> [Named; 3] {
        [(r"\w", word), (r"\d", digit), (r"\s", space)]
            .map(|(name, class)| Named::new(name.into(), known(class), syntax))
    }
    static RUST: LazyLock<[Named; 3]> = LazyLock::new(|| build(Syntax::Rust, [r"\w", r"\d", r"\s"]));
    static PYTHON: LazyLock<[Named; 3]> =
        LazyLock::new(|| build(Syntax::Python, [r"[\pL\pN_]", r"\d", r"[\s\x1C-\x1F]"]));
    static PCRE: LazyLock<[Named; 3]> =
        LazyLock::new(|| build(Syntax::Pcre, ["[[:word:]]", "[0-9]", r"[\t-\r ]"]));
    static JS: LazyLock<[Named; 3]> =
        LazyLock::new(|| build(Syntax::Js, ["[[:word:]]", "[0-9]", r"[\s\x{FEFF}--\x85]"]));
    match syntax {
        Syntax::Rust | Syntax::Textbook => &RUST,
        Syntax::Python => &PYTHON,
        Syntax::Pcre => &PCRE,
        Syntax::Js => &JS,
    }
}

/// What `\w`, `\D` and so on read, by their letter.
pub(crate) fn perl_class(syntax: Syntax, letter: char) -> Option<SymbolSet> {
    let index = "wds".find(letter.to_ascii_lowercase())?;
    Some(perl_classes(syntax)[index].sets[usize::from(letter.is_ascii_uppercase())].clone())
}

/// The Unicode properties that a printed class may name, the wider before those inside them.
pub(crate) fn properties(syntax: Syntax) -> &'static [Named] {
    const CATEGORIES: &str =
        "L M N P S Z C Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Cc Cf Co Cn";
    // PCRE2 reads a script's name as its extensions, so these are for Rust alone.
    const WIDE: &str = "XID_Continue XID_Start Alphabetic";
    const NARROW: &str = "Lowercase Uppercase Emoji Latin Greek Cyrillic Armenian Hebrew Arabic Devanagari Bengali Tamil \
                          Thai Georgian Ethiopic Hangul Hiragana Katakana Han";
    fn build(lists: &[&str]) -> Vec<Named> {
        let spell = |name: &str| format!(r"\p{{{name}}}");
        let names = lists.iter().flat_map(|list| list.split(' ')).map(spell);
        names.map(|name| Named::new(name.clone(), known(&name), Syntax::Rust)).collect()
    }
    static RUST: LazyLock<Vec<Named>> = LazyLock::new(|| build(&[WIDE, CATEGORIES, NARROW]));
    static PCRE: LazyLock<Vec<Named>> = LazyLock::new(|| build(&[CATEGORIES]));
    match syntax {
        Syntax::Rust => &RUST,
        Syntax::Pcre => &PCRE,
        _ => &[],
    }
}

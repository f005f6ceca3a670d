//! The sets of characters that have names. The tables are regex-syntax's.

pub(crate) mod folding;
pub(crate) mod properties;

use std::sync::OnceLock;

use regex_syntax::hir::{self, Hir, HirKind};
use rijk_automata::layout::SymbolSet;

/// The characters of a translated class or single character.
pub(crate) fn set_of(hir: &Hir) -> Option<SymbolSet> {
    match hir.kind() {
        HirKind::Class(hir::Class::Unicode(class)) => {
            let ranges = class.ranges().iter().map(|range| (range.start().into(), range.end().into()));
            // regex-syntax's ranges run across the surrogates.
            Some(SymbolSet::new(ranges).intersection(&SymbolSet::unicode()))
        }
        HirKind::Class(hir::Class::Bytes(class)) => Some(SymbolSet::new(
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

pub(crate) fn ascii() -> SymbolSet {
    SymbolSet::range(0, 0x7F)
}

/// The characters that UTF-16 writes as two code units.
pub(crate) fn astral() -> SymbolSet {
    SymbolSet::range(0x1_0000, 0x10_FFFF)
}

/// The character of two UTF-16 code units, if they are a pair.
pub(crate) fn join_surrogates(high: u32, low: u32) -> Option<u32> {
    let is_pair = (0xD800..0xDC00).contains(&high) && (0xDC00..0xE000).contains(&low);
    is_pair.then(|| 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00))
}

/// A constant class in Rust's syntax, which is evaluated when it is first needed.
#[derive(Debug)]
pub(crate) struct Class {
    spelling: &'static str,
    set: OnceLock<SymbolSet>,
}

impl Class {
    pub const fn new(spelling: &'static str) -> Class {
        Class { spelling, set: OnceLock::new() }
    }

    pub fn set(&self) -> &SymbolSet {
        self.set.get_or_init(|| known(self.spelling))
    }

    pub fn has(&self, c: char) -> bool {
        self.set().contains(c.into())
    }
}

pub(crate) static NEWLINE: Class = Class::new(r"\n");
pub(crate) static ASCII_WORD: Class = Class::new("[[:word:]]");
pub(crate) static ASCII_DIGIT: Class = Class::new("[0-9]");
pub(crate) static ASCII_SPACE: Class = Class::new(r"[\t-\r ]");
pub(crate) static WORD: Class = Class::new(r"\w");
pub(crate) static DIGIT: Class = Class::new(r"\d");
pub(crate) static SPACE: Class = Class::new(r"\s");
pub(crate) static HORIZONTAL_SPACE: Class = Class::new(r"[\t\p{Zs}\x{180E}]");
pub(crate) static VERTICAL_SPACE: Class = Class::new(r"[\n-\r\x85\x{2028}\x{2029}]");

//! The engines' differences, as data.
//!
//! [`rules`] lists the ways in which they differ, and [`table`] has a row for each engine. Where a
//! difference is easier said in code, the row names a hook from one of the other modules here. A new
//! dialect is a variant of [`Syntax`], a row, and the hooks that no other row has.

mod codes;
mod digits;
mod flags;
mod names;
mod posix;
mod properties;
mod rules;
mod table;

pub(crate) use self::codes::js_unicode;
pub(crate) use self::flags::{Flag, Flags};
pub(crate) use self::rules::*;
use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};

use crate::Syntax;
use crate::refusal::lacking;
use crate::unicode::folding::Folding;
use crate::unicode::{Class, NEWLINE};

impl Dialect {
    /// Textbook notation has no engine. Where it needs classes for a label, they are Rust's.
    pub fn of(syntax: Syntax) -> &'static Dialect {
        table::ROWS.iter().find(|row| row.syntax == syntax).unwrap_or(&table::ROWS[0])
    }

    pub fn all() -> &'static [Dialect] {
        &table::ROWS
    }

    /// Every code that a pattern can name, halves of characters included.
    pub fn codes(&self) -> SymbolSet {
        SymbolSet::range(0, if self.text.is_utf16 { 0xFFFF } else { char::MAX.into() })
    }

    /// Everything that one step over a text can meet.
    pub fn units(&self) -> SymbolSet {
        if self.text.is_utf16 { self.codes() } else { SymbolSet::unicode() }
    }

    /// The part of `set` that a step of the engine can read.
    pub fn readable(&self, set: &SymbolSet) -> SymbolSet {
        let set =
            if set.first_from(0xD800).is_some() { set.intersection(&self.units()) } else { set.clone() };
        if self.text.is_by_line { set.difference(NEWLINE.set()) } else { set }
    }

    pub fn line_ends(&self, flags: Flags) -> &'static Class {
        if flags.has(Flag::UnixLines) { &NEWLINE } else { self.text.line_ends }
    }

    /// What `.` reads by default.
    pub fn dot(&self) -> SymbolSet {
        self.units().difference(self.text.line_ends.set())
    }

    pub fn shorthands(&self, flags: Flags) -> Shorthands {
        if flags.has(Flag::Ascii) {
            table::ASCII
        } else {
            self.text.shorthands[usize::from(flags.has(Flag::Unicode))]
        }
    }

    /// The folding that is in force, if case is ignored.
    pub fn folding(&self, flags: Flags) -> Option<Folding> {
        flags.has(Flag::IgnoreCase).then(|| (self.case.folding)(flags))
    }

    pub fn has_opening(&self, test: impl Fn(Opening) -> bool) -> bool {
        self.groups.openings.iter().copied().flatten().any(|&(_, opening)| test(opening))
    }

    /// The entry for what follows a backslash.
    pub fn escape(&self, letter: char, in_class: bool) -> Option<Escape> {
        let own = if in_class { self.escapes.in_class } else { &[] };
        let mut entries = own.iter().chain(self.escapes.known.iter().copied().flatten());
        entries.find(|(known, _)| *known == letter).map(|&(_, escape)| escape)
    }

    /// The flags that a pattern starts with, given the letters from outside it.
    pub fn outer_flags(&self, mut letters: &str) -> Result<Flags> {
        let known = || self.flags.outer.iter().chain(self.flags.inline);
        let mut flags = self.flags.initial;
        while let Some(first) = letters.chars().next() {
            let Some(&(spelling, flag)) = known().find(|(spelling, _)| letters.starts_with(spelling)) else {
                let all: Vec<&str> =
                    known().filter(|entry| entry.1 != Flag::Lacking).map(|entry| entry.0).collect();
                let (syntax, all) = (self.syntax, all.join(", "));
                return Err(Error::input(format!("{syntax} has no flag {first:?}; its flags are {all}")));
            };
            if flag == Flag::Lacking {
                return Err(lacking(&format!("{}'s flag {spelling}", self.engine)));
            }
            flags = flags.with(flag, true);
            letters = &letters[spelling.len()..];
        }
        Ok(flags)
    }
}

#[doc(hidden)]
impl Syntax {
    /// Whether the engine itself has lookaround, whatever we read in its syntax.
    pub fn has_lookaround(self) -> bool {
        Dialect::of(self).has_opening(|opening| matches!(opening, Opening::Look(..)))
    }

    pub fn is_utf16(self) -> bool {
        Dialect::of(self).text.is_utf16
    }

    pub fn is_by_line(self) -> bool {
        Dialect::of(self).text.is_by_line
    }
}

//! What follows from a row.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};
use rijk_terms::Side;

use crate::refusal::lacking;
use crate::syntax::ROWS;
use crate::unicode::folding::Folding;
use crate::unicode::{CR_OR_LF, Class, NEWLINE};
use crate::{
    Assertion, CodeStyle, Dialect, Escape, Flag, Flags, Oddity, Opening, Shorthands, Step, Syntax, rows,
};

impl Dialect {
    /// Textbook notation has no engine. Where it needs classes for a label, they are Rust's.
    pub fn of(syntax: Syntax) -> &'static Dialect {
        &ROWS[if syntax == Syntax::Textbook { Syntax::Rust } else { syntax } as usize]
    }

    /// The row of every engine, without its versions.
    pub fn all() -> impl Iterator<Item = &'static Dialect> {
        Syntax::ALL.iter().filter(|&&syntax| syntax != Syntax::Textbook).map(|&syntax| Dialect::of(syntax))
    }

    /// Whether it has an oddity.
    pub fn has(&self, oddity: Oddity) -> bool {
        self.oddities.contains(&oddity)
    }

    /// Every code that a pattern can name, halves of characters included.
    pub fn codes(&self) -> SymbolSet {
        self.text.step.codes()
    }

    /// Everything that one step over a text can meet.
    pub fn units(&self) -> SymbolSet {
        self.text.step.units()
    }

    /// The part of `set` that a step of the engine can read.
    pub fn readable(&self, set: &SymbolSet) -> SymbolSet {
        let set = self.text.step.readable(set);
        if self.text.is_by_line { set.difference(NEWLINE.set()) } else { set }
    }

    /// The characters that end a line under these flags.
    pub fn line_ends(&self, flags: Flags) -> &'static Class {
        match () {
            () if flags.has(Flag::CrLf) => &CR_OR_LF,
            () if flags.has(Flag::UnixLines) => &NEWLINE,
            () => self.text.line_ends,
        }
    }

    /// What `^` or `$` asserts under these flags.
    pub fn edge(&self, side: Side, flags: Flags) -> Assertion {
        let skips_break = self.text.dollar_skips_final_break && !flags.has(Flag::DollarAtEnd);
        match side {
            _ if flags.has(Flag::MultiLine) => Assertion::Line(side),
            Side::End if skips_break => Assertion::EndOrFinalBreak,
            _ => Assertion::Text(side),
        }
    }

    /// What `.` reads by default.
    pub fn dot(&self) -> SymbolSet {
        self.units().difference(self.text.line_ends.set())
    }

    /// What `\w`, `\d`, `\s` and `\b` mean under these flags.
    pub fn shorthands(&self, flags: Flags) -> Shorthands {
        if flags.has(Flag::Ascii) {
            rows::ASCII
        } else {
            self.text.shorthands[usize::from(flags.has(Flag::Unicode))]
        }
    }

    /// The folding that is in force, if case is ignored.
    pub fn folding(&self, flags: Flags) -> Option<Folding> {
        flags.has(Flag::IgnoreCase).then(|| (self.case.folding)(flags))
    }

    /// Whether something that may follow `(` passes a test.
    pub fn has_opening(&self, test: impl Fn(Opening) -> bool) -> bool {
        self.groups.openings.iter().copied().flatten().any(|&(_, opening)| test(opening))
    }

    /// The entry for what follows a backslash.
    pub fn escape(&self, letter: char, in_class: bool) -> Option<Escape> {
        let own = if in_class { self.escapes.in_class } else { &[] };
        let mut entries = own.iter().chain(self.escapes.known.iter().copied().flatten());
        entries.find(|(known, _)| *known == letter).map(|&(_, escape)| escape)
    }

    /// The escape for a character by its number. None runs on into the text after it.
    pub fn by_number(&self, code: u32) -> String {
        // Two escapes of halves would be read as one character.
        let is_unit = code <= 0xFFFF && (self.text.step == Step::Utf16 || char::from_u32(code).is_some());
        match self.output.codes {
            _ if code < 0x80 || self.text.step.is_byte() => format!(r"\x{:02X}", code & 0xFF),
            CodeStyle::Braces => format!(r"\x{{{code:X}}}"),
            _ if is_unit => format!(r"\u{code:04X}"),
            CodeStyle::Python => format!(r"\U{code:08X}"),
            CodeStyle::Js | CodeStyle::Ruby => format!(r"\u{{{code:X}}}"),
            _ => format!(r"\x{{{code:X}}}"),
        }
    }

    /// The flags that a pattern starts with, given the letters from outside it.
    pub fn outer_flags(&self, mut letters: &str) -> Result<Flags> {
        let known = || self.flags.outer.iter().chain(self.flags.inline);
        let mut flags = self.flags.initial;
        while let Some(first) = letters.chars().next() {
            let Some(&(spelling, flag)) = known().find(|(spelling, _)| letters.starts_with(spelling)) else {
                let all: Vec<&str> =
                    known().filter(|entry| entry.1 != Flag::Lacking).map(|entry| entry.0).collect();
                let all = all.join(", ");
                let mode = if self.text.step == Step::Byte { " on bytes" } else { "" };
                let cause = format!("{}{mode} has no flag {first:?}; its flags are {all}", self.syntax);
                return Err(Error::input(cause));
            };
            if flag == Flag::Lacking {
                return Err(lacking(format!("{}'s flag {spelling}", self.engine)));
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

    pub fn backtracks(self) -> bool {
        Dialect::of(self).semantics.backtracks
    }

    pub fn step(self) -> Step {
        Dialect::of(self).text.step
    }

    pub fn is_utf16(self) -> bool {
        self.step() == Step::Utf16
    }

    pub fn is_by_line(self) -> bool {
        Dialect::of(self).text.is_by_line
    }
}

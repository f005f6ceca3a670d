//! The value of a string, and the text that an engine gets of it.

use rijk_automata::{Diagnostic, Error, Result, WarningKind};
use rijk_dialect::Cursor;
use rijk_dialect::refusal::lacking;
use rijk_dialect::unicode::join_surrogates;

use super::Literal;
use super::table::Language;
use crate::MAX_NOTES;

/// What a string is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    /// A character, or half of one.
    Code(u32),
    /// A byte beyond ASCII, of a string that is meant to be UTF-8.
    Byte(u8),
}

impl From<char> for Unit {
    fn from(c: char) -> Unit {
        Unit::Code(c.into())
    }
}

#[derive(Default)]
pub(super) struct Value {
    /// Each with the offset of its spelling.
    units: Vec<(Unit, usize)>,
    /// Where the closing delimiter is.
    pub end: usize,
    notes: Vec<Diagnostic>,
}

impl Value {
    /// Appends what the source spells from position `start` on.
    pub fn push(&mut self, unit: impl Into<Unit>, cursor: &Cursor, start: usize) {
        self.units.push((unit.into(), cursor.bytes(start..start).start));
    }

    /// Appends the next character of the source as it is.
    pub fn copy(&mut self, cursor: &mut Cursor) {
        let offset = cursor.offset();
        self.units.extend(cursor.next().map(|code| (Unit::Code(code), offset)));
    }

    /// Remarks on what has been read since `start`.
    pub fn note(&mut self, remark: String, cursor: &Cursor, start: usize) {
        if self.notes.len() < MAX_NOTES {
            self.notes.push(
                Diagnostic::warning(WarningKind::Surprise, remark).at(cursor.bytes(start..cursor.position)),
            );
        }
    }

    /// The text of a pattern cannot hold half a character or a stray byte, so it gets the engine's escape for one.
    pub fn into_literal(self, language: &Language, source: &str) -> Result<Literal> {
        let mut literal = Literal { end: self.end, notes: self.notes, ..Literal::default() };
        let mut rest = &self.units[..];
        while let Some(&(unit, origin)) = rest.first() {
            let whole = character(rest, language);
            rest = &rest[whole.map_or(1, |(_, count)| count)..];
            let refusal =
                |error: Error| error.in_pattern(source, origin..rest.first().map_or(self.end, |next| next.1));
            let text = match (whole, unit) {
                (Some((c, _)), _) => c.to_string(),
                (_, Unit::Byte(_)) if !language.takes_stray_bytes => {
                    return Err(refusal(lacking("a string whose bytes are not UTF-8")));
                }
                _ if !may_escape(&literal.text) => {
                    return Err(refusal(lacking(r"a piece of a character after a backslash or \Q")));
                }
                (_, Unit::Byte(byte)) => {
                    literal.has_stray_bytes = true;
                    format!(r"\x{byte:02X}")
                }
                (_, Unit::Code(half)) => format!(r"\u{half:04X}"),
            };
            literal.text.push_str(&text);
            literal.origins.resize(literal.text.len(), origin);
        }
        Ok(literal)
    }
}

/// The character that these units start with, and how many of them it takes.
fn character(units: &[(Unit, usize)], language: &Language) -> Option<(char, usize)> {
    match *units {
        [(Unit::Code(high @ 0xD800..0xDC00), _), (Unit::Code(low), _), ..] if language.is_utf16 => {
            Some((char::from_u32(join_surrogates(high, low)?)?, 2))
        }
        [(Unit::Code(code), _), ..] => Some((char::from_u32(code)?, 1)),
        _ => {
            let byte = |unit: &(Unit, usize)| if let Unit::Byte(byte) = unit.0 { Some(byte) } else { None };
            let bytes: Vec<u8> = units.iter().take(4).map_while(byte).collect();
            let c = bytes.utf8_chunks().next()?.valid().chars().next()?;
            Some((c, c.len_utf8()))
        }
    }
}

/// Whether a backslash after this text would start an escape.
fn may_escape(text: &str) -> bool {
    let backslashes = text.len() - text.trim_end_matches('\\').len();
    backslashes.is_multiple_of(2) && text.rfind(r"\Q") <= text.rfind(r"\E")
}

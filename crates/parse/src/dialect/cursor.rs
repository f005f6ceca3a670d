use std::ops::Range;

use rijk_automata::{Error, ErrorKind};

/// A position in a pattern, which is read by characters or by UTF-16 code units.
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// Each code with the offset of its character.
    codes: Vec<(u32, u32)>,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, by_units: bool) -> Cursor<'a> {
        let mut codes = Vec::with_capacity(text.len());
        for (offset, c) in text.char_indices() {
            match by_units {
                true => codes
                    .extend(c.encode_utf16(&mut [0; 2]).iter().map(|&unit| (u32::from(unit), offset as u32))),
                false => codes.push((c.into(), offset as u32)),
            }
        }
        Cursor { text, codes, position: 0 }
    }

    /// The character `ahead` places on. Half of one counts as U+FFFD, which is never an operator.
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.codes
            .get(self.position + ahead)
            .map(|&(code, _)| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub fn next(&mut self) -> Option<u32> {
        let &(code, _) = self.codes.get(self.position)?;
        self.position += 1;
        Some(code)
    }

    /// Passes over an ASCII string, if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = expected.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c));
        self.position += if found { expected.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, most: usize, test: impl Fn(char) -> bool) -> String {
        let taken: String = (0..most).map_while(|ahead| self.peek(ahead).filter(|&c| test(c))).collect();
        self.position += taken.chars().count();
        taken
    }

    /// Goes past the next `end`, and tells whether there was one.
    pub fn skip_past(&mut self, end: char) -> bool {
        self.take_while(usize::MAX, |c| c != end);
        self.next().is_some()
    }

    /// Reads a number of `least` to `most` digits, saturating, or else stays where it is.
    pub fn number(&mut self, radix: u32, least: usize, most: usize) -> Option<u32> {
        let start = self.position;
        let digits = self.take_while(most, |c| c.is_digit(radix));
        if digits.len() < least {
            self.position = start;
            return None;
        }
        Some(
            digits
                .chars()
                .filter_map(|c| c.to_digit(radix))
                .fold(0u32, |n, digit| n.saturating_mul(radix).saturating_add(digit)),
        )
    }

    pub fn malformed(&self, cause: impl Into<String>, span: Range<usize>) -> Error {
        self.locate(Error::new(ErrorKind::Syntax, cause), span)
    }

    pub fn irregular(&self, what: &str, span: Range<usize>) -> Error {
        self.locate(
            Error::unsupported(format!("{what} cannot be turned into a finite automaton exactly")),
            span,
        )
    }

    pub fn locate(&self, error: Error, span: Range<usize>) -> Error {
        let offset = |position: usize| {
            self.codes.get(position).map_or(self.text.len(), |&(_, offset)| offset as usize)
        };
        error.in_pattern(self.text, offset(span.start)..offset(span.end))
    }
}

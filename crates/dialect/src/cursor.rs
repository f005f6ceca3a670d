use std::ops::Range;

use rijk_automata::Error;

use crate::Step;

/// A position in a pattern, which is read in the steps of its engine.
pub struct Cursor<'a> {
    text: &'a str,
    /// Each code with the offset of its character.
    codes: Vec<(u32, u32)>,
    /// The number of codes before it.
    pub position: usize,
}

impl<'a> Cursor<'a> {
    /// A cursor at the start of `text`.
    pub fn new(text: &'a str, step: Step) -> Cursor<'a> {
        let mut codes = Vec::with_capacity(text.len());
        for (offset, c) in text.char_indices() {
            let offset = offset as u32;
            match step {
                Step::Utf16 => {
                    codes.extend(c.encode_utf16(&mut [0; 2]).iter().map(|&unit| (unit.into(), offset)))
                }
                Step::Utf8 => {
                    codes.extend(c.encode_utf8(&mut [0; 4]).bytes().map(|byte| (byte.into(), offset)))
                }
                Step::Character | Step::Byte => codes.push((c.into(), offset)),
            }
        }
        Cursor::over(text, codes)
    }

    /// A cursor on what a language makes of `text` before it reads it: codes, each with the offset of its spelling.
    pub fn over(text: &'a str, codes: Vec<(u32, u32)>) -> Cursor<'a> {
        Cursor { text, codes, position: 0 }
    }

    /// The character `ahead` places on. Half of one counts as U+FFFD, which is never an operator.
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.codes
            .get(self.position + ahead)
            .map(|&(code, _)| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// Passes over one code.
    #[expect(clippy::should_implement_trait, reason = "an iterator would bring its own `take_while`")]
    pub fn next(&mut self) -> Option<u32> {
        let &(code, _) = self.codes.get(self.position)?;
        self.position += 1;
        Some(code)
    }

    /// Passes over an ASCII string, if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.sees(expected);
        self.position += if found { expected.len() } else { 0 };
        found
    }

    /// Passes over at most `most` characters that pass a test.
    pub fn take_while(&mut self, most: usize, test: impl Fn(char) -> bool) -> String {
        let taken: String = (0..most).map_while(|ahead| self.peek(ahead).filter(|&c| test(c))).collect();
        self.position += taken.chars().count();
        taken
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

    /// Whether an ASCII string comes next.
    pub fn sees(&self, expected: &str) -> bool {
        expected.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c))
    }

    /// Runs `read`, and goes back to where it began if that finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.position;
        let found = read(self);
        if found.is_none() {
            self.position = start;
        }
        found
    }

    /// Where it is in the text.
    pub fn offset(&self) -> usize {
        self.bytes(self.position..self.position).start
    }

    /// The text between two positions.
    pub fn text(&self, span: Range<usize>) -> &'a str {
        &self.text[self.bytes(span)]
    }

    /// Where two positions are in the text.
    pub fn bytes(&self, span: Range<usize>) -> Range<usize> {
        let offset =
            |position: usize| self.codes.get(position).map_or(self.text.len(), |code| code.1 as usize);
        offset(span.start)..offset(span.end)
    }

    /// The same, with the whole of a character of which `span` ends in the middle.
    pub fn whole_characters(&self, span: Range<usize>) -> Range<usize> {
        let last = span.end.checked_sub(1).and_then(|last| self.codes.get(last)).map(|code| code.1);
        let rest = self.codes.iter().skip(span.end).take_while(|code| Some(code.1) == last);
        self.bytes(span.start..span.end + rest.count())
    }

    /// Gives an error its place, unless it has one.
    pub fn locate(&self, error: Error, span: Range<usize>) -> Error {
        if error.span().is_some() { error } else { error.in_pattern(self.text, self.bytes(span)) }
    }
}

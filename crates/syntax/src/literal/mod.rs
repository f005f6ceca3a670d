//! Patterns as they stand in source code: `/a/i`, `r"\d"`, `"\\d"`, `@"\d"`.

mod blocks;
mod delimited;
mod escapes;
mod languages;
mod quoted;
mod source;
mod table;
mod value;

use std::ops::Range;

use rijk_automata::{Diagnostic, Error, Result, Setting, message};

use rijk_dialect::Syntax;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Cursor, Dialect, Host};

/// What a literal hands to its engine.
#[derive(Clone, Debug, Default)]
pub struct Literal {
    /// The pattern.
    pub text: String,
    /// The letters after it, or `b` for a string of bytes.
    pub flags: String,
    /// Whether it is a string of PHP's, with delimiters in it.
    pub is_php: bool,
    /// Whether `text` has escapes for bytes that are not UTF-8.
    has_stray_bytes: bool,
    /// Where each byte of `text` comes from in the source.
    origins: Vec<usize>,
    /// Where the closing delimiter is.
    end: usize,
    /// Remarks on escapes that the language reads otherwise than the author may think.
    pub notes: Vec<Diagnostic>,
}

impl Literal {
    /// Reads a literal of the language that has this syntax.
    pub fn read(source: &str, syntax: Syntax) -> Result<Literal> {
        if syntax == Syntax::Textbook {
            return Err(Error::input("textbook has no source literals"));
        }
        let host = Dialect::of(syntax).host;
        let language = languages::of(host);
        let mut cursor = source::cursor(source, language);
        cursor.take_while(usize::MAX, char::is_whitespace);
        let start = cursor.position;
        let literal = match quoted::read(&mut cursor, language, source)? {
            Some(string) if host == Host::Php => delimited::within_string(string, source)?,
            Some(string) if host == Host::Shell && string.text.contains('\0') => {
                return Err(
                    cursor.locate(malformed("the shell cannot pass a NUL on"), start..cursor.position)
                );
            }
            Some(string) => string,
            None => delimited::read(&mut cursor, language, source)?.ok_or_else(|| {
                let looks = format!("a literal of {} looks like {}; ", syntax.bare(), language.examples);
                let cause = message![looks, Setting::Syntax, " picks the language"];
                cursor.locate(malformed(cause), start..start + 1)
            })?,
        };
        let end = cursor.position;
        cursor.take_while(usize::MAX, |c| c.is_whitespace() || c == ';' || c == ',');
        // Right after a delimiter, what would open a comment is more likely a part of the pattern.
        if cursor.position > end {
            source::skip_space(&mut cursor, language);
        }
        match cursor.peek(0) {
            None => Ok(literal),
            Some(_) => {
                Err(cursor
                    .locate(malformed("the literal has ended before this"), cursor.position..usize::MAX))
            }
        }
    }

    /// Reads one string of that language. Unlike [`read`](Self::read), it takes no delimiters out of PHP's.
    pub fn string(source: &str, syntax: Syntax) -> Result<Literal> {
        let language = languages::of(Dialect::of(syntax).host);
        let mut cursor = source::cursor(source, language);
        let string = quoted::read(&mut cursor, language, source)?;
        string.filter(|_| cursor.peek(0).is_none()).ok_or_else(|| lacking("this form of string"))
    }

    /// Moves an error from its place in the pattern to the same place in the source.
    pub fn relocate(&self, error: Error, source: &str) -> Error {
        match error.span() {
            Some(span) => error.in_pattern(source, self.origin(span)).map(Diagnostic::without_edits),
            None => error,
        }
    }

    /// Where some bytes of the pattern are in the source.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        let place = |offset: usize| self.origins.get(offset).copied().unwrap_or(self.end);
        place(span.start)..place(span.end)
    }
}

fn interpolation(cursor: &Cursor) -> Error {
    let error = Error::unsupported("the program fills this part in when it runs; put its value here");
    cursor.locate(error, cursor.position..cursor.position + 2)
}

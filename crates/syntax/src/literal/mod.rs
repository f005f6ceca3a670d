//! Patterns as they stand in source code: `/a/i`, `r"\d"`, `"\\d"`, `@"\d"`.

mod delimited;
mod quoted;
mod table;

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
    /// The letters after it.
    pub flags: String,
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
        let language = table::of(host);
        let mut cursor = Cursor::new(source, false);
        skip_blanks(&mut cursor);
        let start = cursor.position;
        let literal = match quoted::read(&mut cursor, language)? {
            Some(string) if host == Host::Php => delimited::within_string(string, source)?,
            Some(string) => string,
            None => delimited::read(&mut cursor, language)?.ok_or_else(|| {
                let looks = format!("a literal of {syntax} looks like {}; ", language.examples);
                let cause = message![looks, Setting::Syntax, " picks the language"];
                cursor.locate(malformed(cause), start..start + 1)
            })?,
        };
        cursor.take_while(usize::MAX, |c| c.is_whitespace() || c == ';' || c == ',');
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
        let mut cursor = Cursor::new(source, false);
        let string = quoted::read(&mut cursor, table::of(Dialect::of(syntax).host))?;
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

    /// Appends text that stands for what the source has at `origin`.
    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin);
    }

    /// Appends the next character of the source as it is.
    fn copy(&mut self, cursor: &mut Cursor) {
        let span = cursor.position..cursor.position + 1;
        self.push(cursor.text(span.clone()), cursor.bytes(span).start);
        cursor.next();
    }
}

fn skip_blanks(cursor: &mut Cursor) {
    cursor.take_while(usize::MAX, char::is_whitespace);
}

fn interpolation(cursor: &Cursor) -> Error {
    let error = Error::unsupported("the program fills this part in when it runs; put its value here");
    cursor.locate(error, cursor.position..cursor.position + 2)
}

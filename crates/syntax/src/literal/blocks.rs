//! Strings of several lines that lose their indentation: Java's text blocks and C#'s raw strings.

use std::ops::Range;

use rijk_automata::Result;
use rijk_dialect::Cursor;
use rijk_dialect::refusal::malformed;

use super::escapes;
use super::table::Escapes;
use super::value::Value;

/// A line by the positions of the cursor, without its line end.
struct Line {
    span: Range<usize>,
    indentation: String,
    /// Where its last character that is no blank ends.
    end_of_text: usize,
}

impl Line {
    fn is_blank(&self) -> bool {
        self.end_of_text == self.span.start
    }
}

fn eat_line_end(cursor: &mut Cursor, ends: &str) -> bool {
    cursor.eat("\r\n") || !cursor.take_while(1, |c| ends.contains(c)).is_empty()
}

/// The lines up to `closing`, where the cursor then is. With `has_escapes`, a backslash hides a quote.
fn lines(
    cursor: &mut Cursor,
    (ends, is_blank): (&str, fn(char) -> bool),
    closing: &str,
    has_escapes: bool,
) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    loop {
        let start = cursor.position;
        let indentation = cursor.take_while(usize::MAX, |c| is_blank(c) && !ends.contains(c));
        let mut end_of_text = start;
        while let Some(c) = cursor.peek(0).filter(|&c| !ends.contains(c) && !cursor.sees(closing)) {
            cursor.position += if has_escapes && (cursor.sees(r"\\") || cursor.sees("\\\"")) { 2 } else { 1 };
            end_of_text = if is_blank(c) { end_of_text } else { cursor.position };
        }
        lines.push(Line { span: start..cursor.position, indentation, end_of_text });
        if cursor.sees(closing) {
            return Ok(lines);
        } else if !eat_line_end(cursor, ends) {
            return Err(malformed("this string is never closed"));
        }
    }
}

/// Reads what follows Java's `"""`. The lines lose their common indentation and their last blanks, and then have escapes.
pub(super) fn text_block(cursor: &mut Cursor, rules: &Escapes, value: &mut Value) -> Result<()> {
    let is_blank = |c| {
        ('\x1C'..='\x1F').contains(&c) || c.is_whitespace() && !"\u{85}\u{A0}\u{2007}\u{202F}".contains(c)
    };
    cursor.take_while(usize::MAX, |c| " \t\x0C".contains(c));
    if !cursor.eat("\n") {
        return Err(malformed("a text block starts with a line end"));
    }
    let lines = lines(cursor, ("\n", is_blank), "\"\"\"", true)?;
    let end = cursor.position;
    let counting = lines.iter().filter(|line| !line.is_blank() || line.span.end == end);
    let common = counting.map(|line| line.indentation.chars().count()).min().unwrap_or_default();
    for line in &lines {
        cursor.position = line.span.start + common;
        while cursor.position < line.end_of_text {
            let start = cursor.position;
            match cursor.sees(r"\") {
                true => escapes::read(cursor, rules, value)
                    .map_err(|error| cursor.locate(error, start..cursor.position))?,
                false => value.copy(cursor),
            }
        }
        let is_joined = !line.is_blank() && cursor.position > line.span.end;
        if line.span.end < end && !is_joined {
            value.push('\n', cursor, line.span.end);
        }
    }
    cursor.position = end;
    value.end = cursor.offset();
    cursor.position += 3;
    Ok(())
}

/// Reads what follows C#'s `"""`. Over several lines, each loses the indentation of the closing quotes.
pub(super) fn raw_string(cursor: &mut Cursor, value: &mut Value) -> Result<()> {
    const ENDS: &str = "\n\r\u{85}\u{2028}\u{2029}";
    let closing = cursor.take_while(usize::MAX, |c| c == '"') + "\"\"\"";
    let lines = lines(cursor, (ENDS, |c| c.is_whitespace() || c == '\u{FEFF}'), &closing, false)?;
    let end = cursor.position;
    let mut copy = |span: Range<usize>| {
        cursor.position = span.start;
        span.for_each(|_| value.copy(cursor));
    };
    match &lines[..] {
        [only] => copy(only.span.clone()),
        [first, inner @ .., last] if first.is_blank() && last.is_blank() && !inner.is_empty() => {
            for (index, line) in inner.iter().enumerate() {
                let is_short = line.is_blank() && last.indentation.starts_with(&line.indentation);
                if !is_short && !line.indentation.starts_with(&last.indentation) {
                    let cause = "this line does not start with the indentation of the closing quotes";
                    return Err(cursor.locate(malformed(cause), line.span.clone()));
                }
                let start = line.span.end.min(line.span.start + last.indentation.chars().count());
                copy(start..inner.get(index + 1).map_or(line.span.end, |next| next.span.start));
            }
        }
        _ => return Err(malformed("a raw string of several lines has its quotes on lines of their own")),
    }
    cursor.position = end;
    value.end = cursor.offset();
    cursor.position += closing.len();
    Ok(())
}

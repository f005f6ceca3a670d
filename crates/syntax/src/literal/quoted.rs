//! String literals, alone or joined.

use rijk_automata::Result;
use rijk_dialect::Cursor;
use rijk_dialect::refusal::{lacking, malformed};

use super::delimited::Delimiters;
use super::source::skip_space;
use super::table::{Body, Closing, Language, Quote};
use super::value::Value;
use super::{Literal, blocks, escapes, interpolation};

/// Reads as many strings as follow each other, if one comes next.
pub(super) fn read(cursor: &mut Cursor, language: &Language, source: &str) -> Result<Option<Literal>> {
    let mut value = Value::default();
    let mut end = None;
    let mut are_bytes = None;
    loop {
        let start = cursor.position;
        let Some((quote, delimiters)) = opening(cursor, language) else { break };
        let opening = start..cursor.position;
        if are_bytes.replace(quote.is_bytes) == Some(!quote.is_bytes) {
            return Err(cursor.locate(malformed("bytes and text cannot be joined"), opening));
        }
        body(cursor, quote, delimiters, &mut value).map_err(|error| cursor.locate(error, opening))?;
        // The shell joins strings with nothing at all, and an escaped character may stand between them.
        while language.joins.is_empty() && cursor.sees(r"\") && cursor.peek(1).is_some_and(|c| c != '\n') {
            cursor.next();
            value.copy(cursor);
            value.end = cursor.offset();
        }
        end = Some(cursor.position);
        if !language.joins.is_empty() {
            skip_space(cursor, language);
            cursor.take_while(1, |c| language.joins.contains(c));
            skip_space(cursor, language);
        }
    }
    let Some(end) = end else { return Ok(None) };
    cursor.position = end;
    let flags = if are_bytes == Some(true) { "b" } else { "" };
    Ok(Some(Literal { flags: flags.to_owned(), ..value.into_literal(language, source)? }))
}

/// Passes over what opens a string, if that comes next.
fn opening(cursor: &mut Cursor, language: &Language) -> Option<(&'static Quote, Delimiters)> {
    let eat_prefix = |cursor: &mut Cursor, prefix: &str| {
        let fits =
            |c: char, own: char| c == own || language.prefixes_have_any_case && c.eq_ignore_ascii_case(&own);
        prefix.chars().all(|own| !cursor.take_while(1, |c| fits(c, own)).is_empty()).then_some(())
    };
    language.quotes.iter().find_map(|quote| {
        cursor.attempt(|cursor| {
            eat_prefix(cursor, quote.prefix)?;
            let delimiters = match quote.closing {
                Closing::Same(signs) => Delimiters::same(signs.iter().find(|sign| cursor.eat(sign))?),
                Closing::Marked => {
                    let marks = cursor.take_while(usize::MAX, |c| c == '#');
                    cursor.eat("\"").then(|| Delimiters::same(&format!("\"{marks}")))?
                }
                Closing::Chosen => {
                    Delimiters::after(cursor.take_while(1, |c| c.is_ascii_punctuation()).pop()?)
                }
            };
            Some((quote, delimiters))
        })
    })
}

fn body(cursor: &mut Cursor, quote: &Quote, mut ends: Delimiters, value: &mut Value) -> Result<()> {
    match quote.body {
        Body::Lacking(form) => return Err(lacking(form)),
        Body::TextBlock(rules) => return blocks::text_block(cursor, rules, value),
        Body::RawBlock => return blocks::raw_string(cursor, value),
        _ => {}
    }
    loop {
        let start = cursor.position;
        match (quote.body, cursor.peek(0)) {
            (_, None) => return Err(malformed("this string is never closed")),
            (Body::Doubled, _) if cursor.sees("\"\"") => cursor.position += 1,
            _ if ends.closes(cursor) => {
                value.end = cursor.bytes(start..start).start;
                return Ok(());
            }
            _ if quote.interpolates.is_some_and(|interpolates| interpolates(cursor)) => {
                return Err(interpolation(cursor));
            }
            (_, Some(c)) if quote.is_bytes && !c.is_ascii() => {
                return Err(cursor.locate(malformed("bytes are written in ASCII; use \\x"), start..start + 1));
            }
            (Body::Escaped(rules), Some('\\')) => {
                escapes::read(cursor, rules, value)
                    .map_err(|error| cursor.locate(error, start..cursor.position))?;
                continue;
            }
            (Body::Guarded, Some('\\')) => value.copy(cursor),
            (Body::Minimal, Some('\\')) if cursor.peek(1).is_some_and(|c| c == '\\' || ends.has(c)) => {
                cursor.position += 1
            }
            (Body::RawWithoutCr, Some('\r')) => {
                cursor.next();
                continue;
            }
            _ => {}
        }
        value.copy(cursor);
    }
}

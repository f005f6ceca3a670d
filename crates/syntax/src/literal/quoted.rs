//! String literals, alone or joined with `+`.

use rijk_automata::{Diagnostic, Result, Setting, WarningKind, message};

use super::table::{Body, Language, Quote, Unknown};
use super::{Literal, interpolation, skip_blanks};
use crate::MAX_NOTES;
use rijk_dialect::Cursor;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::join_surrogates;

/// Reads as many strings as follow each other, if one comes next.
pub(super) fn read(cursor: &mut Cursor, language: &Language) -> Result<Option<Literal>> {
    let mut literal = Literal::default();
    let mut end = None;
    while let Some(quote) = language.quotes.iter().find(|quote| opens(cursor, quote)) {
        let start = cursor.position;
        cursor.position += quote.0.len();
        body(cursor, quote, language, &mut literal)
            .map_err(|error| cursor.locate(error, start..start + quote.0.len()))?;
        // The shell puts a quote between two strings, and joins them with nothing at all.
        if language.joins.is_empty() && cursor.eat(r"\'") {
            literal.push("'", cursor.bytes(start..cursor.position).end);
        }
        end = Some(cursor.position);
        if !language.joins.is_empty() {
            skip_blanks(cursor);
            cursor.take_while(1, |c| language.joins.contains(c));
            skip_blanks(cursor);
        }
    }
    cursor.position = end.unwrap_or(cursor.position);
    Ok(end.map(|_| literal))
}

fn opens(cursor: &Cursor, &(opening, closing, ..): &Quote) -> bool {
    let fits = opening
        .chars()
        .enumerate()
        .all(|(ahead, c)| cursor.peek(ahead).is_some_and(|own| own.eq_ignore_ascii_case(&c)));
    let has_quote = || (0..3).any(|ahead| matches!(cursor.peek(ahead), Some('"' | '\'')));
    fits && (!closing.is_empty() || has_quote())
}

fn body(cursor: &mut Cursor, quote: &Quote, language: &Language, literal: &mut Literal) -> Result<()> {
    let &(_, closing, body, interpolates) = quote;
    if let Body::Lacking(form) = body {
        return Err(lacking(form));
    } else if let Body::Bytes = body {
        let form = "patterns over bytes; without the b, ";
        return Err(lacking(message![form, Setting::Flags.to('a'), " reads ASCII text alike"]));
    }
    loop {
        let start = cursor.position;
        if cursor.eat(closing) && !(body == Body::Doubled && cursor.sees(closing)) {
            literal.end = cursor.bytes(start..start).start;
            return Ok(());
        } else if cursor.peek(0).is_none() {
            return Err(malformed("this string is never closed"));
        } else if interpolates && (language.interpolates)(cursor) {
            return Err(interpolation(cursor));
        }
        match body {
            Body::Escaped if cursor.eat(r"\") => {
                let mut note = None;
                let text = escape(cursor, language, &mut note);
                if let Some(note) = note.filter(|_| literal.notes.len() < MAX_NOTES) {
                    let note = Diagnostic::warning(WarningKind::Surprise, note);
                    literal.notes.push(note.at(cursor.bytes(start..cursor.position)));
                }
                let text = text.map_err(|error| cursor.locate(error, start..cursor.position))?;
                literal.push(&text, cursor.bytes(start..start).start);
                continue;
            }
            Body::Guarded if cursor.sees(r"\") => literal.copy(cursor),
            Body::Minimal if cursor.sees(r"\\") || cursor.sees(r"\'") => cursor.position += 1,
            _ => {}
        }
        literal.copy(cursor);
    }
}

/// The text that an escape stands for, after its backslash.
fn escape(cursor: &mut Cursor, language: &Language, note: &mut Option<String>) -> Result<String> {
    let letter = cursor.peek(0).ok_or_else(|| malformed("nothing follows this backslash"))?;
    if let Some(code) = code(cursor, language) {
        if language.has_bytes && code > 0x7F && !letter.eq_ignore_ascii_case(&'u') {
            return Err(lacking("bytes beyond ASCII in a string; write the character itself"));
        }
        if ('1'..='7').contains(&letter) && code < 8 {
            *note = Some(format!(
                "in this string \\{code} is a control character; a backreference needs two backslashes"
            ));
        }
        let low = |cursor: &mut Cursor| cursor.eat(r"\u").then(|| cursor.number(16, 4, 4)).flatten();
        let code = cursor.attempt(|cursor| join_surrogates(code, low(cursor)?)).unwrap_or(code);
        // A string here cannot hold half a character, but the engine has the same escape for one.
        return Ok(char::from_u32(code).map_or_else(|| format!(r"\u{code:04X}"), String::from));
    }
    cursor.next();
    let mut remark = |reading: &str| {
        *note =
            Some(format!("in this string \\{letter} is {reading}; the regex's own needs two backslashes"));
    };
    let text = match letter {
        _ if language.signs.contains(letter) => letter.into(),
        '\n' if language.controls.contains(letter) => {
            // Only Rust, which has no octal codes, also drops the next line's indentation.
            if language.has_braced_codes && language.octal == 0 {
                skip_blanks(cursor);
            }
            String::new()
        }
        _ if language.controls.contains(letter) => {
            match letter {
                'b' => remark("a backspace"),
                's' => remark("one space"),
                _ => {}
            }
            let place = "0abefnrstv".find(letter).unwrap_or(0);
            "\0\x07\x08\x1B\x0C\n\r \t\x0B"[place..=place].into()
        }
        'N' if cursor.sees("{") && language.codes.len() > 2 => return Err(lacking("characters by name")),
        _ if language.unknown == Unknown::Stays => format!("\\{letter}"),
        _ if language.unknown == Unknown::Vanishes => {
            remark(&format!("only {letter}"));
            letter.into()
        }
        _ => return Err(malformed("a string has no such escape; the regex's own needs two backslashes")),
    };
    Ok(text)
}

/// Reads an octal or hexadecimal code, if one comes next.
fn code(cursor: &mut Cursor, language: &Language) -> Option<u32> {
    cursor.attempt(|cursor| {
        if let Some(code) = cursor.number(8, 1, language.octal) {
            return Some(code);
        } else if language.has_braced_codes && cursor.eat("u{") {
            return cursor.number(16, 1, 8).filter(|&code| cursor.eat("}") && code <= char::MAX.into());
        }
        let letter = char::from_u32(cursor.next()?)?;
        let &(_, least, most) = language.codes.iter().find(|code| code.0 == letter)?;
        cursor.number(16, least, most).filter(|&code| code <= char::MAX.into())
    })
}

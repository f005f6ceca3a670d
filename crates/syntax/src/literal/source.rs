//! What a language does to its source text before it reads any literal.

use rijk_dialect::{Cursor, Step};

use super::table::{Language, LineEnds};

/// A cursor on the text as the language's lexer gets it.
pub(super) fn cursor<'a>(text: &'a str, language: &Language) -> Cursor<'a> {
    let mut raw = Cursor::new(text, Step::Character);
    let mut codes: Vec<(u32, u32)> = Vec::with_capacity(text.len());
    // A backslash that follows an odd number of others starts no escape.
    let mut is_escaped = false;
    loop {
        let offset = raw.offset() as u32;
        let translated = (language.translates_units && !is_escaped).then(|| unit_escape(&mut raw)).flatten();
        let Some(code) = translated.or_else(|| raw.next()) else { break };
        is_escaped = code == '\\'.into() && !is_escaped && translated.is_none();
        codes.push((code, offset));
    }
    Cursor::over(text, with_line_ends(codes, language.line_ends))
}

/// Java's `\u0041`, with any number of `u`.
fn unit_escape(cursor: &mut Cursor) -> Option<u32> {
    cursor.attempt(|cursor| {
        cursor.eat(r"\u").then(|| cursor.take_while(usize::MAX, |c| c == 'u'))?;
        cursor.number(16, 4, 4)
    })
}

fn with_line_ends(mut codes: Vec<(u32, u32)>, rule: LineEnds) -> Vec<(u32, u32)> {
    let [cr, lf] = ['\r', '\n'].map(u32::from);
    if rule != LineEnds::Kept {
        let pairs: Vec<bool> = codes.windows(2).map(|two| [two[0].0, two[1].0] == [cr, lf]).collect();
        let mut pairs = pairs.into_iter();
        codes.retain(|_| pairs.next() != Some(true));
    }
    if rule == LineEnds::AllBecomeLf {
        codes.iter_mut().filter(|code| code.0 == cr).for_each(|code| code.0 = lf);
    }
    codes
}

/// Passes over blanks and comments.
pub(super) fn skip_space(cursor: &mut Cursor, language: &Language) {
    loop {
        cursor.take_while(usize::MAX, char::is_whitespace);
        let comment = language.comments.iter().find(|(opening, _)| cursor.sees(opening));
        let skip = |cursor: &mut Cursor| {
            let &(opening, closing) = comment?;
            cursor.eat(opening);
            while !cursor.eat(closing) {
                if cursor.next().is_none() {
                    return (closing == "\n").then_some(());
                }
            }
            Some(())
        };
        if cursor.attempt(skip).is_none() {
            return;
        }
    }
}

//! Regex literals: a pattern between delimiters, and then its flags.

use rijk_automata::{Error, Result};

use super::table::{self, Language};
use super::{Literal, interpolation};
use rijk_dialect::Cursor;
use rijk_dialect::Syntax;
use rijk_dialect::refusal::malformed;
use rijk_dialect::{Dialect, Host};

/// Reads a regex literal, if one comes next.
pub(super) fn read(cursor: &mut Cursor, language: &Language) -> Result<Option<Literal>> {
    let start = cursor.position;
    let Some(opening) = language.prefixes.iter().find_map(|&(prefix, is_free)| {
        let is_delimiter = |c: char| c == '/' || is_free && c.is_ascii_punctuation() && c != '\\';
        cursor.attempt(|cursor| cursor.eat(prefix).then(|| cursor.take_while(1, is_delimiter).pop())?)
    }) else {
        return Ok(None);
    };
    // PHP's delimiters have no letter before them, so these are Perl's.
    let is_perl = cursor.text(start..start + 1).starts_with(['q', 'm']) && opening != '\'';
    let closing = "([{<".find(opening).map_or(opening, |index| char::from(b")]}>"[index]));
    let mut literal = Literal::default();
    let mut depth = 0;
    let mut in_class = false;
    loop {
        match cursor.peek(0) {
            None => {
                return Err(
                    cursor.locate(malformed(format!("no `{closing}` ends this literal")), start..start + 1)
                );
            }
            Some('\\') => literal.copy(cursor),
            Some('$') if is_perl && (language.interpolates)(cursor) => return Err(interpolation(cursor)),
            Some('#') if (language.interpolates)(cursor) => return Err(interpolation(cursor)),
            Some(c @ ('[' | ']')) if language.classes_hide_delimiter => in_class = c == '[',
            Some(_) if in_class => {}
            Some(c) if c == closing && depth == 0 => break,
            Some(c) => depth += i32::from(c == opening) - i32::from(c == closing),
        }
        literal.copy(cursor);
    }
    literal.end = cursor.bytes(cursor.position..cursor.position).start;
    cursor.next();
    literal.flags = cursor.take_while(usize::MAX, |c| c.is_ascii_alphabetic());
    Ok(Some(literal))
}

/// PHP puts the delimiters inside a string. One that starts as a pattern does is from C or the like.
pub(super) fn within_string(string: Literal, source: &str) -> Result<Literal> {
    let mut cursor = Cursor::new(&string.text, false);
    let php =
        Some(table::of(Host::Php)).filter(|_| string.text.starts_with(|c| "/~#%@!|+;,=`{<([".contains(c)));
    let inner = php.map_or(Ok(None), |php| read(&mut cursor, php));
    let is_whole = |inner: &Literal| {
        cursor.peek(0).is_none() && Dialect::of(Syntax::Pcre).outer_flags(&inner.flags).is_ok()
    };
    let may_be_operator = string.text.starts_with(['(', '[', '<']);
    match inner {
        Ok(Some(inner)) if is_whole(&inner) && !may_be_operator => {
            let origins = inner.origins.iter().map(|&offset| string.origins[offset]).collect();
            Ok(Literal { origins, end: string.origins[inner.end], notes: string.notes, ..inner })
        }
        Ok(Some(inner)) if is_whole(&inner) && !inner.flags.is_empty() => Err(Error::input(
            "this string may be a pattern, or PHP's delimiters and flags; drop its quotes, or do not read it as a literal",
        )),
        _ if php.is_none() || may_be_operator => Ok(string),
        Err(error) => Err(string.relocate(error, source)),
        _ => Err(malformed("PHP needs a pattern between delimiters here, and then only flags")
            .in_pattern(source, 0..1)),
    }
}

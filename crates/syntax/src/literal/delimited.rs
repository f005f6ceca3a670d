//! Regex literals: a pattern between delimiters, and then its flags.

use rijk_automata::{Diagnostic, Error, Result, WarningKind};
use rijk_dialect::refusal::malformed;
use rijk_dialect::{Cursor, Dialect, Step, Syntax};

use super::table::{Language, Slashes};
use super::value::Value;
use super::{Literal, interpolation};

pub(super) fn closing_bracket(opening: char) -> Option<char> {
    "([{<".find(opening).map(|index| char::from(b")]}>"[index]))
}

/// What closes a literal. Brackets nest.
pub(super) struct Delimiters {
    opening: Option<char>,
    closing: String,
    depth: usize,
}

impl Delimiters {
    pub fn same(closing: &str) -> Delimiters {
        Delimiters { opening: None, closing: closing.to_owned(), depth: 0 }
    }

    pub fn after(opening: char) -> Delimiters {
        match closing_bracket(opening) {
            Some(closing) => Delimiters { opening: Some(opening), ..Delimiters::same(&closing.to_string()) },
            None => Delimiters::same(&opening.to_string()),
        }
    }

    pub fn has(&self, c: char) -> bool {
        self.opening == Some(c) || self.closing.starts_with(c)
    }

    /// Passes over the end of the literal, if that comes next. It must be asked once at each character that is not escaped.
    pub fn closes(&mut self, cursor: &mut Cursor) -> bool {
        if self.depth == 0 && cursor.eat(&self.closing) {
            return true;
        }
        self.depth += usize::from(self.opening.is_some() && cursor.peek(0) == self.opening);
        self.depth -= usize::from(cursor.sees(&self.closing));
        false
    }
}

/// Reads a regex literal, if one comes next.
pub(super) fn read(cursor: &mut Cursor, language: &Language, source: &str) -> Result<Option<Literal>> {
    let start = cursor.position;
    let found = language.regexes.iter().find_map(|form| {
        let is_delimiter = |c: char| c == '/' || form.takes_any_sign && c.is_ascii_punctuation() && c != '\\';
        cursor.attempt(|cursor| {
            Some((form, cursor.eat(form.prefix).then(|| cursor.take_while(1, is_delimiter).pop())??))
        })
    });
    let Some((form, opening)) = found else { return Ok(None) };
    let mut ends = Delimiters::after(opening);
    let mut value = Value::default();
    let mut in_class = false;
    loop {
        value.end = cursor.offset();
        let item = cursor.position;
        if form.lists_codes
            && let Some(codes) = cursor.attempt(list_of_codes)
        {
            codes.chars().for_each(|c| value.push(c, cursor, item));
            continue;
        }
        let Some(c) = cursor.peek(0) else {
            let cause = format!("no `{}` ends this literal", ends.closing);
            return Err(cursor.locate(malformed(cause), start..start + 1));
        };
        match c {
            '\\' if form.joins_lines && cursor.eat("\\\n") => continue,
            '\\' if cursor.peek(1).is_some_and(|next| drops_backslash(form, &ends, next)) => {
                cursor.position += 1
            }
            '\\' if (form.interpolates)(cursor, opening) => return Err(interpolation(cursor)),
            '\\' if form.long_escapes.iter().any(|escape| cursor.sees(escape)) => {
                (0..2).for_each(|_| value.copy(cursor))
            }
            '\\' => value.copy(cursor),
            '[' | ']' if form.classes_hide_delimiter => in_class = c == '[',
            _ if !in_class && ends.closes(cursor) => break,
            _ if (form.interpolates)(cursor, opening) => return Err(interpolation(cursor)),
            _ => {}
        }
        value.copy(cursor);
    }
    let flags = cursor.take_while(usize::MAX, |c| c.is_ascii_alphabetic());
    Ok(Some(Literal { flags, ..value.into_literal(language, source)? }))
}

/// Reads `\u{61 62}`, and gives each code an escape of its own.
fn list_of_codes(cursor: &mut Cursor) -> Option<String> {
    let inside =
        cursor.eat(r"\u{").then(|| cursor.take_while(usize::MAX, |c| c.is_ascii_hexdigit() || c == ' '))?;
    let codes: Vec<String> = inside.split_whitespace().map(|code| format!(r"\u{{{code}}}")).collect();
    (codes.len() > 1 && cursor.eat("}")).then(|| codes.concat())
}

fn drops_backslash(form: &Slashes, ends: &Delimiters, next: char) -> bool {
    ends.closing.starts_with(next) && (form.drops_backslash)(next)
}

/// PHP puts the delimiters inside a string. One that has none is from C or the like.
pub(super) fn within_string(string: Literal, source: &str) -> Result<Literal> {
    let text = string.text.trim_start_matches([' ', '\t', '\n', '\r', '\x0B', '\x0C']);
    let is_delimiter = |c: &char| c.is_ascii() && !c.is_alphanumeric() && !"\\\0".contains(*c);
    let Some(opening) = text.chars().next().filter(is_delimiter) else { return Ok(string) };
    let may_be_operator = "([<.^$".contains(opening);
    let is_usual = "/~#%@!|+;,=`{".contains(opening) && text.len() == string.text.len();
    let inner = between(&string, string.text.len() - text.len(), opening);
    let are_flags = |inner: &Literal| Dialect::of(Syntax::Pcre).outer_flags(&inner.flags).is_ok();
    let is_in_doubt = !is_usual && source.trim_start().starts_with('"');
    let remark =
        |cause: &str| Diagnostic::warning(WarningKind::Notation, cause.to_owned()).at(0..source.len());
    match inner.filter(are_flags) {
        Some(inner) if may_be_operator && !inner.flags.is_empty() => Err(Error::input(
            "this string may be a pattern, or PHP's delimiters and flags; drop its quotes, or do not read it as a literal",
        )),
        Some(_) if may_be_operator && is_in_doubt => Ok(string),
        Some(_) if may_be_operator => {
            let note =
                remark("this is read as a pattern, but to PHP its first and last signs are delimiters");
            Ok(Literal { notes: [string.notes, vec![note]].concat(), ..string })
        }
        Some(inner) if inner.has_stray_bytes && inner.flags.contains('u') => {
            Err(malformed("with the flag u, a pattern must be UTF-8").in_pattern(source, 0..1))
        }
        Some(mut inner) => {
            let cause =
                "the first and last signs are read as PHP's delimiters; if they are text, drop the quotes";
            inner.notes.extend((is_in_doubt && inner.flags.is_empty()).then(|| remark(cause)));
            Ok(inner)
        }
        None if is_usual => {
            Err(malformed("PHP needs a pattern between delimiters here, and then only flags")
                .in_pattern(source, 0..1))
        }
        None => Ok(string),
    }
}

/// What stands between the delimiter at this offset of a string and its partner, with all that follows as flags.
fn between(string: &Literal, offset: usize, opening: char) -> Option<Literal> {
    let start = offset + 1;
    let mut cursor = Cursor::new(&string.text[start..], Step::Character);
    let mut ends = Delimiters::after(opening);
    while !ends.closes(&mut cursor) {
        cursor.position += usize::from(cursor.sees(r"\"));
        cursor.next()?;
    }
    let end = start + cursor.offset() - 1;
    Some(Literal {
        text: string.text[start..end].to_owned(),
        flags: string.text[end + 1..].replace([' ', '\n', '\r'], ""),
        origins: string.origins[start..end].to_vec(),
        end: string.origins[end],
        is_php: true,
        ..string.clone()
    })
}

//! Hooks that read a character by its number, after the backslash and its letter.

use crate::cursor::Cursor;
use crate::unicode::join_surrogates;

pub(crate) fn two_hex(cursor: &mut Cursor) -> Option<u32> {
    cursor.number(16, 2, 2)
}

pub(crate) fn four_hex(cursor: &mut Cursor) -> Option<u32> {
    cursor.number(16, 4, 4)
}

pub(crate) fn eight_hex(cursor: &mut Cursor) -> Option<u32> {
    cursor.number(16, 8, 8)
}

fn braced_hex(cursor: &mut Cursor) -> Option<u32> {
    cursor.attempt(|cursor| {
        let code = cursor.eat("{").then(|| cursor.number(16, 1, usize::MAX))??;
        cursor.eat("}").then_some(code)
    })
}

pub(crate) fn two_or_braced_hex(cursor: &mut Cursor) -> Option<u32> {
    braced_hex(cursor).or_else(|| two_hex(cursor))
}

/// Four digits, and four more after another `\u` if the two are the halves of one character.
pub(crate) fn utf16_pair(cursor: &mut Cursor) -> Option<u32> {
    let high = four_hex(cursor)?;
    let pair = cursor.attempt(|cursor| join_surrogates(high, cursor.eat(r"\u").then(|| four_hex(cursor))??));
    pair.or(Some(high))
}

/// JavaScript's `\u` with the `u` flag, and in any group's name.
pub fn js_unicode(cursor: &mut Cursor) -> Option<u32> {
    braced_hex(cursor).or_else(|| utf16_pair(cursor))
}

fn control(cursor: &mut Cursor, is_allowed: impl Fn(char) -> bool) -> Option<u8> {
    cursor.take_while(1, |c| c.is_ascii() && is_allowed(c)).bytes().next()
}

pub(crate) fn control_letter(cursor: &mut Cursor) -> Option<u32> {
    control(cursor, |c| c.is_ascii_alphabetic()).map(|c| (c % 32).into())
}

/// Without the `u` flag, JavaScript reads a backslash that starts no control as itself, and then the `c`.
pub(crate) fn js_control(cursor: &mut Cursor) -> Option<u32> {
    control_letter(cursor).or_else(|| {
        cursor.position -= 1;
        Some('\\'.into())
    })
}

pub(crate) fn js_control_in_class(cursor: &mut Cursor) -> Option<u32> {
    control(cursor, |c| c.is_ascii_digit() || c == '_')
        .map(|c| (c % 32).into())
        .or_else(|| js_control(cursor))
}

pub(crate) fn pcre_control(cursor: &mut Cursor) -> Option<u32> {
    control(cursor, |c| !c.is_control()).map(|c| (c.to_ascii_uppercase() ^ 0x40).into())
}

pub(crate) fn java_control(cursor: &mut Cursor) -> Option<u32> {
    cursor.next().map(|code| code ^ 0x40)
}

pub(crate) fn dotnet_control(cursor: &mut Cursor) -> Option<u32> {
    control(cursor, |c| ('@'..='_').contains(&c.to_ascii_uppercase())).map(|c| (c % 32).into())
}

/// A number between `opening` and `}`, where PCRE2 allows blanks but no half of a character.
fn pcre_braced(cursor: &mut Cursor, opening: &str, radix: u32) -> Option<u32> {
    let skip_blanks = |cursor: &mut Cursor| drop(cursor.take_while(usize::MAX, |c| c == ' ' || c == '\t'));
    cursor.eat("{").then(|| skip_blanks(cursor))?;
    let code = cursor.eat(opening).then(|| cursor.number(radix, 1, usize::MAX))??;
    skip_blanks(cursor);
    char::from_u32(code).filter(|_| cursor.eat("}")).map(u32::from)
}

pub(crate) fn pcre_hex(cursor: &mut Cursor) -> Option<u32> {
    if cursor.sees("{") { pcre_braced(cursor, "", 16) } else { cursor.number(16, 1, 2) }
}

pub(crate) fn pcre_octal(cursor: &mut Cursor) -> Option<u32> {
    pcre_braced(cursor, "", 8)
}

/// `\N{U+41}`.
pub(crate) fn pcre_code_point(cursor: &mut Cursor) -> Option<u32> {
    pcre_braced(cursor, "U+", 16)
}

pub(crate) fn ruby_unicode(cursor: &mut Cursor) -> Option<u32> {
    let code = four_hex(cursor).or_else(|| {
        cursor.eat("{").then(|| cursor.take_while(usize::MAX, |c| c == ' '))?;
        let code = cursor.number(16, 1, 6)?;
        cursor.take_while(usize::MAX, |c| c == ' ');
        cursor.eat("}").then_some(code)
    })?;
    char::from_u32(code).map(u32::from)
}

pub(crate) fn ruby_control(cursor: &mut Cursor) -> Option<u32> {
    control(cursor, |c| c != '\\').map(|c| (c & 0x1F).into())
}

pub(crate) fn ruby_hex(cursor: &mut Cursor) -> Option<u32> {
    let first = cursor.number(16, 1, 2)?;
    ruby_bytes(first, cursor)
}

/// Ruby's `\x` and octal escapes are bytes. Those beyond ASCII must spell a character in UTF-8.
pub(crate) fn ruby_bytes(first: u32, cursor: &mut Cursor) -> Option<u32> {
    let mut bytes = vec![u8::try_from(first).ok()?];
    for _ in 1..bytes[0].leading_ones() {
        let next = if cursor.eat(r"\x") {
            two_hex(cursor)
        } else {
            cursor.eat(r"\").then(|| cursor.number(8, 3, 3))?
        };
        bytes.push(u8::try_from(next?).ok()?);
    }
    String::from_utf8(bytes).ok()?.chars().next().map(u32::from)
}

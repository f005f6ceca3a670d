//! Hooks for a backslash and digits: an octal escape or a backreference, by each engine's own rule.

use rijk_automata::Result;

use super::codes::ruby_bytes;
use crate::cursor::Cursor;
use crate::refusal::malformed;
use crate::rules::{DigitContext, Digits};

/// Reads all the digits as a backreference, if one can stand here and its number passes `is_one`.
fn reference(cursor: &mut Cursor, context: DigitContext, is_one: impl Fn(u32) -> bool) -> Option<Digits> {
    if context.in_class || cursor.sees("0") {
        return None;
    }
    cursor
        .attempt(|cursor| cursor.number(10, 1, usize::MAX).filter(|&number| is_one(number)))
        .map(Digits::Reference)
}

/// Up to `most` octal digits, or else an 8 or a 9 as itself.
fn octal_or_digit(cursor: &mut Cursor, most: usize) -> u32 {
    cursor.number(8, 1, most).or_else(|| cursor.next()).unwrap_or_default()
}

/// The octal digits that fit in a byte.
fn byte_width(cursor: &Cursor) -> usize {
    if cursor.peek(0) > Some('3') { 2 } else { 3 }
}

fn code(found: Option<u32>, rule: &str) -> Result<Digits> {
    found.map(Digits::Code).ok_or_else(|| malformed(rule))
}

pub(crate) fn python(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    let has_three_octal = (0..3).all(|ahead| cursor.peek(ahead).is_some_and(|c| c.is_digit(8)));
    if !context.in_class && !cursor.sees("0") && !has_three_octal {
        return Ok(Digits::Reference(cursor.number(10, 1, 2).unwrap_or_default()));
    }
    code(cursor.number(8, 1, 3).filter(|&code| code <= 0o377), r"an octal escape runs from \0 to \377")
}

pub(crate) fn pcre(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    let is_decimal = cursor.peek(0) >= Some('8');
    let found = reference(cursor, context, |number| number < 10 || is_decimal || number <= context.opened);
    Ok(found.unwrap_or_else(|| Digits::Code(octal_or_digit(cursor, 3))))
}

pub(crate) fn js(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    let found = reference(cursor, context, |number| number <= context.total);
    Ok(found.unwrap_or_else(|| Digits::Code(octal_or_digit(cursor, byte_width(cursor)))))
}

pub(crate) fn js_unicode(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    if let Some(found) = reference(cursor, context, |_| true) {
        return Ok(found);
    }
    let is_zero = cursor.take_while(usize::MAX, |c| c.is_ascii_digit()) == "0";
    code(is_zero.then_some(0), r"with the u or v flag, the only octal escape is \0")
}

pub(crate) fn java(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    const RULE: &str = r"an octal escape is \0 and one to three more digits";
    if cursor.eat("0") {
        return code(cursor.number(8, 1, byte_width(cursor)), RULE);
    }
    let mut number = cursor.number(10, 1, 1).filter(|_| !context.in_class).ok_or_else(|| malformed(RULE))?;
    // A further digit belongs to the number as long as such a group has opened.
    while let Some(longer) = cursor.attempt(|cursor| {
        let longer = number.checked_mul(10)?.checked_add(cursor.number(10, 1, 1)?)?;
        (longer <= context.opened).then_some(longer)
    }) {
        number = longer;
    }
    Ok(Digits::Reference(number))
}

pub(crate) fn dotnet(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    match reference(cursor, context, |number| number < 10 || number <= context.total) {
        Some(found) => Ok(found),
        None => {
            code(cursor.number(8, 1, 3).map(|code| code & 0xFF), "this is neither a group's number nor octal")
        }
    }
}

pub(crate) fn go(cursor: &mut Cursor, _: DigitContext) -> Result<Digits> {
    let least = if cursor.sees("0") { 1 } else { 2 };
    code(cursor.number(8, least, 3), "Go has no backreferences, and this is no octal escape")
}

pub(crate) fn ruby(cursor: &mut Cursor, context: DigitContext) -> Result<Digits> {
    match reference(cursor, context, |number| number < 10 || number <= context.opened) {
        Some(found) => Ok(found),
        None => code(ruby_bytes(octal_or_digit(cursor, 3), cursor), "these bytes are no character in UTF-8"),
    }
}

pub(crate) fn grep(cursor: &mut Cursor, _: DigitContext) -> Result<Digits> {
    Ok(match cursor.number(10, 1, 1) {
        Some(number @ 1..) => Digits::Reference(number),
        _ => Digits::Code('0'.into()),
    })
}

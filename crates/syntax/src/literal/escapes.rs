//! What a backslash does in a string.

use rijk_automata::Result;
use rijk_dialect::Cursor;
use rijk_dialect::refusal::{lacking, malformed};

use super::table::{Braces, Escapes, Unknown};
use super::value::{Unit, Value};

/// Reads an escape, whose backslash comes next.
pub(super) fn read(cursor: &mut Cursor, rules: &Escapes, value: &mut Value) -> Result<()> {
    let start = cursor.position;
    cursor.next();
    let letter = cursor.peek(0).ok_or_else(|| malformed("nothing follows this backslash"))?;
    if let Some(units) = by_number(cursor, letter, rules)? {
        if let ('1'..='7', &[Unit::Code(code @ ..8)]) = (letter, &units[..]) {
            let remark = format!(
                "in this string \\{code} is a control character; a backreference needs two backslashes"
            );
            value.note(remark, cursor, start);
        }
        units.into_iter().for_each(|unit| value.push(unit, cursor, start));
        return Ok(());
    }
    let code = Unit::Code(cursor.next().unwrap_or_default());
    let mut remark = |reading: &str| {
        value.note(
            format!("in this string \\{letter} is {reading}; the regex's own needs two backslashes"),
            cursor,
            start,
        );
    };
    let units = match letter {
        _ if rules.signs.contains(letter) => vec![code],
        _ if rules.line_joins.contains(letter) => {
            cursor.take_while(if rules.joins_drop_indentation { usize::MAX } else { 0 }, |c| {
                " \t\n\r".contains(c)
            });
            Vec::new()
        }
        _ if rules.controls.contains(letter) => {
            match letter {
                'b' => remark("a backspace"),
                's' => remark("one space"),
                _ => {}
            }
            vec![control(letter).into()]
        }
        _ if rules.lacking.contains(letter) => {
            return Err(lacking(format!("\\{letter} in a string; write the character")));
        }
        _ if rules.unknown == Unknown::Stays => vec!['\\'.into(), code],
        _ if rules.unknown == Unknown::Vanishes && !rules.never_vanish.contains(letter) => {
            remark(&format!("only {letter}"));
            vec![code]
        }
        _ => return Err(malformed("a string has no such escape; the regex's own needs two backslashes")),
    };
    units.into_iter().for_each(|unit| value.push(unit, cursor, start));
    Ok(())
}

fn control(letter: char) -> char {
    let place = "0abefnrstv".find(letter.to_ascii_lowercase()).unwrap_or_default();
    char::from(b"\0\x07\x08\x1B\x0C\n\r \t\x0B"[place])
}

/// Reads an octal or hexadecimal code, or one made of a letter, if that comes next.
fn by_number(cursor: &mut Cursor, letter: char, rules: &Escapes) -> Result<Option<Vec<Unit>>> {
    let incomplete = || malformed("this escape is incomplete or names no character");
    let small = |code: u32| match u8::try_from(code) {
        Ok(byte @ 0x80..) if rules.has_bytes => Unit::Byte(byte),
        _ => Unit::Code(code),
    };
    let character = |code: u32| {
        let is_known = char::from_u32(code).is_some() || rules.takes_halves && code <= 0xFFFF;
        if is_known { Ok(Unit::Code(code)) } else { Err(incomplete()) }
    };
    if let Some(code) = cursor.attempt(rules.octal) {
        return Ok(Some(vec![small(code)]));
    } else if let Some(code) = cursor.attempt(rules.control) {
        return Ok(Some(vec![Unit::Code(code)]));
    } else if rules.braces != Braces::None && cursor.eat("u{") {
        return braced(cursor, rules.braces)
            .ok_or_else(incomplete)?
            .into_iter()
            .map(character)
            .map(|unit| unit.map(Some))
            .collect();
    }
    let Some(&(_, least, most)) = rules.codes.iter().find(|code| code.0 == letter) else { return Ok(None) };
    match cursor.attempt(|cursor| cursor.next().and_then(|_| cursor.number(16, least, most))) {
        Some(code) if most == 2 => Ok(Some(vec![small(code)])),
        Some(code) => Ok(Some(vec![character(code)?])),
        None if rules.forgives_short_codes => Ok(None),
        None => {
            cursor.next();
            Err(incomplete())
        }
    }
}

/// Reads up to and past the `}`.
fn braced(cursor: &mut Cursor, rule: Braces) -> Option<Vec<u32>> {
    let inside = cursor.take_while(usize::MAX, |c| c.is_ascii_hexdigit() || " \t_".contains(c));
    let number = |digits: &str| {
        let is_short = rule == Braces::One || digits.len() <= 6;
        u32::from_str_radix(digits, 16).ok().filter(|_| is_short)
    };
    cursor.eat("}").then(|| match rule {
        Braces::Several => inside.split_whitespace().map(number).collect(),
        Braces::Underscored if !inside.starts_with('_') => Some(vec![number(&inside.replace('_', ""))?]),
        _ => Some(vec![number(&inside)?]),
    })?
}

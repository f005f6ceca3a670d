//! Writes one character so that an engine reads it literally and a person can see it.

use std::fmt::Write;

use crate::Syntax;
use rijk_dialect::{Algebra, CodeStyle, Dialect};

/// Whether `c` shows as something when it stands alone.
pub fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !c.is_whitespace() && c.escape_debug().len() == 1
}

/// Appends a character, with a backslash if it is one of `special` or of the dialect's own.
fn push_char(text: &mut String, code: u32, special: &str, dialect: &Dialect) {
    // Writing to a string cannot fail.
    let _ = match (char::from_u32(code), dialect.output.codes) {
        (Some(c), _) if special.contains(c) || dialect.output.special[0].contains(c) => write!(text, "\\{c}"),
        _ if code >= 0x80 && dialect.text.step.is_byte() => text.write_str(&dialect.by_number(code)),
        (Some(c), _) if c == ' ' || is_visible(c) => text.write_char(c),
        (Some('\n'), _) => text.write_str(r"\n"),
        (Some('\r'), _) => text.write_str(r"\r"),
        (Some('\t'), _) => text.write_str(r"\t"),
        (Some('\x0C'), _) => text.write_str(r"\f"),
        (_, style) if code < if style == CodeStyle::Ruby { 0x80 } else { 0x100 } => {
            write!(text, r"\x{code:02X}")
        }
        _ => text.write_str(&dialect.by_number(code)),
    };
}

/// A character outside brackets.
pub(super) fn literal(code: u32, syntax: Syntax) -> String {
    let mut text = String::new();
    push_char(&mut text, code, r"\.+*?()|[]{}^$", Dialect::of(syntax));
    text
}

/// Ranges as they stand inside brackets. A lone `-` goes last, where it needs no backslash.
pub(super) fn bracket_items(ranges: &[(u32, u32)], syntax: Syntax) -> String {
    const DASH: u32 = '-' as u32;
    let mut text = String::new();
    let mut has_dash = false;
    let dialect = Dialect::of(syntax);
    let algebra = dialect.classes.algebra;
    let special = format!(r"^\[]-{}", dialect.output.special[1]);
    let push = |text: &mut String, code| match code {
        // To .NET, an escaped dash is never the end of a range.
        DASH if algebra == Algebra::Subtraction => text.push_str(r"\x2D"),
        _ => push_char(text, code, &special[usize::from(!text.is_empty())..], dialect),
    };
    for &(first, last) in ranges {
        if last - first > 2 || last - first == 2 && first != DASH && last != DASH {
            push(&mut text, first);
            text.push('-');
            push(&mut text, last);
        } else {
            has_dash |= (first..=last).contains(&DASH);
            (first..=last).filter(|&code| code != DASH).for_each(|code| push(&mut text, code));
        }
    }
    text.extend(has_dash.then_some(if algebra == Algebra::Sets { r"\-" } else { "-" }));
    text
}

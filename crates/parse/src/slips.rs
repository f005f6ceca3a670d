//! Shapes in a pattern's text that betray another notation, though its own engine takes them.

use rijk_automata::{Message, Remedy, Setting, message};

use crate::Syntax;
use rijk_dialect::{Algebra, Dialect, Step};

/// What is probably meant otherwise than `syntax` reads it, with the remedy.
pub(crate) fn foreign_notation(text: &str, syntax: Syntax) -> Option<Message> {
    let dialect = Dialect::of(syntax);
    let has_other_subtraction =
        dialect.classes.has_escapes && dialect.classes.algebra != Algebra::Subtraction;
    Some(match syntax.bare() {
        Syntax::Bre if is_extended(text) => message![
            r"+, ?, |, ( ) and { } are plain characters in bre; write \+ and so on, or use ",
            Setting::Syntax.to(Syntax::Ere),
        ],
        Syntax::Ere if is_basic(text) => message![
            r"\| and \{ are plain characters in ere; drop the backslash, or use ",
            Setting::Syntax.to(Syntax::Bre),
        ],
        Syntax::Js if splits_character(text) => {
            message!["a class or a quantifier sees only half of an emoji in js; use ", Setting::Flags.to('u')]
        }
        _ if syntax.step() == Step::Utf8 && names_some_bytes(text) => message![
            "it names bytes beyond ASCII, and the answer is for texts in UTF-8; for any bytes, use ",
            Setting::Flags.to('b'),
        ],
        _ if text.contains('\x08') => {
            r"it has a backspace, which is what \b becomes in a string; write \\b there".into()
        }
        _ if has_bare_posix_class(text) => {
            "a POSIX class needs another pair of brackets, as in [[:alpha:]]".into()
        }
        _ if has_other_subtraction && has_subtraction(text) => {
            message!["-[…] subtracts from a class only with ", Setting::Syntax.to(Syntax::Dotnet)]
        }
        _ => return None,
    })
}

/// What follows each `sign` that has no backslash before it.
fn after_bare<'a>(text: &'a str, sign: &'a str) -> impl Iterator<Item = &'a str> {
    text.match_indices(sign)
        .filter(|(at, _)| !text[..*at].ends_with('\\'))
        .map(|(at, _)| &text[at + sign.len()..])
}

/// Whether the text starts with the numbers of a count, and then `closing`.
fn is_count(text: &str, closing: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
    rest.len() < text.len() && rest.starts_with(closing)
}

/// Whether a basic expression has the shapes of an extended one: `[0-9]+`, `a{2}` or `(a|b)`.
fn is_extended(text: &str) -> bool {
    ["]+", "]?", r"\w+", r"\s+", ".+"].iter().any(|shape| text.contains(shape))
        || after_bare(text, "{").any(|rest| is_count(rest, "}"))
        || ["(", "|", ")"].iter().all(|sign| after_bare(text, sign).next().is_some())
}

/// Whether an extended expression has the shapes of a basic one: `a\{2\}` or `cat\|dog`.
fn is_basic(text: &str) -> bool {
    let joins_words = text.match_indices(r"\|").any(|(at, _)| {
        text[..at].ends_with(char::is_alphabetic) && text[at + 2..].starts_with(char::is_alphabetic)
    });
    joins_words && after_bare(text, "|").next().is_none()
        || text.split(r"\{").skip(1).any(|rest| is_count(rest, r"\}"))
}

/// Whether a character of two UTF-16 units stands in a class or before a quantifier.
fn splits_character(text: &str) -> bool {
    let mut in_class = false;
    let mut previous = ' ';
    text.chars().any(|c| {
        if previous != '\\' && (c == '[' || c == ']') {
            in_class = c == '[';
        }
        std::mem::replace(&mut previous, c).len_utf16() == 2 && (in_class || "]*+?{".contains(c))
    })
}

/// Whether there is an escape for a byte beyond ASCII, other than at an end of a range that has them all.
fn names_some_bytes(text: &str) -> bool {
    let text = text.to_ascii_lowercase().replace(['{', '}'], "");
    let text = text.replace(r"\x80-\xff", "").replace(r"\x7f-\xff", "");
    let is_high = |rest: &str| match rest.as_bytes() {
        [b'x', b'8' | b'9' | b'a'..=b'f', digit, ..] => digit.is_ascii_hexdigit(),
        [b'2' | b'3', b'0'..=b'7', b'0'..=b'7', ..] => true,
        _ => false,
    };
    after_bare(&text, r"\").any(is_high)
}

fn has_bare_posix_class(text: &str) -> bool {
    let is_bare = |name| text.find(&format!("[:{name}:]")).is_some_and(|at| !text[..at].contains('['));
    text.contains(":]")
        && ["alnum", "alpha", "digit", "lower", "punct", "space", "upper", "xdigit"].iter().any(is_bare)
}

/// Whether there is something like `[a-z-[aeiou]]`.
fn has_subtraction(text: &str) -> bool {
    let is_last_in_class = |rest: &str| {
        let end = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "-_".contains(c));
        end.len() < rest.len() && end.starts_with("]]")
    };
    text.contains("]]") && after_bare(text, "-[").any(is_last_in_class) && !text.contains("--[")
}

/// The remedies for a text that was copied from a string with its escapes, if it seems so.
pub(crate) fn doubled_backslashes(text: &str) -> Option<Message> {
    has_doubled_backslashes(text).then(|| {
        let halve = Remedy::Replace {
            span: 0..text.len(),
            text: text.replace(r"\\", r"\"),
            words: "halve them".into(),
        };
        message![halve, ", or give the string with its quotes and ", Setting::Literal]
    })
}

/// Whether every backslash is doubled, and some pair comes before what an escape would go on with.
pub(crate) fn has_doubled_backslashes(text: &str) -> bool {
    if !text.contains(r"\\") {
        return false;
    }
    let parts: Vec<&str> = text.split(r"\\").collect();
    let goes_on = |(index, rest): (usize, &&str)| {
        let mut chars = rest.chars();
        let next_part = parts.get(index + 1).and_then(|next| next.chars().next());
        match (chars.next(), chars.next()) {
            // `\\.` alone is the usual way to say "any escaped character", and `\\[nt]` some of them.
            (Some('.'), next) => next.is_some_and(char::is_alphanumeric),
            (Some('['), _) => next_part == Some(']') && rest.contains(['(', '*', '+']) && !rest.contains(']'),
            (Some('('), _) => next_part == Some(')') && !rest.contains(['|', '?', ')']),
            (Some('$'), next) => next.is_some_and(|c| !")|".contains(c)),
            (Some('p'), next) => next == Some('{'),
            (Some(letter), next) => "bdswDSW".contains(letter) && !next.is_some_and(char::is_alphanumeric),
            (None, _) => false,
        }
    };
    parts.iter().all(|part| !part.contains('\\')) && parts.iter().enumerate().skip(1).any(goes_on)
}

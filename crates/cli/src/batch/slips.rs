//! Keys that look like a slip of the hand. An unknown key is ignored, so `"serach"` would silently change the answer.

use rijk::WarningKind;
use serde_json::Value;

use crate::session::Session;

const REQUEST_KEYS: &[&str] = &[
    "op",
    "a",
    "b",
    "of",
    "id",
    "syntax",
    "flags",
    "literal",
    "search",
    "call",
    "by",
    "alphabet",
    "to",
    "file",
    "words",
    "limit",
    "max_length",
    "sample",
    "length",
    "seed",
    "readable",
    "method",
    "construction",
    "minimize",
    "as",
    "keep",
    "lookaround",
    "shortest",
];

const INPUT_KEYS: &[&str] = &[
    "pattern", "file", "op", "of", "syntax", "flags", "literal", "search", "call", "from", "as_meant",
    "start", "final",
];

/// A shorter key is one slip from too many words that are meant as they stand: `"c"`, `"no"`, `"idx"`.
const SHORTEST_CHECKED: usize = 4;

/// Warns of the slips in a request and in its inputs.
pub(super) fn check(request: &Value, session: &Session) {
    check_object(request, REQUEST_KEYS, session);
}

/// The JSON parser has bounded the depth.
fn check_object(object: &Value, known: &[&str], session: &Session) {
    for (key, value) in object.as_object().into_iter().flatten() {
        match key.as_str() {
            key if !known.contains(&key) => {
                if let Some(meant) = meant(key, known, object) {
                    session.warn(WarningKind::Usage, format!("the key {key:?} is ignored; is it {meant:?}?"));
                }
            }
            "a" | "b" => check_object(value, INPUT_KEYS, session),
            "of" => value
                .as_array()
                .into_iter()
                .flatten()
                .for_each(|input| check_object(input, INPUT_KEYS, session)),
            _ => {}
        }
    }
}

/// The known key that `key` is one slip from. If the object has that one too, its author knows the spelling.
fn meant<'a>(key: &str, known: &[&'a str], object: &Value) -> Option<&'a str> {
    known.iter().copied().find(|known| {
        known.len() >= SHORTEST_CHECKED && is_one_slip(key, known) && object.get(known).is_none()
    })
}

/// Whether one insertion, deletion, substitution or swap of neighbours turns one text into the other.
fn is_one_slip(a: &str, b: &str) -> bool {
    let shared: usize = a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum();
    let [a, b] = [&a[shared..], &b[shared..]];
    let is_swap = || {
        a.chars().nth(1) == b.chars().next()
            && a.chars().next() == b.chars().nth(1)
            && after(a, 2) == after(b, 2)
    };
    a != b && (after(a, 1) == b || a == after(b, 1) || after(a, 1) == after(b, 1) || is_swap())
}

/// The text without its first `count` characters.
fn after(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or("", |(at, _)| &text[at..])
}

//! The text that a [`Regex`] displays as, is parsed from and is serialized as.

use std::fmt;
use std::str::FromStr;

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Limits, Result};

use crate::{Manner, Pattern, Regex, Syntax, parse, print_in};

/// What comes first where Rust's syntax will not do. No pattern in that syntax begins so.
const PREFIXES: [(&str, Syntax, &str); 3] = [
    ("(?textbook)", Syntax::Textbook, ""),
    ("(?js)", Syntax::Js, ""),
    ("(?textbook x)", Syntax::Textbook, "x"),
];

/// Printing may take this much memory, which is enough for the longest pattern that can be parsed.
const MOST_BYTES: usize = 1 << 30;

fn text(regex: &Regex) -> Result<String> {
    let is_read = || SymbolSet::union_all(&regex.atoms().collect::<Vec<_>>()) == *regex.alphabet().codes();
    if regex.has_complement() && !is_read() {
        return Err(Error::unsupported("its complement is over symbols that its text would lack"));
    }
    let (prefix, syntax, _) = match () {
        () if regex.is_extended() => PREFIXES[2],
        () if regex.has_names() => PREFIXES[0],
        () if regex.has_halves() => PREFIXES[1],
        () => ("", Syntax::Rust, ""),
    };
    let manner = Manner { lookaround: true, ..Manner::default() };
    let text = print_in(regex, syntax, Some(manner), &Limits::default().max_memory(MOST_BYTES))?;
    Ok(prefix.to_owned() + &text)
}

/// In Rust's syntax with lookaround added, which `parse` takes back to the same language. A regex with symbols that are names is in
/// textbook notation after `(?textbook)`, an extended one after `(?textbook x)`, and one that reads UTF-16 units is JavaScript's after `(?js)`.
///
/// One that has no text, or one of many megabytes, shows as `(?unprintable: ` and the reason, which does
/// not parse. [`print`](crate::print()) takes a syntax and limits, and gives an error instead.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&text(self).unwrap_or_else(|error| format!("(?unprintable: {error})")))
    }
}

/// Reads Rust's syntax, or whatever a regex displays as, under the default limits.
impl FromStr for Regex {
    type Err = Error;
    fn from_str(text: &str) -> Result<Regex> {
        let Some((prefix, syntax, flags)) =
            PREFIXES.into_iter().find(|(prefix, ..)| text.starts_with(prefix))
        else {
            return parse(text, &Limits::default());
        };
        let pattern = Pattern::new(&text[prefix.len()..]).syntax(syntax).flags(flags);
        parse(pattern, &Limits::default()).map_err(|error| match error.span() {
            Some(span) => error.in_pattern(text, prefix.len() + span.start..prefix.len() + span.end),
            None => error,
        })
    }
}

/// As the string that it displays as. That keeps its language, and not its alphabet.
#[cfg(feature = "serde")]
impl serde::Serialize for Regex {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(&text(self).map_err(serde::ser::Error::custom)?)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Regex {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Regex, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

//! A diagnostic as JSON, in the one shape that all fronts give it. Each adds the message in its own words.

use std::ops::Range;

use rijk::{Diagnostic, Error, ErrorKind, Message, Remedy};
use serde_json::{Map, Value, json};

/// The error of a wrong file or argument.
pub fn bad_input(cause: impl Into<Message>) -> Error {
    Error::saying(ErrorKind::Input, cause)
}

/// What a front counts the places of a text in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Code points, as Python does.
    Character,
    /// Code units, as JavaScript does.
    Utf16,
}

impl Unit {
    /// Where these bytes of a text are.
    pub fn span(self, text: &str, bytes: &Range<usize>) -> Range<usize> {
        let place =
            |byte| text.char_indices().take_while(|&(at, _)| at < byte).map(|(_, c)| self.width(c)).sum();
        place(bytes.start)..place(bytes.end)
    }

    pub(crate) fn width(self, c: char) -> usize {
        if self == Unit::Utf16 { c.len_utf16() } else { 1 }
    }
}

/// An object with `kind`, and with `input`, `file`, `line`, `span` and `remedies` where it has them.
///
/// A regex inside a file has no span and no edits, as they would be in a text that the user cannot tell.
pub fn diagnostic_json(said: &Diagnostic, unit: Unit) -> Value {
    let span = said.pattern().zip(said.span()).map(|(text, bytes)| span_json(unit.span(text, &bytes)));
    let remedies: Vec<Value> = said.remedies().filter_map(|remedy| remedy_json(remedy, said, unit)).collect();
    let fields = [
        ("kind", Some(said.kind().into())),
        ("input", said.input().map(Value::from)),
        ("file", said.file().map(Value::from)),
        ("line", said.line().map(Value::from)),
        ("span", span),
        ("remedies", (!remedies.is_empty()).then(|| remedies.into())),
    ];
    fields.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

/// One remedy of `said`: `{"set":{"syntax":"js"}}`, or `{"replace":{"start":1,"end":2},"with":"x"}`.
///
/// A switch is set to `true`, and a value that is left to the user is `null`.
pub fn remedy_json(remedy: &Remedy, said: &Diagnostic, unit: Unit) -> Option<Value> {
    match remedy {
        Remedy::Set(settings) => {
            let entries = settings.iter().map(|(setting, value)| {
                let value = if setting.is_switch() { true.into() } else { json!(value) };
                (setting.name().to_owned(), value)
            });
            Some(json!({ "set": entries.collect::<Map<_, _>>() }))
        }
        Remedy::Replace { span, text, .. } => {
            Some(json!({ "replace": span_json(unit.span(said.pattern()?, span)), "with": text }))
        }
        _ => None,
    }
}

fn span_json(span: Range<usize>) -> Value {
    json!({ "start": span.start, "end": span.end })
}

//! Small pieces of text and JSON that several commands share.

use std::fmt::Debug;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use rijk::{Error, ErrorKind, LambdaNfa, StateId, Symbol, Word};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// An error, with its remedies as flags.
pub fn error(error: &Error) -> String {
    error.diagnostic().render(flags)
}

/// A remedy as it is typed.
pub fn flags(remedy: &rijk::Remedy) -> String {
    let rijk::Remedy::Set(settings) = remedy else { return remedy.to_string() };
    let flag = |(setting, value): &(rijk::Setting, Option<String>)| {
        let name = format!("--{}", setting.name().replace('_', "-"));
        value.iter().fold(name, |name, value| format!("{name} {value}"))
    };
    settings.iter().map(flag).collect::<Vec<_>>().join(" ")
}

pub fn error_json(failure: &Error) -> Value {
    let kind = match failure.kind() {
        ErrorKind::Syntax => "syntax",
        ErrorKind::Unsupported => "unsupported",
        ErrorKind::Limit(_) => "limit",
        _ => "input",
    };
    json!({ "kind": kind, "message": error(failure) })
}

/// A word as a string, or as an array if it is over an alphabet that `has_names`.
pub fn word_json(word: &Word, has_names: bool) -> Value {
    match word.to_text().filter(|_| !has_names) {
        Some(text) => text.into(),
        None => word.symbols().iter().map(Symbol::to_string).collect(),
    }
}

pub fn word(word: &Word) -> String {
    if word.is_empty() { "\"\" (the empty word)".to_owned() } else { word.to_string() }
}

pub fn states(nfa: &LambdaNfa, states: &[StateId]) -> String {
    let names: Vec<_> = states.iter().map(|&state| nfa.state_name(state)).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}

pub fn no_such_state(name: &str) -> Error {
    crate::status::bad_input(format!("there is no state {name:?}"))
}

/// Rows of cells, lined up.
pub fn columns<R: AsRef<[String]>>(rows: &[R]) -> String {
    let count = rows.iter().map(|row| row.as_ref().len()).max().unwrap_or(0);
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.as_ref().get(column))
            .map(|cell: &String| cell.width().min(60))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(width).collect();
    let pad = |(cell, width): (&String, &usize)| {
        format!("{cell}{}", " ".repeat(2 + width.saturating_sub(cell.width())))
    };
    rows.iter()
        .map(|row| row.as_ref().iter().zip(&widths).map(pad).collect::<String>().trim_end().to_owned() + "\n")
        .collect()
}

/// Parses by [`FromStr`], and lists the names of `all` in the help and the completions.
pub fn choice<T: Copy + FromStr<Err = Error> + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> Choice<T> {
    Choice { all, name, help: None }
}

#[derive(Clone)]
pub struct Choice<T: 'static> {
    all: &'static [T],
    name: fn(T) -> &'static str,
    pub help: Option<fn(T) -> &'static str>,
}

impl<T: Copy + Debug + FromStr<Err = Error> + Send + Sync + 'static> TypedValueParser for Choice<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        str::parse::<T>.parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let value = |&option: &T| {
            self.help
                .into_iter()
                .fold(PossibleValue::new((self.name)(option)), |value, help| value.help(help(option)))
        };
        Some(Box::new(self.all.iter().map(value)))
    }
}

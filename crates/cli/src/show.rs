//! Small pieces of text and JSON that several commands share.

use std::fmt::Debug;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use rijk::{Diagnostic, Error, LambdaNfa, Remedy, Setting, StateId, Symbol, Word};
use rijk_jobs::{Unit, bad_input};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// An error, with its remedies as flags.
pub fn error(error: &Error) -> String {
    error.diagnostic().render(flags)
}

/// A remedy as it is typed.
pub fn flags(remedy: &Remedy) -> String {
    let Remedy::Set(settings) = remedy else { return remedy.to_string() };
    let flag = |(setting, value): &(Setting, Option<String>)| {
        let name = format!("--{}", setting.name().replace('_', "-"));
        match value {
            None => name,
            // By itself, it would be taken for another flag.
            Some(value) if value.starts_with('-') => format!("{name}={}", quoted(value)),
            Some(value) => format!("{name} {}", quoted(value)),
        }
    };
    settings.iter().map(flag).collect::<Vec<_>>().join(" ")
}

/// As one word of a POSIX shell.
fn quoted(value: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "_-+,./:@".contains(c);
    match !value.is_empty() && value.chars().all(is_safe) {
        true => value.to_owned(),
        false => format!("'{}'", value.replace('\'', r"'\''")),
    }
}

pub fn error_json(failure: &Error) -> Value {
    diagnostic_json(failure.diagnostic(), &error(failure))
}

pub fn diagnostic_json(said: &Diagnostic, message: &str) -> Value {
    let mut all = json!({ "kind": said.kind(), "message": message });
    if let (Some(all), Value::Object(data)) =
        (all.as_object_mut(), rijk_jobs::diagnostic_json(said, Unit::Character))
    {
        all.extend(data);
    }
    all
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

/// A name from a file, with each control character as its escape. Raw, it could drive a terminal.
pub fn visible(name: &str) -> String {
    escaped(name, "")
}

/// The same for a text of several lines.
pub fn visible_lines(text: &str) -> String {
    escaped(text, "\n\t")
}

fn escaped(text: &str, kept: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() && !kept.contains(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

pub fn states(nfa: &LambdaNfa, states: &[StateId]) -> String {
    let names: Vec<_> = states.iter().map(|&state| visible(&nfa.state_name(state))).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}

pub fn no_such_state(name: &str) -> Error {
    bad_input(format!("there is no state {name:?}"))
}

/// About what a piece of output takes until it is written: its string, and its copy in the whole text.
pub fn held_bytes(text: &str) -> usize {
    /// A string's header, its allocation's, and its padding in a table.
    const OVERHEAD: usize = 64;
    const COPIES: usize = 2;
    OVERHEAD + COPIES * text.len()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remedy_can_be_pasted_into_a_shell() {
        let both = Remedy::Set(vec![(Setting::Literal, None), (Setting::Syntax, Some("js".to_owned()))]);
        assert_eq!(flags(&both), "--literal --syntax js");
        assert_eq!(flags(&Setting::Starts.to("q' $0")), r"--start 'q'\'' $0'");
        assert_eq!(flags(&Setting::Finals.to("-1")), "--final=-1");
    }
}

//! The alternatives on the right of an arrow.

use std::collections::BTreeSet;

use rijk_automata::{Error, Result, Symbol};
use rustc_hash::FxHashSet;

use super::Item;
use crate::Context;
use crate::labels::{class, class_length, is_lambda, quoted_length, unescape, unquote};

/// The variables of a grammar, as they are written on the left sides.
pub(super) struct Variables<'a> {
    written: FxHashSet<&'a str>,
    lengths: BTreeSet<usize>,
    /// The `q` of each `q0`.
    stems: FxHashSet<&'a str>,
}

/// The items up to the next bar.
#[derive(Default)]
pub(super) struct Alternative {
    /// `None` if it derives nothing.
    pub items: Option<Vec<Item>>,
    /// The length of its text.
    pub length: usize,
    /// A terminal that was probably meant as an operator.
    pub suspect: Option<char>,
}

pub(super) fn variable_name(written: &str) -> String {
    written
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
        .map_or(written.to_owned(), |name| unescape(name).into_owned())
}

fn stem(name: &str) -> Option<&str> {
    Some(name.trim_end_matches(|c: char| c.is_ascii_digit()))
        .filter(|stem| !stem.is_empty() && stem.len() < name.len())
}

fn terminal(symbol: impl Into<Symbol>) -> Item {
    Item::Terminal([symbol].into_iter().collect())
}

impl<'a> Variables<'a> {
    pub fn new(written: FxHashSet<&'a str>) -> Variables<'a> {
        let (lengths, stems) = (
            written.iter().map(|name| name.len()).collect(),
            written.iter().filter_map(|name| stem(name)).collect(),
        );
        Variables { written, lengths, stems }
    }

    pub fn contains(&self, written: &str) -> bool {
        self.written.contains(written)
    }

    pub fn alternative(&self, text: &str, context: &Context) -> Result<Alternative> {
        let (mut items, mut rest, mut derives, mut suspect) = (Vec::new(), text.trim_start(), true, None);
        if rest.is_empty() || rest.starts_with('|') {
            return Err(Error::input("an alternative is empty; the empty word is λ or eps"));
        }
        let mut starts_word = true;
        while let Some(c) = rest.chars().next().filter(|&c| c != '|') {
            context
                .meter
                .tick(16 + self.lengths.len() + if "[\"<".contains(c) { rest.len() / 16 } else { 0 })?;
            context.meter.memory(items.len() * 256)?;
            let word = if starts_word {
                rest.split(|c: char| c.is_whitespace() || c == '|').next().unwrap_or_default()
            } else {
                ""
            };
            let length = match self.item(rest, word)? {
                Some((item, length)) => {
                    items.extend(item);
                    length
                }
                None if "∅φϕ".contains(c) => {
                    derives = false;
                    c.len_utf8()
                }
                None => {
                    suspect = suspect.or("()*;#'\\?".contains(c).then_some(c));
                    items.push(terminal(if c == '␣' { ' ' } else { c }));
                    c.len_utf8()
                }
            };
            (starts_word, rest) =
                (rest[length..].starts_with(char::is_whitespace), rest[length..].trim_start());
        }
        Ok(Alternative { items: derives.then_some(items), length: text.len() - rest.len(), suspect })
    }

    /// What `text` starts with and its length, unless that is one plain character. λ is no item.
    /// `word` is the text up to the next blank, if a blank came before it.
    fn item(&self, text: &str, word: &str) -> Result<Option<(Option<Item>, usize)>> {
        let first = &text[..text.chars().next().map_or(0, char::len_utf8)];
        let variable = self
            .lengths
            .iter()
            .rev()
            .filter_map(|&length| text.get(..length))
            .find(|name| self.contains(name));
        let in_apostrophes = text
            .strip_prefix('\'')
            .and_then(|rest| rest.chars().next().filter(|c| rest[c.len_utf8()..].starts_with('\'')));
        let bracketed = text
            .starts_with('<')
            .then(|| text.find(['>', '|']).filter(|&at| at > 1 && text[at..].starts_with('>')))
            .flatten();
        let undefined = |name: &str| {
            Error::input(format!(
                "the variable {name} has no rule; terminals that look like one go in double quotes"
            ))
        };
        Ok(Some(if let Some(length) = quoted_length(text) {
            ((length > 2).then(|| terminal(unquote(&text[..length]).as_ref())), length)
        } else if let Some(c) = in_apostrophes {
            (Some(terminal(c)), 2 + c.len_utf8())
        } else if let Some(length) = class_length(text) {
            (Some(Item::Terminal(class(&text[..length])?)), length)
        } else if stem(word).is_some_and(|stem| self.stems.contains(stem)) && !self.contains(word) {
            return Err(undefined(word));
        } else if let Some(name) = variable {
            (Some(Item::Variable(variable_name(name))), name.len())
        } else if let Some(lambda) =
            [word, first].into_iter().find(|part| is_lambda(part.trim_start_matches('\\')))
        {
            (None, lambda.len())
        } else if let Some(end) = bracketed {
            return Err(undefined(&text[..=end]));
        } else if first.starts_with(char::is_uppercase) {
            return Err(undefined(first));
        } else {
            return Ok(None);
        }))
    }
}

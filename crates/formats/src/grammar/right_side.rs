//! The alternatives on the right of an arrow.

use std::collections::BTreeSet;

use rijk_automata::{Error, Result, Setting, Symbol, message};
use rustc_hash::FxHashSet;

use super::rules::Item;
use crate::context::Context;
use crate::labels::{class, class_length, quoted_length, unescape, unquote};
use crate::lookalikes::{Intent, evident_intent, is_lambda, may_be_one};

/// What separates alternatives: the bar, and the signs that a formula editor puts for it.
const BARS: &str = "|∣│¦";

/// What some people put between alternatives, and at the end of a rule.
const LIKE_BARS: &str = "/,+";
const LIKE_ENDS: &str = ".;";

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
    /// The sign after it, unless it is the last.
    pub bar: Option<char>,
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

    pub fn alternative(&self, text: &str, line: usize, context: &mut Context) -> Result<Alternative> {
        let (mut items, mut rest, mut derives, as_meant) =
            (Vec::new(), text.trim_start(), true, context.options.as_meant);
        let is_bar = |c: char| BARS.contains(c) || as_meant && LIKE_BARS.contains(c);
        if rest.is_empty() || rest.starts_with(is_bar) {
            return Err(Error::input("an alternative is empty; the empty word is λ or eps"));
        }
        // A lookalike of λ counts only where λ would stand: alone.
        let whole = rest[..rest.find(is_bar).unwrap_or(rest.len())].trim_end();
        let is_alone = whole.chars().count() == 1 && may_be_one(whole);
        if is_alone {
            context.saw(whole, || line);
        }
        if whole.len() > 2
            && evident_intent(whole) == Some(Intent::Lambda)
            && whole.is_ascii()
            && !is_lambda(whole)
            && !self.contains(whole)
        {
            match as_meant {
                true => rest = rest[whole.len()..].trim_start(),
                false => context.warn(
                    || line,
                    message![
                        format!("`{whole}` is read letter by letter; "),
                        Setting::AsMeant,
                        " reads it as λ"
                    ],
                ),
            }
        }
        let mut starts_word = true;
        while let Some(c) = rest.chars().next().filter(|&c| !is_bar(c)) {
            context
                .meter
                .tick(16 + self.lengths.len() + if "[\"<".contains(c) { rest.len() / 16 } else { 0 })?;
            context.meter.memory(items.len() * 256)?;
            let word = if starts_word {
                rest.split(|c: char| c.is_whitespace() || is_bar(c)).next().unwrap_or_default()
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
                None if as_meant && LIKE_ENDS.contains(c) && rest.len() == 1 => 1,
                None => {
                    let remedy = match c {
                        _ if LIKE_BARS.contains(c) => Some(message![Setting::AsMeant, " reads it as |"]),
                        _ if LIKE_ENDS.contains(c) && rest.len() == 1 => {
                            Some(message![Setting::AsMeant, " drops it"])
                        }
                        _ if is_alone && !"*#".contains(c) => None,
                        _ => (c.is_ascii_punctuation() && "()*;#'\\?{}^".contains(c)
                            || !c.is_ascii() && may_be_one(&c.to_string()))
                        .then(|| message!["put it in double quotes if that is meant"]),
                    };
                    remedy.into_iter().for_each(|remedy| {
                        context.warn(|| line, message![format!("`{c}` is read as a terminal; "), remedy])
                    });
                    items.push(terminal(if c == '␣' { ' ' } else { c }));
                    c.len_utf8()
                }
            };
            (starts_word, rest) =
                (rest[length..].starts_with(char::is_whitespace), rest[length..].trim_start());
        }
        Ok(Alternative {
            items: derives.then_some(items),
            length: text.len() - rest.len(),
            bar: rest.chars().next(),
        })
    }

    /// The `q2` that ends an alternative such as `aq2`, in a grammar whose variables are `q0` and `q1`.
    fn numbered_like_a_variable<'t>(&self, text: &'t str) -> Option<&'t str> {
        const LONGEST: usize = 16;
        let end = text.bytes().take(LONGEST).position(|byte| !byte.is_ascii_alphanumeric());
        let name = &text[..end.or((text.len() <= LONGEST).then_some(text.len()))?];
        self.stems.contains(stem(name)?).then_some(name)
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
        } else if let Some(name) = self.numbered_like_a_variable(text) {
            return Err(undefined(name));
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

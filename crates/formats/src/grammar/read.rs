//! The text of a grammar. A variable is whatever stands on the left of some arrow.

use std::collections::BTreeSet;

use rijk_automata::{Alphabet, Error, Result, Symbol};
use rustc_hash::FxHashSet;

use super::{ALPHABET, Item, Rule, automaton};
use crate::labels::{class, class_length, is_lambda, parse_label, quoted_length, unescape, unquote};
use crate::{Context, Parsed};

const ARROWS: [&str; 6] = ["→", "⟶", "-->", "->", "::=", "=>"];

/// The two sides of a rule, if the line is one.
fn sides(line: &str) -> Option<(&str, &str)> {
    let skip = if line.starts_with('<') { line.find('>').unwrap_or(0) } else { 0 };
    let (at, arrow) = ARROWS
        .iter()
        .filter_map(|arrow| Some((skip + line[skip..].find(arrow)?, arrow)))
        .min_by_key(|found| found.0)?;
    Some((line[..at].trim(), &line[at + arrow.len()..]))
}

pub(crate) fn is_rule(line: &str) -> bool {
    sides(line).is_some_and(|(left, _)| left.starts_with(|c: char| c.is_alphabetic() || c == '<'))
}

/// A title may stand above the rules, but a rule whose arrow was lost, `S ? aT`, must not pass for one.
fn is_title(line: &str) -> bool {
    let has_sign =
        line.split_whitespace().nth(1).is_some_and(|word| !word.starts_with(char::is_alphanumeric));
    !line.contains('|')
        && (!has_sign || line.split_whitespace().next().is_some_and(|word| word.chars().count() > 3))
}

fn variable_name(written: &str) -> String {
    written
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
        .map_or(written.to_owned(), |name| unescape(name).into_owned())
}

struct Variables<'a> {
    written: FxHashSet<&'a str>,
    lengths: BTreeSet<usize>,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (mut lines, mut declared): (Vec<(usize, &str, &str)>, _) = (Vec::new(), Alphabet::default());
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        context.meter.tick(line.len())?;
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        match (sides(line), lines.last()) {
            _ if line.starts_with(ALPHABET) => {
                declared = parse_label(&line[ALPHABET.len()..]).map_err(|e| e.at_line(number))?.symbols
            }
            _ if line.is_empty() || line.starts_with('#') || line.starts_with("//") => {}
            (_, Some(&(_, left, _))) if line.starts_with('|') => lines.push((number, left, &line[1..])),
            (Some(("", _)), _) => return fail("this rule has no left side"),
            (Some((left, _)), _) if !left.starts_with('<') && left.contains(char::is_whitespace) => {
                return fail(&format!("the rule `{line}` needs one variable on its left side"));
            }
            (Some((left, right)), _) => lines.push((number, left, right)),
            (None, None) if is_title(line) => {}
            (None, _) => return fail("this line has no arrow; write a rule as `S -> aS | b`"),
        }
    }
    let written: FxHashSet<&str> = lines.iter().map(|line| line.1).collect();
    let variables = Variables { lengths: written.iter().map(|name| name.len()).collect(), written };
    let mut rules = Vec::new();
    for &(line, left, mut rest) in &lines {
        // In `aS → …` the left side could pass for one long name, were S not a variable itself.
        if let Some(shorter) = left.strip_prefix(char::is_lowercase)
            && shorter.starts_with(char::is_uppercase)
            && variables.written.contains(shorter)
        {
            let cause =
                format!("the rule `{left} →{rest}` has more than the variable {shorter} on its left side");
            return Err(Error::input(cause).at_line(line));
        }
        loop {
            let (right, length) =
                alternative(rest, &variables, context).map_err(|error| error.at_line(line))?;
            if rest[..length].trim() == "?" {
                context.warn_of_question_mark(line);
            }
            rules.push(Rule {
                line,
                text: format!("{left} → {}", rest[..length].trim()),
                left: variable_name(left),
                right,
            });
            let Some(more) = rest.get(length + 1..) else { break };
            rest = more;
        }
    }
    let mut builder = automaton(&rules, context)?;
    builder.declare(&declared);
    context.build(builder)
}

/// The items up to the next bar, and the length of their text.
fn alternative(text: &str, variables: &Variables, context: &Context) -> Result<(Option<Vec<Item>>, usize)> {
    let (mut items, mut rest, mut derives, mut is_blank) = (Vec::new(), text.trim_start(), true, true);
    while let Some(c) = rest.chars().next().filter(|&c| c != '|') {
        context.meter.tick(16 + if c == '[' || c == '"' { rest.len() / 16 } else { 0 })?;
        context.meter.memory(items.len() * 256)?;
        let terminal = |symbol: Symbol| Some(Item::Terminal([symbol].into_iter().collect()));
        let word = if is_blank {
            rest.split(|c: char| c.is_whitespace() || c == '|').next().unwrap_or_default()
        } else {
            ""
        };
        let variable = variables
            .lengths
            .iter()
            .rev()
            .filter_map(|&n| rest.get(..n))
            .find(|name| variables.written.contains(name));
        let (item, length) = if let Some(length) = quoted_length(rest) {
            (terminal(unquote(&rest[..length]).as_ref().into()), length)
        } else if let Some(length) = class_length(rest) {
            (Some(Item::Terminal(class(&rest[..length])?)), length)
        } else if let Some(name) = variable {
            (Some(Item::Variable(variable_name(name))), name.len())
        } else if is_lambda(word) {
            (None, word.len())
        } else if c.is_uppercase() && !is_lambda(&c.to_string()) {
            return Err(Error::input(format!(
                "the variable {c} has no rule; write \"{c}\" in quotes if it is a terminal"
            )));
        } else {
            derives &= c != '∅';
            let is_symbol = c != '∅' && !is_lambda(&c.to_string());
            (terminal(if c == '␣' { ' ' } else { c }.into()).filter(|_| is_symbol), c.len_utf8())
        };
        items.extend(item);
        (rest, is_blank) = (rest[length..].trim_start(), false);
    }
    if is_blank {
        return Err(Error::input("an alternative is empty; the empty word is λ or eps"));
    }
    Ok((derives.then_some(items), text.len() - rest.len()))
}

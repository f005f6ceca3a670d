//! The text of a grammar. A variable is whatever stands on the left of some arrow.

use rijk_automata::{Alphabet, Error, Result};

use super::right_side::{Alternative, Variables, variable_name};
use super::rules::{MARKING, Rule, automaton};
use super::write::ALPHABET;
use crate::context::{Context, Parsed};
use crate::declarations::{Key, declarations};
use crate::labels::parse_label;
use crate::sample::{Confidence, Sample, is_comment, without_number};

const ARROWS: [&str; 6] = ["→", "⟶", "-->", "->", "::=", "=>"];

/// The two sides of a rule, if the line is one.
fn sides(line: &str) -> Option<(&str, &str)> {
    let line = without_number(line);
    let skip = if line.starts_with('<') { line.find('>').unwrap_or(0) } else { 0 };
    let (at, arrow) = ARROWS
        .iter()
        .filter_map(|arrow| Some((skip + line[skip..].find(arrow)?, arrow)))
        .min_by_key(|found| found.0)?;
    Some((line[..at].trim(), &line[at + arrow.len()..]))
}

/// Whether a right side has an arrow that is no part of a name.
fn has_arrow(right: &str) -> bool {
    let outside = |(index, part)| {
        if index == 0 { part } else { str::split_once(part, '>').map_or(part, |(_, after)| after) }
    };
    let mut parts = right.split('<').enumerate().map(outside);
    !right.contains('"') && parts.any(|part: &str| part.contains(" -> ") || part.contains(" → "))
}

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let is_rule = |line: &str| {
        sides(line).is_some_and(|(left, _)| left.starts_with(|c: char| c.is_alphabetic() || c == '<'))
    };
    Confidence::Likely.when(sample.count(is_rule) > 0)
}

/// The start symbol that a line declares, as in `Start symbol: S` or `G = (V, T, P, S)`.
fn start_symbol(line: &str) -> Option<&str> {
    let in_tuple = || {
        line.split_once('=')?
            .1
            .trim()
            .strip_prefix('(')?
            .strip_suffix(')')?
            .rsplit(',')
            .map(str::trim)
            .find(|&part| part != "P" && part != "R")
    };
    let declared = declarations(line).into_iter().flatten().find(|declaration| declaration.key == Key::Start);
    declared.and_then(|declaration| declaration.names().pop()).or_else(in_tuple)
}

/// A title may stand above the rules, but a rule whose arrow was lost, `S ? aT`, must not pass for one.
fn is_title(line: &str) -> bool {
    let has_sign =
        line.split_whitespace().nth(1).is_some_and(|word| !word.starts_with(char::is_alphanumeric));
    !line.contains('|')
        && (!has_sign || line.split_whitespace().next().is_some_and(|word| word.chars().count() > 3))
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let mut lines: Vec<(usize, &str, &str)> = Vec::new();
    let mut declared = Alphabet::default();
    let mut start = None;
    let mut titles = Vec::new();
    for (number, line) in (1..).zip(text.lines().map(|line| without_number(line.trim()))) {
        context.meter.tick(line.len())?;
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        match (sides(line), lines.last()) {
            _ if line.starts_with(ALPHABET) => {
                declared = parse_label(&line[ALPHABET.len()..]).map_err(|e| e.at_line(number))?.symbols
            }
            _ if line.is_empty() || is_comment(line) => {}
            (None, _) if start_symbol(line).is_some() => {
                start = start_symbol(line).map(|name| (number, name))
            }
            (_, Some(&(_, left, _))) if line.starts_with('|') => lines.push((number, left, &line[1..])),
            (Some(("", _)), _) => return fail("this rule has no left side"),
            (Some((left, _)), _) if !left.starts_with('<') && left.contains(char::is_whitespace) => {
                return fail(&format!("the rule `{line}` needs one variable on its left side"));
            }
            (Some((_, right)), _) if has_arrow(right) => {
                return fail("this line has two arrows; put each variable's rule on a line of its own");
            }
            (Some((left, right)), _) => lines.push((number, left, right)),
            (None, None) if is_title(line) || declarations(line).is_some() => titles.push((number, line)),
            (None, _) => return fail("this line has no arrow; write a rule as `S -> aS | b`"),
        }
    }
    let variables = Variables::new(lines.iter().map(|line| line.1).collect());
    titles.into_iter().for_each(|(line, title)| context.skip(line, title, |word| variables.contains(word)));
    if let Some((line, name)) = start.filter(|(_, name)| !variables.contains(name) && !lines.is_empty()) {
        return Err(Error::input(format!("the start symbol {name} has no rule")).at_line(line));
    }
    let mut rules = Vec::new();
    for &(line, left, mut rest) in &lines {
        // In `aS → …` the left side could pass for one long name, were S not a variable itself.
        if let Some(shorter) = left.strip_prefix(char::is_lowercase)
            && shorter.starts_with(char::is_uppercase)
            && variables.contains(shorter)
        {
            let cause =
                format!("the rule `{left} →{rest}` has more than the variable {shorter} on its left side");
            return Err(Error::input(cause).at_line(line));
        }
        loop {
            let Alternative { items: right, length, bar } =
                variables.alternative(rest, line, context).map_err(|error| error.at_line(line))?;
            rules.push(Rule {
                line,
                text: format!("{left} → {}", rest[..length].trim()),
                left: variable_name(left),
                right,
            });
            let Some(bar) = bar else { break };
            rest = &rest[length + bar.len_utf8()..];
        }
    }
    let mut builder = automaton(&rules, start.map(|(_, name)| variable_name(name)).as_deref(), context)?;
    builder.declare(&declared);
    context.build(builder, MARKING)
}

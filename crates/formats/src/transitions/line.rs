//! The ways in which courses write one transition.

use crate::declarations::outer_commas;
use crate::labels::{quoted_length, split_list};
use crate::sample::without_number;

/// A longer spelling comes before its suffix.
const ARROWS: [&str; 9] = ["-->", "->", "=>", "→", "⟶", "↦", "⇒", "=", ">"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// `δ(p,a) = q`, `p,a -> q` or `p -a-> q`, which nothing but a transition looks like.
    Distinct,
    /// `p -> q a`, which could be a rule of a grammar.
    Arrow,
    /// `p a q`, which could be a row of a table, or a title.
    Triple,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition<'a> {
    pub form: Form,
    pub source: &'a str,
    /// What it reads, and where it leads. In the last two forms a file may have them the other way round.
    pub parts: [&'a str; 2],
}

/// The transitions of a line, if it has nothing else.
pub(super) fn transitions(line: &str) -> Option<Vec<Transition<'_>>> {
    let line = line.trim().trim_end_matches([',', ';', '.']);
    let line = line.strip_prefix("- ").or_else(|| line.strip_prefix("• ")).unwrap_or(line);
    let line = without_number(line);
    let several = pieces(line)
        .filter(|pieces| pieces.len() > 1)
        .and_then(|pieces| pieces.into_iter().map(one).collect());
    let is_closed = |one: &Transition| one.source.matches('(').count() == one.source.matches(')').count();
    several.or_else(|| Some(vec![one(line)?])).filter(|all: &Vec<_>| all.iter().all(is_closed))
}

/// Cuts a line before each `δ(`, or else at each comma between parenthesized triples, or at each semicolon.
fn pieces(line: &str) -> Option<Vec<&str>> {
    let mut cuts: Vec<usize> = line.match_indices("δ(").map(|(at, _)| at).filter(|&at| at > 0).collect();
    if cuts.is_empty() {
        let is_cut = |&at: &usize| {
            line[at..].starts_with(';')
                || line.starts_with('(') && line[at + 1..].trim_start().starts_with('(')
        };
        cuts = outer_commas(line).filter(is_cut).collect();
    }
    let starts = [0].into_iter().chain(cuts.iter().copied());
    let ends = cuts.iter().copied().chain([line.len()]);
    Some(starts.zip(ends).map(|(start, end)| line[start..end].trim_matches([',', ';', ' ', '\t'])).collect())
}

fn one(text: &str) -> Option<Transition<'_>> {
    // A variable in angle brackets belongs to a grammar.
    if text.starts_with('<') {
        return None;
    }
    let Some((left, right)) = around_arrow(text).filter(|_| !text.starts_with('|')) else {
        return triple(text);
    };
    let distinct =
        |source, label, target| Some(Transition { form: Form::Distinct, source, parts: [label, target] });
    if let Some((source, label)) = arguments(left) {
        return distinct(source, label, right).filter(|_| !right.is_empty());
    } else if !is_word(left) || is_right_side_of_a_rule(right) {
        return None;
    }
    if let Some((label, target)) =
        around_arrow(right).filter(|(_, target)| is_word(target) && !target.starts_with('"'))
    {
        return distinct(left, label, target);
    }
    let (target, rest) = right.split_at(
        right
            .find([' ', '\t', ':', ','])
            .filter(|_| !right.starts_with('{'))
            .or_else(|| Some(right.find('}')? + 1))?,
    );
    let rest = rest.trim();
    let introduced =
        [":", "on ", "with ", "via ", "by "].iter().find_map(|word| rest.strip_prefix(word)).map(str::trim);
    match introduced.or_else(|| enclosed(rest)) {
        Some(label) => distinct(left, label, target).filter(|_| !label.is_empty()),
        None => {
            let label = rest.trim_start_matches(',').trim();
            let is_label =
                !label.is_empty() && split_list(label).into_iter().all(is_word) && !label.contains('|');
            is_label.then_some(Transition { form: Form::Arrow, source: left, parts: [label, target] })
        }
    }
}

fn is_right_side_of_a_rule(text: &str) -> bool {
    text.starts_with(['"', '[', '<']) || text.contains(" | ") || text.contains(" <")
}

/// The two sides of the first arrow that has something before it. One at the very start marks a state.
fn around_arrow(text: &str) -> Option<(&str, &str)> {
    let start = text.len() - text.trim_start_matches(['-', '>', '→', '*', ' ']).len();
    // A quoted symbol or an argument may be an arrow's sign itself.
    let start = text
        .find(')')
        .filter(|&end| {
            text[..end].contains(['(']) && !text[..end].contains("->") && !text[..end].contains('→')
        })
        .map_or(start, |end| end.max(start));
    let found = ARROWS.iter().filter_map(|arrow| Some((start + text[start..].find(arrow)?, arrow.len())));
    // A lone `>` after a `<` closes a name such as `<p,q>`.
    let found = found.filter(|&(at, _)| !text[at..].starts_with('>') || !text[..at].contains('<'));
    let (at, length) = found.min_by_key(|&(at, _)| at)?;
    Some((text[..at].trim(), text[at + length..].trim()))
}

/// The state and the label before an arrow: `δ(p, a)`, `(p, a)`, `p, a`, `p a`, `p:a` or `p -a`.
fn arguments(text: &str) -> Option<(&str, &str)> {
    let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
    let is_function =
        |name: &str| name.len() < 16 && name.trim().chars().all(|c| c.is_alphabetic() || "\\∂_".contains(c));
    if let Some((_, inner)) = call.filter(|(name, _)| is_function(name)) {
        let comma = outer_commas(inner).next()?;
        return Some((inner[..comma].trim(), inner[comma + 1..].trim()))
            .filter(|(source, label)| !source.is_empty() && !label.is_empty());
    }
    let name_start = text.len() - text.trim_start_matches(['-', '>', '→', '*', ' ']).len();
    let (source, rest) =
        text.split_at(name_start + text[name_start..].find([' ', '\t', ',', ':', '-', '—', '–', '─'])?);
    let rest = rest.trim();
    let label = match rest.strip_prefix([',', ':']) {
        Some(label) => label.trim(),
        None if rest.len() > 1 && rest.starts_with(['-', '—', '–', '─']) => {
            let label = rest.trim_matches(['-', '—', '–', '─']).trim();
            enclosed(label).unwrap_or(label)
        }
        None => rest.strip_prefix("on ").unwrap_or(rest),
    };
    (!label.is_empty() && split_list(label).into_iter().all(is_word)).then_some((source, label))
}

/// A label in parentheses or brackets. Brackets with a dash or a caret are a class.
fn enclosed(text: &str) -> Option<&str> {
    let round = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let square = || text.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.contains(['-', '^']));
    round.or_else(square).map(|inner| inner.trim().trim_start_matches("label=").trim_matches('"'))
}

fn is_word(text: &str) -> bool {
    let name = text.trim_start_matches(['-', '>', '→', '*', ' ']);
    !text.is_empty() && (!name.contains(char::is_whitespace) || quoted_length(text) == Some(text.len()))
}

/// `p a q`, `p,a,q`, `(p, a, q)` or `((p, a), q)`.
fn triple(text: &str) -> Option<Transition<'_>> {
    let text = text.trim_matches(['|', ' ']);
    let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    if let Some((pair, target)) =
        inner.split_once("),").filter(|_| text.starts_with("((") && outer_commas(inner).count() == 1)
    {
        let (source, label) = arguments(&inner[..=pair.len()])?;
        return Some(Transition { form: Form::Distinct, source, parts: [label, target.trim()] });
    }
    let by_commas = || {
        let cuts: Vec<usize> = outer_commas(inner).take(3).collect();
        let [first, second] = cuts[..] else { return None };
        Some(vec![&inner[..first], &inner[first + 1..second], &inner[second + 1..]])
    };
    let by_blanks = || {
        let mut rest = inner.trim();
        let next = || {
            let blank =
                || rest.find(|c: char| c.is_whitespace() || c == '{').filter(|_| !rest.starts_with('{'));
            let quoted =
                quoted_length(rest).filter(|&end| !rest[end..].starts_with(|c: char| !c.is_whitespace()));
            let (word, after) = rest.split_at(quoted.or_else(blank).unwrap_or(rest.len()));
            rest = after.trim_start();
            Some(word).filter(|word| !word.is_empty())
        };
        Some(std::iter::from_fn(next).take(4).collect())
    };
    let by_bars = || Some(inner.split('|').take(4).collect());
    [
        by_bars(),
        by_blanks().filter(|words: &Vec<&str>| {
            !words.iter().any(|word| word.len() > 1 && word.ends_with([',', ';']))
        }),
        by_commas(),
    ]
    .into_iter()
    .flatten()
    .find_map(|fields: Vec<&str>| {
        let [source, label, target] = <[&str; 3]>::try_from(fields).ok()?.map(str::trim);
        let is_target = is_word(target) || target.starts_with('{');
        (is_word(source) && is_word(label) && is_target).then_some(Transition {
            form: Form::Triple,
            source,
            parts: [label, target],
        })
    })
}

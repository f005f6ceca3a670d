//! The lines in which a course gives the parts of a 5-tuple: `Start: q0`, `F = {q1, q2}`, `Σ = {a, b}`.

use crate::labels::split_list;
use crate::marks::is_no_move;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    States,
    Alphabet,
    Start,
    /// The `q0` of `M = (Q, Σ, δ, q0, F)`, which is the start's name unless another line says what it stands for.
    StartLetter,
    Final,
    Transitions,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Declaration<'a> {
    pub key: Key,
    pub value: &'a str,
}

impl<'a> Declaration<'a> {
    /// The names that it lists, with commas or blanks between them.
    pub fn names(&self) -> Vec<&'a str> {
        let value = self.value.trim_end_matches(['.', ',', ';']).trim();
        let inner = [('{', '}'), ('[', ']')]
            .into_iter()
            .find_map(|(open, close)| value.strip_prefix(open)?.strip_suffix(close));
        let inner = inner
            .filter(|inner| self.key != Key::Alphabet || value.starts_with('{') || inner.contains(','))
            .unwrap_or(value);
        let words = |item: &'a str| {
            if item.starts_with(['"', '(']) { vec![item] } else { item.split_whitespace().collect() }
        };
        let names = split_list(inner).into_iter().flat_map(words).filter(|&name| name != "and");
        if is_no_move(value) { Vec::new() } else { names.collect() }
    }
}

/// The part that some words name, such as `Accepting states` or `Start state (q0)`.
pub(crate) fn key_in_words(text: &str) -> Option<Key> {
    const FILLERS: [&str; 9] = ["the", "set", "of", "s", "is", "function", "relation", "symbol", "input"];
    let is_prose =
        text.len() <= 64 && text.chars().all(|c| c.is_alphanumeric() || " \t#:?*()/-_.".contains(c));
    let text = is_prose.then(|| text.to_lowercase())?;
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut words: Vec<&str> =
        words.filter(|word| !FILLERS.contains(word) || text.trim() == "input").collect();
    // The textbook's letter may follow, as in `Final states F`.
    words.pop_if(|last| {
        text.contains(' ') && ["q", "f", "σ", "δ", "q0", "q₀"].contains(last) && !text.starts_with(*last)
    });
    let is_marked =
        words.len() > 1 && words.pop_if(|last| ["state", "states", "variable"].contains(last)).is_some();
    match words[..] {
        ["start" | "starts" | "starting" | "initial" | "initials" | "init"] => Some(Key::Start),
        ["final" | "finals" | "accept" | "accepts" | "accepting" | "acceptance" | "end"] => Some(Key::Final),
        ["final" | "accept" | "accepting", "final" | "accept" | "accepting"] => Some(Key::Final),
        _ if is_marked => None,
        ["states"] => Some(Key::States),
        ["alphabet" | "symbols" | "sigma" | "inputs" | "input"] => Some(Key::Alphabet),
        ["transition" | "transitions" | "delta" | "edges" | "moves"] => Some(Key::Transitions),
        _ => None,
    }
}

/// The part that a textbook's letter names. Textbooks use `S` for both the states and the start.
fn key_in_letters(text: &str, value: &str) -> Option<Key> {
    match text {
        "S" if value.contains(',') => Some(Key::States),
        "Q" | "K" => Some(Key::States),
        "Σ" | "∑" | "E" => Some(Key::Alphabet),
        "q0" | "q₀" | "q_0" | "Q0" | "Q₀" | "s0" | "s₀" | "s" | "S" | "I" | "qs" => Some(Key::Start),
        "F" | "A" | "Qf" | "Q_f" | "qf" => Some(Key::Final),
        "δ" | "Δ" | "∂" => Some(Key::Transitions),
        _ => None,
    }
}

/// The declarations that make up a line, if it is nothing else.
pub(crate) fn declarations(line: &str) -> Option<Vec<Declaration<'_>>> {
    let line = line.trim().trim_start_matches(['•', '#']).trim_start();
    let line = line
        .strip_prefix("- ")
        .or_else(|| line.strip_prefix("* ").filter(|rest| rest.contains([':', '='])))
        .unwrap_or(line);
    if line.starts_with('|')
        || !line.contains([':', '=']) && !line.contains(" is ") && !line.contains(" are ")
    {
        return None;
    }
    tuple(line).or_else(|| several(line)).or_else(|| Some(vec![one(line)?]))
}

/// Several declarations may share a line, but a comma also separates the names in one.
fn several(mut rest: &str) -> Option<Vec<Declaration<'_>>> {
    let mut found = Vec::new();
    while let Some(end) = outer_commas(rest).take(64).find(|&at| one(&rest[at + 1..]).is_some()) {
        found.push(one(&rest[..end]).filter(|_| found.len() < 5)?);
        rest = &rest[end + 1..];
    }
    found.push(one(rest)?);
    Some(found)
}

fn one(text: &str) -> Option<Declaration<'_>> {
    let text = text.trim();
    let plain = |part: &str| part.trim_matches(['*', '`', '$', ' ', '\t']).to_owned();
    if let Some(at) = text.find([':', '=']).filter(|&at| at < 64 && !text[at + 1..].starts_with(['>', ':'])) {
        let left = plain(&text[..at]);
        let value = text[at + 1..].trim_start_matches("**").trim();
        let in_letters = key_in_letters(&left, value)
            .filter(|&key| text[at..].starts_with('=') || value.starts_with('{') || key == Key::Transitions);
        let key = in_letters.or_else(|| key_in_words(&left).filter(|_| !left.contains(',')))?;
        // `Start state: q0 = p` names the part twice.
        let value = value
            .split_once('=')
            .filter(|(letter, _)| key_in_letters(letter.trim(), "") == Some(key))
            .map_or(value, |both| both.1.trim());
        return Some(Declaration { key, value });
    }
    let (left, right) =
        text.split_once(" is ").or_else(|| text.split_once(" are ")).filter(|_| !text.contains("  "))?;
    let (key, value) = key_in_words(left)
        .map(|key| (key, right))
        .or_else(|| Some((key_in_words(right.trim_start_matches("a ").trim_start_matches("an "))?, left)))?;
    matches!(key, Key::Start | Key::Final).then_some(Declaration { key, value: value.trim() })
}

/// `M = ({p, q}, {a, b}, δ, p, {q})`. A part that is only a letter is declared elsewhere.
fn tuple(line: &str) -> Option<Vec<Declaration<'_>>> {
    let (name, value) = line.split_once('=')?;
    let inner =
        value.trim().trim_end_matches(['.', ':', ',']).trim_end_matches("where").trim_end_matches([' ', ',']);
    let inner =
        inner.strip_prefix(['(', '⟨', '<'])?.strip_suffix([')', '⟩', '>']).filter(|_| !name.contains('('))?;
    let mut cuts: Vec<usize> = outer_commas(inner).take(5).collect();
    cuts.push(inner.len());
    let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
    let parts: Vec<&str> = starts.zip(&cuts).map(|(start, &end)| inner[start..end].trim()).collect();
    let [states, alphabet, third, fourth, fifth] = parts[..] else { return None };
    // Textbooks differ on where δ stands.
    let is_delta = |part: &str| {
        ["δ", "Δ", "∂", "d", "T"].contains(&part) || key_in_words(part) == Some(Key::Transitions)
    };
    let (start, finals) = match () {
        () if is_delta(fifth) => (third, fourth),
        () if is_delta(fourth) => (third, fifth),
        () => (fourth, fifth),
    };
    let is_spelled_out = [states, finals].iter().any(|part| part.starts_with('{'));
    let start = (if is_spelled_out { Key::Start } else { Key::StartLetter }, start);
    let all = [(Key::States, states), (Key::Alphabet, alphabet), start, (Key::Final, finals)];
    let given = all.into_iter().filter(|&(key, value)| value.starts_with('{') || key == start.0);
    Some(given.map(|(key, value)| Declaration { key, value }).collect())
}

/// The offsets of the commas and semicolons that are outside all brackets.
pub(crate) fn outer_commas(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        depth += i32::from(b"({[".contains(&byte)) - i32::from(b")}]".contains(&byte));
        (depth == 0 && b",;".contains(&byte)).then_some(at)
    })
}

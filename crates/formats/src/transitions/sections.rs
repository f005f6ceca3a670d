//! The parts of a 5-tuple under headings, or on bare lines in their usual order.

use rustc_hash::FxHashSet;

use super::line::{Transition, transitions};
use crate::declarations::{Declaration, Key, key_in_words};
use crate::marks::is_no_move;

/// The part whose name stands alone on a line, so that the next lines are its value.
pub(super) fn heading(line: &str) -> Option<Key> {
    const MOST_BYTES: usize = 64;
    let name = (line.len() <= MOST_BYTES).then(|| line.trim_matches(['#', '*', ':', ' ']).to_lowercase())?;
    // In `final q` the last word is a value.
    let is_prose =
        name.split(' ').all(|word| word == "of" || word.len() > 2 && word.chars().all(char::is_alphabetic));
    let is_alone =
        line.starts_with('#') || line.ends_with(':') || !line.contains([' ', ':', '=']) || is_prose;
    let key = match name.as_str() {
        "state" => Key::States,
        "input symbol" | "symbol" => Key::Alphabet,
        _ => key_in_words(line)
            .or_else(|| key_in_words(name.strip_prefix("state ")?).filter(|&key| key == Key::Transitions))?,
    };
    is_alone.then_some(key)
}

/// Whether a line closes a section, in a file that closes each.
pub(super) fn is_end(line: &str) -> bool {
    line.eq_ignore_ascii_case("end")
}

/// In such a file, `p, S, F` declares a state that is the start and final.
pub(super) fn flagged_state(line: &str) -> Option<Vec<Declaration<'_>>> {
    let (name, flags) = line.split_once([',', ' '])?;
    let key = |flag| match flag {
        "S" => Some(Key::Start),
        "F" => Some(Key::Final),
        _ => None,
    };
    let keys = flags.split([',', ' ']).filter(|flag| !flag.is_empty()).map(key);
    [Some(Key::States)]
        .into_iter()
        .chain(keys)
        .map(|key| Some(Declaration { key: key?, value: name }))
        .collect()
}

/// Four lines with no names: the states, the alphabet, the start and the final states. The last two may follow the
/// transitions. They are taken for that only if every transition keeps to them.
pub(super) fn bare_header<'a>(lines: &[(usize, &'a str)]) -> Option<[(usize, Declaration<'a>); 4]> {
    let count = Some(lines.len()).filter(|&count| count > 4)?;
    let fit = |(places, body): ([usize; 4], std::ops::Range<usize>)| {
        let keys = [Key::States, Key::Alphabet, Key::Start, Key::Final];
        let header: [_; 4] = std::array::from_fn(|at| {
            (lines[places[at]].0, Declaration { key: keys[at], value: lines[places[at]].1 })
        });
        let [states, symbols, starts, finals] =
            header.map(|(_, own)| own.names().into_iter().collect::<FxHashSet<_>>());
        let is_state = |name: &str| {
            name.trim_matches(['{', '}']).split(',').all(|name| states.contains(name.trim()))
                || is_no_move(name)
        };
        let is_symbol = |name: &str| symbols.contains(name) || crate::lookalikes::is_lambda(name);
        let keeps = |own: &Transition| {
            let [first, second] = own.parts;
            states.contains(own.source)
                && (is_symbol(first) && is_state(second) || is_state(first) && is_symbol(second))
        };
        let has_parts = starts.len() == 1 && starts.is_subset(&states) && finals.is_subset(&states);
        (has_parts
            && lines[body].iter().all(|(_, line)| transitions(line).is_some_and(|all| all.iter().all(keeps))))
        .then_some(header)
    };
    let orders = [
        ([0, 1, 2, 3], 4..count),
        ([0, 1, count - 2, count - 1], 2..count - 2),
        ([0, 1, 3, 2], 4..count),
        ([1, 0, 2, 3], 4..count),
    ];
    orders.into_iter().find_map(fit)
}

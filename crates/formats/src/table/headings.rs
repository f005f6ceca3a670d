//! What a column's heading and cells say that it is for.

use super::cells::Row;
use crate::declarations::{Key, key_in_words};
use crate::marks::{emphasized, is_no_move, marks};

/// The symbol in a heading such as `Input = 0`, `δ(q,0)` or `Next state for input 0`.
pub(super) fn symbol_of(heading: &str) -> &str {
    const LEADS: [&str; 10] = ["input", "symbol", "on", "for", "next", "read", "reads", "with", "if", "when"];
    let heading = emphasized(heading).filter(|_| !heading.starts_with('(')).unwrap_or(heading);
    if !heading.starts_with(char::is_alphabetic) {
        return heading;
    }
    let call = heading.strip_suffix(')').and_then(|call| call.split_once('('));
    let in_call =
        call.map(|(_, arguments)| arguments.split_once(',').map_or(arguments, |(_, symbol)| symbol));
    let after_sign = || heading.split_once(['=', ':']).map(|(_, symbol)| symbol);
    let in_prose = || {
        let (words, last) = heading.rsplit_once(' ')?;
        words.split(' ').any(|word| LEADS.iter().any(|lead| lead.eq_ignore_ascii_case(word))).then_some(last)
    };
    let Some(symbol) =
        in_call.or_else(after_sign).or_else(in_prose).map(str::trim).filter(|symbol| !symbol.is_empty())
    else {
        return heading;
    };
    let symbol = if symbol.len() > 1 && symbol.contains('=') { symbol_of(symbol) } else { symbol };
    symbol.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(symbol)
}

/// Whether a heading names the start states or the final ones.
pub(super) fn flag_of(heading: &str) -> Option<Key> {
    let key = match heading.trim_matches(['*', '?', ' ']) {
        "F" => Some(Key::Final),
        words => key_in_words(words),
    };
    key.filter(|key| matches!(key, Key::Start | Key::Final))
}

/// Whether a cell says yes or no.
pub(super) fn answer(cell: &str) -> Option<bool> {
    let cell = cell.trim_matches(['*', ' ']).to_lowercase().chars().take(16).collect::<String>()
        + if cell == "*" { "x" } else { "" };
    match cell.as_str() {
        "yes" | "y" | "true" | "t" | "1" | "x" | "+" | "✓" | "✔" | "✅" | "√" | "•" => Some(true),
        "no" | "n" | "false" | "0" | "✗" | "✘" | "❌" | "reject" | "rejecting" => Some(false),
        other if is_no_move(other) => Some(false),
        other => (marks(other).name.is_empty() || other != "f" && flag_of(other).is_some()).then_some(true),
    }
}

/// Whether each of these cells is blank or made of marks, such as `->*`.
pub(super) fn has_only_marks(rows: &[Row], column: usize) -> bool {
    rows.iter().all(|row| row.cells.get(column).is_some_and(|cell| marks(cell).name.is_empty()))
}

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

/// Turns a column such as `Type`, with `start` and `final` in its cells, into one of marks that has no heading.
pub(super) fn mark_roles(header: &mut Row, rows: &mut [Row]) {
    let mark = |word: &str| match key_in_words(word) {
        Some(Key::Start) => Some("→"),
        Some(Key::Final) => Some("*"),
        _ => ["and", "state", "normal", "regular", "intermediate", "none", "dead", "trap", "reject"]
            .contains(&word)
            .then_some(""),
    };
    let marks = |cell: &str| {
        let cell = cell.to_lowercase().replace("non-", "non");
        let words = cell
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty() && !word.starts_with("non"));
        words.map(mark).collect::<Option<String>>().filter(|_| !cell.contains(char::is_numeric))
    };
    let is_role = |heading: &String| {
        ["type", "state type", "kind", "role", "status"].contains(&heading.to_lowercase().as_str())
    };
    let is_full = rows.iter().all(|row| row.cells.len() == header.cells.len());
    let Some(column) = header.cells.iter().position(is_role).filter(|_| is_full) else { return };
    let all: Option<Vec<String>> = rows.iter().map(|row| marks(&row.cells[column])).collect();
    if let Some(all) = all.filter(|all| all.iter().any(|marks| !marks.is_empty())) {
        header.cells[column].clear();
        rows.iter_mut().zip(all).for_each(|(row, marks)| row.cells[column] = marks);
    }
}

/// Whether each of these cells is blank or made of marks, such as `->*`.
pub(super) fn has_only_marks(rows: &[Row], column: usize) -> bool {
    rows.iter().all(|row| row.cells.get(column).is_some_and(|cell| marks(cell).name.is_empty()))
}

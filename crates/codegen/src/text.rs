//! Text that both languages share: comments, tables and templates.

use rijk_matcher::ByteDfa;
use rijk_thompson::{Input, Source};

/// A comment shows this many characters of a pattern.
const MOST_SHOWN: usize = 1000;

const ENTRIES_PER_LINE: usize = 32;

/// One line for a `//` comment. It never ends in a backslash or a trigraph, which in C would take in the next line.
pub(crate) fn describe(input: Input) -> String {
    let (text, options) = match input.source() {
        Source::Pattern(pattern) => (pattern.text(), pattern.options()),
        Source::Regex(_) => return "a regex".to_owned(),
        Source::Automaton(_) => return "an automaton".to_owned(),
    };
    let cut = if text.chars().nth(MOST_SHOWN).is_some() { "..." } else { "" };
    let options = if options.is_empty() { options } else { format!(" ({})", visible(options.chars())) };
    format!("`{}`{cut}{options}", visible(text.chars().take(MOST_SHOWN)))
}

/// In printable ASCII, so that no line ends in it, no compiler minds its encoding, and it reads as it runs.
fn visible(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if matches!(c, ' '..='~') { c.to_string() } else { format!("\\x{{{:X}}}", u32::from(c)) })
        .collect()
}

/// The entries of an array, with a new line for each row.
pub(crate) fn entries<T: ToString>(entries: &[T], row: usize) -> String {
    let line = |part: &[T]| format!("    {},", part.iter().map(T::to_string).collect::<Vec<_>>().join(", "));
    entries.chunks(row).flat_map(|row| row.chunks(ENTRIES_PER_LINE)).map(line).collect::<Vec<_>>().join("\n")
}

/// What the templates need to know of a table. `bits` makes the name of an unsigned type.
pub(crate) fn table_fields(table: &ByteDfa, bits: impl Fn(u32) -> String) -> Vec<(&'static str, String)> {
    let greatest = table.rows().iter().copied().fold(table.start(), u32::max);
    let width = [8, 16].into_iter().find(|width| greatest >> width == 0).unwrap_or(32);
    // The doomed runs are in different states that reject, except for the newest.
    let most_doomed = table.states().filter(|&state| !table.accepts(state)).count();
    vec![
        ("CLASSES", entries(table.classes(), ENTRIES_PER_LINE)),
        ("ROWS", entries(table.rows(), table.stride())),
        ("ENTRIES", table.rows().len().to_string()),
        ("STATES", table.state_count().to_string()),
        ("STATE", bits(width)),
        ("START", table.start().to_string()),
        ("VERDICT", (table.stride() - 1).to_string()),
        ("UNCERTAIN", (table.last_certain() + 1).to_string()),
        ("MOST_DOOMED", most_doomed.to_string()),
        ("LAST_RULE", table.context().map_or(0, |(_, last_rule)| last_rule).to_string()),
        ("HISTORY", table.context().map_or(0, |(history, _)| history).to_string()),
    ]
}

/// Adds the parts of a template that differ for rules in context. Each has a name, its plain form, and that other.
pub(crate) fn add_variants(
    fields: &mut Vec<(&'static str, String)>,
    table: &ByteDfa,
    parts: &[[&'static str; 3]],
) {
    for &[name, plain, in_context] in parts {
        fields.push((name, fill(if table.context().is_some() { in_context } else { plain }, fields)));
    }
}

/// Replaces each `@NAME@`. It takes one pass, so nothing in a value is ever replaced.
pub(crate) fn fill(template: &str, fields: &[(&str, String)]) -> String {
    let value =
        |name: &str| &fields.iter().find(|(own, _)| *own == name).expect("the template names a field").1;
    template
        .split('@')
        .enumerate()
        .map(|(index, part)| if index % 2 == 0 { part } else { value(part) })
        .collect()
}

/// A byte as a character literal of either language, after `prefix`, or else in hexadecimal.
pub(crate) fn byte(byte: u8, prefix: &str) -> String {
    match byte {
        b'\t' | b'\n' | b'\r' | b'\'' | b'\\' => format!("{prefix}'{}'", byte.escape_ascii()),
        b' '..=b'~' => format!("{prefix}'{}'", char::from(byte)),
        _ => format!("0x{byte:02X}"),
    }
}

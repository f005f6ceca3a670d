//! Cuts a text into rows of cells, for each separator that people use.

use rijk_automata::Result;
use rijk_automata::raw::Meter;

use super::UNREACHABLE;
use crate::labels::quoted_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Bars,
    Byte(u8),
    Spaces,
}

impl Separator {
    /// Those that occur in `text`, the less likely to be there by chance first.
    pub fn candidates(text: &str) -> impl Iterator<Item = Separator> + '_ {
        let all = [
            Separator::Bars,
            Separator::Byte(b'\t'),
            Separator::Byte(b';'),
            Separator::Byte(b','),
            Separator::Spaces,
        ];
        all.into_iter().filter(|separator| match separator {
            Separator::Bars => text.contains('|'),
            Separator::Byte(byte) => text.as_bytes().contains(byte),
            Separator::Spaces => true,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether it is words with single spaces between them, as a title is.
    pub is_prose: bool,
}

/// The rows that are not empty.
pub(super) fn rows(text: &str, separator: Separator, meter: &Meter) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (line, content) in (1..).zip(text.lines()) {
        meter.tick(8 + content.len())?;
        let mut cells = match separator {
            Separator::Bars => between_bars(content),
            Separator::Byte(byte) => delimited(content, byte),
            Separator::Spaces => between_spaces(content),
        };
        if cells.last().is_some_and(|last| last == UNREACHABLE) {
            cells.pop();
            cells.extend((separator != Separator::Spaces).then(String::new));
        }
        let is_ruler = content.contains("---") && content.chars().all(|c| "-=+|: \t".contains(c));
        if !is_ruler && !content.starts_with("```") && cells.iter().any(|cell| !cell.is_empty()) {
            let is_prose = separator == Separator::Spaces
                && !content.starts_with(' ')
                && !content.trim_end().contains("  ");
            rows.push(Row { line, cells, is_prose });
        }
    }
    Ok(rows)
}

fn between_bars(line: &str) -> Vec<String> {
    let line = line.trim().replace(r"\|", "\0").replace('`', "").replace(r"\*", "*");
    let inner = line.strip_prefix('|').unwrap_or(&line);
    inner.strip_suffix('|').unwrap_or(inner).split('|').map(|cell| cell.trim().replace('\0', "|")).collect()
}

fn delimited(line: &str, delimiter: u8) -> Vec<String> {
    let mut fields: Vec<String> = if line.contains('"') {
        let mut builder = csv::ReaderBuilder::new();
        // People type a blank after the separator, which would hide an opening quote.
        let tight = line.replace(&format!("{} \"", delimiter as char), &format!("{}\"", delimiter as char));
        let tight = if line.contains("\"\"") { line } else { tight.trim_start_matches(' ') };
        let mut reader = builder
            .has_headers(false)
            .delimiter(delimiter)
            .buffer_capacity(256)
            .from_reader(tight.as_bytes());
        reader
            .records()
            .flatten()
            .flat_map(|record| record.iter().map(str::to_owned).collect::<Vec<_>>())
            .collect()
    } else {
        line.split(delimiter as char).map(str::to_owned).collect()
    };
    // A set that was typed without quotes has been cut at its commas.
    fields.dedup_by(|next, open| {
        let is_open = delimiter != b'\t'
            && open.trim_start().starts_with('{')
            && open.trim().len() > 1
            && !open.trim_end().ends_with(['}', '\'']);
        if is_open {
            open.push(',');
            open.push_str(next);
        }
        is_open
    });
    fields.iter().map(|field| field.trim().to_owned()).collect()
}

/// Blanks inside quotes and braces, after a comma, and after a state's marks do not end a cell.
fn between_spaces(line: &str) -> Vec<String> {
    let (mut cells, mut rest) = (Vec::<String>::new(), line.trim());
    let mut may_close = true;
    while !rest.is_empty() {
        let (mut end, mut in_braces) = (0, false);
        while let Some(c) = rest[end..].chars().next().filter(|c| in_braces || !c.is_whitespace()) {
            // A brace in a class opens no set.
            let closing = (c == '"' || c == '{' && !rest.starts_with('[')) && may_close;
            let quoted = closing.then(|| quoted_length(&rest[end..])).flatten();
            in_braces = c != '}' && (in_braces || closing && c == '{' && rest[end..].contains('}'));
            may_close &= !closing || quoted.is_some() || in_braces;
            end += quoted.unwrap_or(c.len_utf8());
        }
        let is_first = cells.len() == 1;
        match cells.last_mut() {
            Some(last)
                if last.len() > 1 && last.ends_with(',')
                    || is_first && super::shape::marks(last).name.is_empty() =>
            {
                last.push(' ');
                last.push_str(&rest[..end]);
            }
            _ => cells.push(rest[..end].to_owned()),
        }
        rest = rest[end..].trim_start();
    }
    cells
}

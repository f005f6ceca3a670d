//! Cuts a text into rows of cells, for each separator that people use.

use std::ops::Range;

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use unicode_width::UnicodeWidthStr;

use crate::labels::quoted_length;
use crate::marks::marks;

/// The note at the end of a row that no word leads to.
pub(super) const UNREACHABLE: &str = "(unreachable)";

const BOX_BARS: [char; 4] = ['│', '┃', '║', '¦'];

/// Whether a text starts as the tables do that we write. Their headings are always symbols.
pub(super) fn is_ours(text: &str) -> bool {
    ["δ  ", "δ,", "δ\t", "| δ "].iter().any(|corner| text.starts_with(corner))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Bars,
    Byte(u8),
    Spaces,
    /// Two or more spaces, so that a heading can have words.
    Gaps,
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
            Separator::Gaps,
        ];
        all.into_iter().filter(|separator| match separator {
            Separator::Bars => text.contains('|') || text.contains(BOX_BARS),
            Separator::Gaps => !is_ours(text) && text.contains("  "),
            Separator::Byte(byte) => text.as_bytes().contains(byte),
            Separator::Spaces => true,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Where each cell stands in its line, if spaces separate them; otherwise nothing.
    pub spans: Vec<Range<usize>>,
    /// Whether it is words with single spaces between them, as a title is.
    pub is_prose: bool,
    /// With tabs, where a cell seems to stand depends on the editor.
    pub has_tabs: bool,
}

/// The rows that are not empty.
pub(super) fn rows(text: &str, separator: Separator, meter: &Meter) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let has_boxes = !is_ours(text) && text.contains(is_box);
    for (line, content) in (1..).zip(text.lines()) {
        let unboxed = has_boxes.then(|| content.replace(BOX_BARS, "|").replace(is_box, "-"));
        let content = unboxed.as_deref().unwrap_or(content);
        meter.tick(8 + content.len())?;
        let (mut cells, mut spans) = match separator {
            Separator::Bars => (between_bars(content), Vec::new()),
            Separator::Byte(byte) => (delimited(content, byte), Vec::new()),
            Separator::Spaces => between_spaces(content),
            Separator::Gaps => (
                content
                    .split("  ")
                    .map(str::trim)
                    .filter(|cell| !cell.is_empty())
                    .map(str::to_owned)
                    .collect(),
                Vec::new(),
            ),
        };
        if cells.last().is_some_and(|last| last == UNREACHABLE) {
            cells.pop();
            cells.extend(spans.pop().is_none().then(String::new));
        }
        if !is_ruler(content) && !content.starts_with("```") && cells.iter().any(|cell| !cell.is_empty()) {
            let is_prose = matches!(separator, Separator::Spaces | Separator::Gaps)
                && !content.starts_with([' ', '\t'])
                && !content.trim_end().contains("  ");
            rows.push(Row { line, cells, spans, is_prose, has_tabs: content.contains('\t') });
        }
    }
    Ok(rows)
}

fn is_box(c: char) -> bool {
    ('\u{2500}'..='\u{257F}').contains(&c)
}

/// A header can be made of the same signs, but never has two dashes together or one in its corner.
fn is_ruler(line: &str) -> bool {
    let has_dash_in_corner =
        line.trim_start().strip_prefix('|').is_some_and(|rest| rest.trim_start().starts_with(['-', ':']));
    line.chars().all(|c| "-=+|: \t".contains(c))
        && (line.contains("--") || line.contains("==") || has_dash_in_corner)
}

fn between_bars(line: &str) -> Vec<String> {
    // Markdown has two signs for bold type. In backticks, or outside Markdown, `__init__` is a name.
    let cell = |cell: &str| {
        let bold = cell.trim().strip_prefix("__").and_then(|rest| rest.strip_suffix("__"));
        bold.map_or(cell.to_owned(), |inner| format!("**{inner}**"))
            .replace('`', "")
            .trim()
            .replace('\0', "|")
    };
    let line = line.trim().replace(r"\|", "\0").replace(r"\*", "*");
    let inner = line.strip_prefix('|').unwrap_or(&line);
    inner.strip_suffix('|').unwrap_or(inner).split('|').map(cell).collect()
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
fn between_spaces(line: &str) -> (Vec<String>, Vec<Range<usize>>) {
    let mut cells = Vec::<String>::new();
    let mut spans = Vec::<Range<usize>>::new();
    let mut rest = line.trim_end();
    let mut column = 0;
    let mut may_close = true;
    while !rest.is_empty() {
        let blanks = &rest[..rest.len() - rest.trim_start().len()];
        let start = blanks.chars().fold(column, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 });
        let word;
        (word, rest) = rest.trim_start().split_at(word_length(rest.trim_start(), &mut may_close));
        column = start + word.width().max(1);
        let is_first = cells.len() == 1;
        // Lecture notes draw a bar between the states and their moves.
        if word == "|" && cells.len() <= 1 {
            continue;
        }
        match cells.last_mut().zip(spans.last_mut()) {
            Some((last, span))
                if last.len() > 1 && last.ends_with(',')
                    || is_first && (marks(last).name.is_empty() || is_note(word)) =>
            {
                last.push(' ');
                last.push_str(word);
                span.end = column;
            }
            _ => {
                cells.push(word.to_owned());
                spans.push(start..column);
            }
        }
    }
    (cells, spans)
}

/// Whether a word is one such as `(final)`, which belongs to the name before it.
fn is_note(word: &str) -> bool {
    let named = format!("q{word}");
    word.starts_with('(') && word.len() > 3 && marks(&named).name == "q"
}

/// `may_close` turns false once a quote or brace is seen never to close; looking for the end of each
/// later one too would take quadratic time.
fn word_length(text: &str, may_close: &mut bool) -> usize {
    let mut end = 0;
    let mut in_braces = false;
    while let Some(c) = text[end..].chars().next().filter(|c| in_braces || !c.is_whitespace()) {
        // A brace in a class opens no set.
        let opens = *may_close && (c == '"' || c == '{' && !text.starts_with('['));
        let quoted = opens.then(|| quoted_length(&text[end..])).flatten();
        in_braces = c != '}' && (in_braces || opens && c == '{' && text[end..].contains('}'));
        *may_close &= !opens || quoted.is_some() || in_braces;
        end += quoted.unwrap_or(c.len_utf8());
    }
    end
}

//! Finds the header and the state rows among the rows of a text.

use std::ops::Range;

use rijk_automata::layout::Meter;
use rijk_automata::{Error, ErrorKind, Result};

use super::cells::{Row, Separator, is_ours, rows};
use super::headings::{answer, flag_of, has_only_marks, mark_roles};
use crate::marks::{is_no_move, marks};

/// With no start mark to go by, the header is looked for in this many rows.
const MAX_TITLE_ROWS: usize = 4;

/// A header without its corner, and state rows that each have one more cell than it.
#[derive(Debug)]
pub(super) struct Shape {
    pub header: Row,
    pub rows: Vec<Row>,
    /// The lines of titles and footers.
    pub skipped: Vec<usize>,
    pub is_ours: bool,
}

/// Tries each separator, the one that gives the most state rows their full width first. If none works,
/// the error is that one's.
pub(super) fn with_shape<T>(text: &str, meter: &Meter, read: impl Fn(Shape) -> Result<T>) -> Result<T> {
    let mut attempts = Vec::new();
    for separator in Separator::candidates(text) {
        let rows = rows(text, separator, meter)?;
        let states = &rows[first_marked(&rows).unwrap_or(rows.len().saturating_sub(1))..];
        let regular = states
            .iter()
            .filter(|row| row.cells.len() > 1 && row.cells.len() + 1 >= states[0].cells.len())
            .count();
        // After a corner and a gap, a comma or semicolon in the table is most likely a quoted one.
        let is_announced = separator == Separator::Spaces && text.starts_with("δ  ");
        attempts.push((std::cmp::Reverse((is_announced, regular)), rows));
    }
    attempts.sort_by_key(|attempt| attempt.0);
    let mut first_error = None;
    for (_, mut rows) in attempts {
        let starts =
            first_marked(&rows).map_or(1..rows.len().clamp(2, MAX_TITLE_ROWS + 2), |start| start..start + 1);
        for start in starts.clone() {
            let rows = if start + 1 == starts.end { std::mem::take(&mut rows) } else { rows.clone() };
            match shape(rows, start, is_ours(text)).and_then(&read) {
                Ok(result) => return Ok(result),
                Err(error) if error.kind() != ErrorKind::Input => return Err(error),
                Err(error) => drop(first_error.get_or_insert(error)),
            }
        }
    }
    Err(first_error.expect("spaces are always tried"))
}

fn first_marked(rows: &[Row]) -> Option<usize> {
    let is_start =
        |row: &Row| row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| marks(cell).is_start);
    (1..rows.len()).find(|&index| is_start(&rows[index]))
}

/// The shape of a table in which the row at `start` is a state's.
fn shape(mut rows: Vec<Row>, start: usize, is_ours: bool) -> Result<Shape> {
    if start >= rows.len() {
        let line = rows.first().map_or(1, |row| row.line);
        return Err(Error::input("a table needs a header, and below it a row for each state").at_line(line));
    }
    let mut skipped = Vec::new();
    while !is_ours
        && rows.len() > start + 1
        && is_footer(&rows[rows.len() - 1], &rows[start], &rows[..rows.len() - 1])
    {
        skipped.extend(rows.pop().map(|row| row.line));
    }
    let header =
        (0..start - 1).find(|&index| !is_title(&rows[index], &rows[index + 1], rows[start].cells.len()));
    let header = header.unwrap_or(start - 1);
    skipped.extend(rows.drain(..header).map(|row| row.line));
    drop_empty_columns(&mut rows);
    let mut header = rows.remove(0);
    if let Some(heading) = header.cells.iter().find(|cell| cell.contains("  ") && !cell.starts_with('"')) {
        return Err(Error::input(format!("{heading:?} is one heading; use the same separator throughout"))
            .at_line(header.line));
    }
    if !is_ours {
        mark_roles(&mut header, &mut rows);
    }
    // Columns such as `Start` and `Final` before the names go to the end, where the same are looked for.
    for _ in 0..2 {
        let is_full = rows.iter().all(|row| row.cells.len() == header.cells.len() && row.spans.is_empty());
        let has_two_of_marks = has_only_marks(&rows, 0) && has_only_marks(&rows, 1);
        let is_flag = flag_of(&header.cells[0]).is_some()
            && (has_only_marks(&rows, 0) || rows.iter().all(|row| answer(&row.cells[0]).is_some()));
        if !is_ours
            && is_full
            && header.cells.len() > 2
            && (is_flag || has_two_of_marks && header.cells[0].is_empty())
        {
            rows.iter_mut().chain([&mut header]).for_each(|row| row.cells.rotate_left(1));
        }
    }
    if has_only_marks(&rows, 0) && rows.iter().all(|row| row.cells.len() > 1) {
        // The marks have a column of their own.
        for row in &mut rows {
            let name = row.cells.remove(1);
            row.cells[0] += &name;
        }
        header.cells.drain(..header.cells.len().saturating_sub(rows[0].cells.len()));
    }
    let with_corner = rows.iter().filter(|row| row.cells.len() == header.cells.len()).count();
    let is_past_the_states =
        header.spans.first().is_some_and(|first| rows.iter().all(|row| row.spans[0].end <= first.start));
    if header.cells[0].is_empty()
        || header.cells[0] == "δ"
        || 2 * with_corner > rows.len() && !is_past_the_states
    {
        header.cells.remove(0);
        header.spans.drain(..header.spans.len().min(1));
    }
    fill_blanks(&header, &mut rows);
    if let Some(row) = rows.iter().find(|row| row.cells.len() != header.cells.len() + 1) {
        let (found, wanted) = (row.cells.len() - 1, header.cells.len());
        let cause = format!(
            "the number of cells after this row's state is {found}, but line {} has symbols for {wanted}",
            header.line
        );
        return Err(Error::input(cause + "; write `-` for no move").at_line(row.line));
    }
    Ok(Shape { header, rows, skipped, is_ours })
}

/// Whether the last row is a sentence. If it is a state's after all, a cell that names it will say so.
fn is_footer(row: &Row, model: &Row, above: &[Row]) -> bool {
    let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    let is_state = |word: &str| {
        above.iter().take(10_000).any(|other| other.cells.iter().take(3).any(|cell| marks(cell).name == word))
    };
    let words = row.cells.iter().flat_map(|cell| cell.split([' ', '.', ',', ':'])).filter(is_word);
    let has_one_cell = row.cells[1..].iter().all(String::is_empty);
    let is_out_of_line =
        row.cells.len() != model.cells.len() || has_one_cell || row.is_prose && !model.is_prose;
    is_out_of_line
        && !marks(&row.cells[0]).is_start
        && words.take(8).filter(|word| !is_state(word) && !is_no_move(word)).count() > 1
}

/// Whether a row stands above the header, in a table whose state rows have `width` cells.
fn is_title(row: &Row, next: &Row, width: usize) -> bool {
    let has_corner = |row: &Row| ["", "δ", "delta"].contains(&row.cells[0].to_lowercase().as_str());
    let is_one_cell = row.cells[1..].iter().all(String::is_empty) && (width > 2 || row.cells.len() > 1);
    let fits = row.cells.len() == width || row.cells.len() + 1 == width;
    let has_words = row.cells.iter().any(|cell| cell.chars().count() > 1);
    let is_sentence = row.is_prose && has_words && (!fits || !next.is_prose);
    !has_corner(row) && (is_one_cell || is_sentence || has_corner(next))
}

/// Where spaces line the columns up, a cell may be blank, provided that each of the others stands
/// below exactly one symbol.
fn fill_blanks(header: &Row, rows: &mut [Row]) {
    let column = |span: &Range<usize>| {
        let first = header.spans.partition_point(|heading| heading.end <= span.start);
        (header.spans.partition_point(|heading| heading.start < span.end) == first + 1).then_some(first)
    };
    let columns = |row: &Row| {
        row.spans
            .get(1..)?
            .iter()
            .map(column)
            .collect::<Option<Vec<_>>>()
            .filter(|all| all.is_sorted_by(|a, b| a < b))
    };
    let is_small = rows.len().saturating_mul(header.cells.len()) < 1 << 20;
    let is_lined_up = !header.has_tabs && rows.iter().all(|row| !row.has_tabs);
    let Some(all) = rows.iter().map(columns).collect::<Option<Vec<_>>>().filter(|_| is_small && is_lined_up)
    else {
        return;
    };
    // A word with nothing below it and a neighbour one blank away may be part of a heading such as `Input = 0`.
    let mut is_used = vec![false; header.spans.len()];
    all.iter().flatten().for_each(|&column| is_used[column] = true);
    let is_one_heading = |right: usize| {
        header.spans[right - 1].end + 1 == header.spans[right].start
            && !(is_used[right - 1] && is_used[right])
    };
    if (1..header.spans.len()).any(is_one_heading) {
        return;
    }
    for (row, columns) in rows.iter_mut().zip(all) {
        let given = row.cells.split_off(1);
        row.cells.resize(1 + header.cells.len(), String::new());
        columns.into_iter().zip(given).for_each(|(column, cell)| row.cells[1 + column] = cell);
    }
}

/// Spreadsheets pad a table with columns that have nothing in them.
fn drop_empty_columns(rows: &mut [Row]) {
    let used = |row: &Row| row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let end = rows.iter().map(used).max().unwrap_or(0);
    let start =
        rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    for row in rows {
        row.cells.truncate(end);
        row.cells.drain(..start);
    }
}

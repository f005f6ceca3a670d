//! A spreadsheet with a row for each student.

use std::collections::HashSet;
use std::path::Path;

use rijk::formats::Reader;
use rijk::{Result, WarningKind};
use rijk_jobs::bad_input;
use rijk_jobs::grading::Reading;

use super::submissions::{Content, Submission};
use crate::files;
use crate::session::Session;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const ANSWER_HEADINGS: [&str; 8] =
    ["answer", "answers", "regex", "response", "submission", "solution", "expression", "automaton"];
/// The better first.
const NAME_HEADINGS: [&str; 7] = ["id", "name", "student", "email", "username", "user", "login"];

/// The header is looked for in this many rows, as a title may stand above it.
const MOST_TITLE_ROWS: usize = 10;

/// A row that is neither blank nor a fence of Markdown, with its line.
type Record = (u64, Vec<String>);

struct Sheet {
    delimiter: u8,
    rows: Vec<Record>,
    /// Whether the text has an odd number of quotes.
    is_open: bool,
}

/// Its answers, unless the file is no spreadsheet or is one automaton's table.
pub fn read(
    path: &Path,
    column: Option<&str>,
    reading: Reading,
    session: &Session,
) -> Result<Option<Vec<Submission>>> {
    let limits = &session.limits;
    let name = path.display().to_string();
    let is_piped = name == "-";
    if !is_piped && ![".csv", ".tsv"].iter().any(|end| name.to_lowercase().ends_with(end)) {
        return Ok(None);
    }
    let mut reader = Reader::new();
    let text = reader.text(&name, files::open(path, limits)?, limits)?;
    let sheets = DELIMITERS.map(|delimiter| Sheet::of(&text, delimiter));
    // A delimiter is the more likely, the more rows it gives as many cells as the header.
    let headed = sheets.iter().filter_map(|sheet| Some((sheet, sheet.header(column)?)));
    let found = match headed.rev().max_by_key(|&(sheet, header)| sheet.regularity(header)) {
        Some((sheet, header)) => sheet.below(header, column, session),
        None if column.is_none() && !is_piped && is_table(&text) => return Ok(None),
        None => {
            let sheet = sheets.iter().rev().max_by_key(|sheet| sheet.regularity(0)).unwrap_or(&sheets[0]);
            sheet.without_known_header(column, reading, session)
        }
    };
    reader.diagnostics().iter().for_each(|warning| session.report(warning, None));
    found.map(Some)
}

/// A transition table marks a start, or has δ in its corner.
fn is_table(text: &str) -> bool {
    let is_marked = |line: &str| {
        line.trim_start_matches(['"', '*', ' ', ',', ';']).starts_with(['→', '>', 'δ'])
            || line.contains("->")
            || line.to_lowercase().contains("start")
    };
    text.trim().is_empty() || text.lines().any(is_marked)
}

fn words(heading: &str) -> Vec<String> {
    heading
        .to_lowercase()
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

impl Sheet {
    fn of(text: &str, delimiter: u8) -> Sheet {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader =
            builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
        // People type a blank after the delimiter, which keeps the quotes in the cell.
        let cell = |cell: &str| {
            let quoted =
                cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
            quoted.unwrap_or(cell).trim().to_owned()
        };
        let rows = reader.records().flatten().map(|record| {
            (record.position().map_or(1, csv::Position::line), record.iter().map(cell).collect::<Vec<_>>())
        });
        let rows = rows
            .filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()) && !cells[0].starts_with("```"))
            .collect();
        Sheet { delimiter, rows, is_open: text.matches('"').count() % 2 == 1 }
    }

    /// The columns of a row that are headed as that of the answers.
    fn answer_columns(&self, row: usize, column: Option<&str>) -> Vec<usize> {
        let cells = &self.rows[row].1;
        let is_known = |word: &String| ANSWER_HEADINGS.contains(&word.as_str());
        let with =
            |test: &dyn Fn(&str) -> bool| (0..cells.len()).filter(|&at| test(&cells[at])).collect::<Vec<_>>();
        match column {
            Some(wanted) => with(&|cell| cell.to_lowercase() == wanted.trim().to_lowercase()),
            None => with(&|cell| {
                words(cell).iter().any(is_known)
                    && !words(cell).iter().any(|word| ["id", "time", "date"].contains(&word.as_str()))
            }),
        }
    }

    /// The first row with the heading of the answers and with another.
    fn header(&self, column: Option<&str>) -> Option<usize> {
        if column.is_some_and(|number| number.parse::<usize>().is_ok()) {
            return None;
        }
        let is_header = |&row: &usize| {
            self.rows[row].1.iter().filter(|cell| !cell.is_empty()).count() > 1
                && !self.answer_columns(row, column).is_empty()
        };
        (0..self.rows.len().min(MOST_TITLE_ROWS))
            .filter(is_header)
            .rev()
            .max_by_key(|&row| (self.name_columns(row).is_some(), self.regularity(row)))
    }

    fn regularity(&self, header: usize) -> usize {
        let width = self.rows.get(header).map_or(0, |(_, cells)| cells.len());
        self.rows.iter().skip(header).filter(|(_, cells)| width > 1 && cells.len() == width).count()
    }

    /// There are several where a name has parts.
    fn name_columns(&self, header: usize) -> Option<Vec<usize>> {
        let headings: Vec<Vec<String>> = self.rows[header].1.iter().map(|cell| words(cell)).collect();
        // A form numbers its rows under the heading ID.
        let is_counter = |at: usize| {
            (1..)
                .zip(&self.rows[header + 1..])
                .all(|(number, (_, cells))| cells.get(at).and_then(|cell| cell.parse().ok()) == Some(number))
        };
        NAME_HEADINGS.iter().find_map(|&wanted| {
            let is_it = |word: &String| {
                word == wanted
                    || wanted == "name" && ["surname", "firstname", "lastname"].contains(&word.as_str())
            };
            let found = (0..headings.len()).filter(|&at| headings[at].iter().any(is_it) && !is_counter(at));
            Some(found.take(if wanted == "name" { 2 } else { 1 }).collect::<Vec<_>>())
                .filter(|found| !found.is_empty())
        })
    }

    fn below(&self, header: usize, column: Option<&str>, session: &Session) -> Result<Vec<Submission>> {
        let (line, headings) = &self.rows[header];
        let answers = self.answer_columns(header, column);
        let [answer] = answers[..] else {
            let names: Vec<String> = answers.iter().map(|&at| format!("{:?}", headings[at])).collect();
            let cause = format!("the answers may be under {}; pick one with --column", names.join(" or "));
            return Err(bad_input(cause).map(|said| said.at_line(*line as usize)));
        };
        // A heading of many words may be another question of the form.
        if column.is_none() && words(&headings[answer]).len() > 2 {
            session.warn(
                WarningKind::File,
                format!("the answers are taken from {:?}; --column picks another", headings[answer]),
            );
        }
        self.submissions(Some(header), answer)
    }

    /// The answers are in the column of that number, or in the second of two. A first row that has no answer there is a header.
    fn without_known_header(
        &self,
        column: Option<&str>,
        reading: Reading,
        session: &Session,
    ) -> Result<Vec<Submission>> {
        let first = self.rows.first().map_or(&[][..], |(_, cells)| cells);
        let number = match column {
            Some(number) => number.parse::<usize>().ok(),
            None => Some(2).filter(|_| first.len() == 2),
        };
        let Some(answer) =
            number.filter(|number| (1..=first.len()).contains(number)).map(|number| number - 1)
        else {
            let wanted = column.unwrap_or("answer");
            return Err(bad_input(format!(
                "no column is headed {wanted:?}; pick one of {first:?} with --column"
            )));
        };
        let mut notes = Vec::new();
        let is_header = reading.answer("", &first[answer], &mut notes, &session.quiet_limits).is_err()
            || notes.iter().any(|note| note.ends_with("not in the alphabet"));
        if is_header && !first[answer].is_empty() {
            session.warn(
                WarningKind::File,
                format!("the first row, with {:?}, is read as a header", first[answer]),
            );
            return self.submissions(Some(0), answer);
        }
        self.submissions(None, answer)
    }

    fn submissions(&self, header: Option<usize>, answer: usize) -> Result<Vec<Submission>> {
        let headings = &self.rows[header.unwrap_or(0)].1;
        let first_other = (0..headings.len()).find(|&at| at != answer && !headings[at].is_empty());
        let names =
            header.and_then(|header| self.name_columns(header)).filter(|names| !names.contains(&answer));
        let names = names.unwrap_or_else(|| first_other.into_iter().collect());
        let mut seen = HashSet::new();
        let rows = self.rows[header.map_or(0, |header| header + 1)..].iter();
        let submission = |(line, cells): &Record| {
            let parts = names
                .iter()
                .filter_map(|&at| cells.get(at).map(String::as_str))
                .filter(|part| !part.is_empty());
            let name = Some(parts.collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
            let name = name.unwrap_or_else(|| format!("line {line}"));
            let notes = Vec::from_iter(
                (!seen.insert(name.clone())).then(|| "an earlier row has this name too".to_owned()),
            );
            self.check_closed(*line, cells, headings.len())?;
            Ok(Submission { name, content: Content::Cell(self.cell(cells, answer, headings.len())), notes })
        };
        rows.filter(|(_, cells)| header.is_none() || cells != headings).map(submission).collect()
    }

    fn cell(&self, cells: &[String], answer: usize, width: usize) -> Result<String> {
        let used = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let text = match () {
            () if used <= width => cells.get(answer).cloned().unwrap_or_default(),
            // It was typed with no quotes around its delimiters.
            () if answer + 1 == width => cells[answer..used].join(&char::from(self.delimiter).to_string()),
            () => return Err(bad_input(format!("its row has {used} cells, and the header {width}"))),
        };
        // A spreadsheet's mark for text.
        Ok(text.strip_prefix('\'').filter(|rest| !rest.contains('\'')).map_or(text.clone(), str::to_owned))
    }

    /// A quote that is never closed would take the later students into one cell.
    fn check_closed(&self, line: u64, cells: &[String], width: usize) -> Result<()> {
        let is_last = self.rows.last().is_some_and(|(last, _)| *last == line);
        let later: Vec<&str> = cells.last().into_iter().flat_map(|cell| cell.lines().skip(1)).collect();
        let is_row = |text: &&str| text.split(char::from(self.delimiter)).count() == width;
        match is_last && self.is_open && later.iter().any(is_row) {
            true => {
                Err(bad_input("a quote in this row is never closed").map(|said| said.at_line(line as usize)))
            }
            false => Ok(()),
        }
    }
}

//! The grades as text, CSV, JSON and Gradescope's results.

use std::collections::HashMap;
use std::path::Path;

use clap::ValueEnum;
use rijk::{Result, Word};
use rijk_jobs::bad_input;
use rijk_jobs::grading::{Grade, note};
use serde_json::{Value, json};

use crate::show;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum To {
    Text,
    Csv,
    /// An object on each line
    Json,
    /// Its results.json, with a test for each answer
    Gradescope,
}

impl To {
    pub fn of_path(path: Option<&Path>) -> Result<To> {
        let Some(path) = path else { return Ok(To::Text) };
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            _ if path.ends_with("results.json") => Ok(To::Gradescope),
            Some("json" | "jsonl") => Ok(To::Json),
            Some("csv") => Ok(To::Csv),
            None | Some("txt") => Ok(To::Text),
            Some(other) => Err(bad_input(format!(
                "no report is written as .{other}; use .csv, .json or .txt, or give --to"
            ))),
        }
    }
}

pub struct Row {
    pub name: String,
    pub grade: Result<Grade>,
    /// How the answer was read.
    pub notes: Vec<String>,
}

impl Row {
    pub fn is_correct(&self) -> bool {
        self.grade.as_ref().is_ok_and(Grade::is_correct)
    }

    fn verdict(&self) -> &'static str {
        match self.grade {
            Ok(_) if self.is_correct() => "correct",
            Ok(_) => "wrong",
            Err(_) => "unread",
        }
    }

    fn score(&self) -> f64 {
        self.grade.as_ref().map_or(0.0, |grade| grade.score)
    }

    /// What it wrongly accepts, and what it wrongly rejects.
    fn witnesses(&self) -> [Option<&Word>; 2] {
        self.grade.as_ref().map_or([None; 2], |grade| [grade.extra.as_ref(), grade.missing.as_ref()])
    }

    /// Why it is unread, or not of the required form.
    fn fault(&self) -> Option<String> {
        self.grade.as_ref().map_or_else(|error| Some(note(error.diagnostic())), |grade| grade.flaw.clone())
    }

    fn mending(&self) -> Option<String> {
        let hint = self.grade.as_ref().ok()?.hint.as_ref()?;
        Some(if hint.edits.is_empty() {
            hint.summary.clone()
        } else {
            format!("{}: {}", hint.summary, hint.edits.join("; "))
        })
    }

    /// All that its student should hear, a sentence each.
    fn feedback(&self) -> Vec<String> {
        let said =
            |(word, does): (Option<&Word>, &str)| Some(format!("it wrongly {does} {}", show::word(word?)));
        let words = self.witnesses().into_iter().zip(["accepts", "rejects"]).filter_map(said);
        self.fault()
            .into_iter()
            .chain(words)
            .chain(self.mending())
            .chain(self.notes.iter().cloned())
            .collect()
    }
}

pub fn text(rows: &[Row], to: To) -> Result<String> {
    // Answers with one language share a number. The numbers count from 1, in the order of the rows.
    #[allow(clippy::mutable_key_type, reason = "a language only caches, and its hash never changes")]
    let mut numbers = HashMap::new();
    let mut group = |grade| {
        let next = numbers.len() + 1;
        *numbers.entry(grade).or_insert(next)
    };
    let groups: Vec<Option<usize>> =
        rows.iter().map(|row| Some(group(&row.grade.as_ref().ok()?.language))).collect();
    Ok(match to {
        To::Text => plain(rows, &groups),
        To::Csv => {
            spreadsheet(rows, &groups).map_err(|error| bad_input(format!("cannot write the CSV: {error}")))?
        }
        To::Json => rows.iter().zip(groups).map(|(row, group)| format!("{}\n", object(row, group))).collect(),
        To::Gradescope => format!("{:#}\n", gradescope(rows)),
    })
}

fn plain(rows: &[Row], groups: &[Option<usize>]) -> String {
    let heading =
        |row: &Row| [show::visible(&row.name), row.verdict().to_owned(), format!("{:.2}", row.score())];
    let headings = show::columns(&rows.iter().map(heading).collect::<Vec<_>>());
    let mut text = String::new();
    for (heading, row) in headings.lines().zip(rows) {
        text += &format!("{heading}\n");
        text.extend(row.feedback().iter().map(|sentence| format!("  {}\n", show::visible(sentence))));
    }
    let count = |verdict| rows.iter().filter(|row| row.verdict() == verdict).count();
    let mean = rows.iter().map(Row::score).sum::<f64>() / rows.len() as f64;
    let [correct, wrong, unread] = ["correct", "wrong", "unread"].map(count);
    text += &format!("\n{correct} correct, {wrong} wrong, {unread} unread; the mean score is {mean:.2}\n");
    let mut alike = vec![Vec::new(); rows.len() + 1];
    for (row, group) in rows.iter().zip(groups).filter(|(row, _)| row.witnesses() != [None; 2]) {
        alike[group.unwrap_or_default()].push(show::visible(&row.name));
    }
    alike.sort_by_key(|names| std::cmp::Reverse(names.len()));
    let shared = alike.iter().take_while(|names| names.len() > 1);
    text + &shared.map(|names| format!("the same wrong language: {}\n", names.join(", "))).collect::<String>()
}

fn spreadsheet(
    rows: &[Row],
    groups: &[Option<usize>],
) -> std::result::Result<String, Box<dyn std::error::Error>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record([
        "name",
        "verdict",
        "score",
        "group",
        "wrongly accepts",
        "wrongly rejects",
        "edits",
        "notes",
    ])?;
    for (row, group) in rows.iter().zip(groups) {
        // In quotes, a word such as 007 is not taken for a number.
        let [extra, missing] = row.witnesses().map(|word| word.map(Word::to_string).unwrap_or_default());
        let notes = row.fault().into_iter().chain(row.notes.iter().cloned()).collect::<Vec<_>>().join("; ");
        let group = group.map(|group| group.to_string()).unwrap_or_default();
        let score = format!("{:.2}", row.score());
        let cells = [
            &row.name,
            row.verdict(),
            &score,
            &group,
            &extra,
            &missing,
            &row.mending().unwrap_or_default(),
            &notes,
        ];
        writer.write_record(cells.map(inert))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// A cell that no spreadsheet takes for a formula, even one that cuts rows at semicolons.
fn inert(cell: &str) -> String {
    let guarded = |part: &str| {
        let start = part.len() - part.trim_start_matches([' ', '"']).len();
        let is_formula = part[start..].starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("{}'{}", &part[..start], &part[start..]) } else { part.to_owned() }
    };
    show::visible(cell).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

fn object(row: &Row, group: Option<usize>) -> Value {
    let [extra, missing] = row.witnesses().map(|word| word.map(|word| show::word_json(word, false)));
    let hint = row.grade.as_ref().ok().and_then(|grade| grade.hint.as_ref());
    json!({
        "name": row.name,
        "verdict": row.verdict(),
        "score": row.score(),
        "group": group,
        "wrongly_accepts": extra,
        "wrongly_rejects": missing,
        "edits": hint.map(|hint| &hint.edits).filter(|edits| !edits.is_empty()),
        "fault": row.fault(),
        "notes": row.notes,
    })
}

fn gradescope(rows: &[Row]) -> Value {
    let test = |row: &Row| {
        let output =
            [row.verdict().to_owned()].into_iter().chain(row.feedback()).collect::<Vec<_>>().join("\n");
        let status = if row.is_correct() { "passed" } else { "failed" };
        json!({ "name": row.name, "score": row.score(), "max_score": 1, "status": status, "output": output, "output_format": "text" })
    };
    let total = (100.0 * rows.iter().map(Row::score).sum::<f64>()).round() / 100.0;
    json!({ "score": total, "tests": rows.iter().map(test).collect::<Value>() })
}

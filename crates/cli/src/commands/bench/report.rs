//! The rows as a table, JSON Lines or CSV, and back from the last two.

use std::path::Path;

use rijk::{Error, Result};
use rijk_jobs::bad_input;
use rijk_jobs::bench::{Change, Outcome, Row, Size};
use serde_json::Value;

use crate::pattern_list::PatternList;
use crate::session::Session;
use crate::show::{columns, visible};

/// The columns of CSV that are texts, however they look.
const TEXT_COLUMNS: [&str; 3] = ["input", "stage", "method"];

/// The rows of each input in turn.
pub fn by_input(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.input == b.input)
}

/// With three digits, and the unit that suits.
pub fn duration(micros: f64) -> String {
    let (scale, unit) =
        [(1e6, "s"), (1e3, "ms")].into_iter().find(|(scale, _)| micros >= *scale).unwrap_or((1.0, "µs"));
    let value = micros / scale;
    format!("{value:.*} {unit}", usize::from(value < 10.0) + usize::from(value < 100.0))
}

fn memory(bytes: usize) -> String {
    let unit = [(30, "GiB"), (20, "MiB"), (10, "KiB")].into_iter().find(|(shift, _)| bytes >> shift > 0);
    unit.map_or(format!("{bytes} B"), |(shift, unit)| {
        format!("{:.1} {unit}", bytes as f64 / f64::from(1 << shift))
    })
}

fn size(size: Size) -> String {
    let nodes = format!("{} node{}", size.states, if size.states == 1 { "" } else { "s" });
    size.moves.map_or(nodes, |moves| format!("{}/{moves}", size.states))
}

/// A heading, and a line for each row of one input. A column that says nothing is left out.
pub fn cells(rows: &[Row]) -> Vec<Vec<String>> {
    let mut sorted: Vec<&Row> = rows.iter().collect();
    sorted.sort_by_key(|row| rijk_jobs::bench::STAGES.iter().position(|&stage| stage == row.stage));
    let has_threads = rows.iter().any(|row| row.threads != rows[0].threads);
    let line = |row: &Row| {
        let (time, result) = row.measured().unzip();
        let (bytes, remark) = match &row.outcome {
            Outcome::Timed { bytes, agrees, .. } => {
                (memory(*bytes), if *agrees == Some(false) { "DISAGREES".to_owned() } else { String::new() })
            }
            Outcome::Limit(why) => (String::new(), format!("limit: {why}")),
            Outcome::Refused(why) => (String::new(), format!("refused: {why}")),
        };
        let change = match (row.baseline, time) {
            (Some((Some(old), Change::Slower)), Some(time)) => format!("{:.1}× slower", time.median / old),
            (Some((Some(old), Change::Faster)), Some(time)) => format!("{:.1}× faster", old / time.median),
            (Some((_, change)), _) if change != Change::Same => change.name().to_owned(),
            _ => String::new(),
        };
        vec![
            row.stage.to_owned(),
            row.n.map(|n| n.to_string()).unwrap_or_default(),
            row.method.to_owned(),
            if has_threads { row.threads.to_string() } else { String::new() },
            time.map(|time| duration(time.median)).unwrap_or_default(),
            time.map(|time| format!("±{:.0}%", 50.0 * (time.high - time.low) / time.median))
                .unwrap_or_default(),
            row.size_in.map(size).unwrap_or_default(),
            result.map(size).unwrap_or_default(),
            bytes,
            row.baseline.and_then(|(old, _)| old).map(duration).unwrap_or_default(),
            change,
            remark,
        ]
    };
    let heading = [
        "stage", "n", "method", "threads", "median", "spread", "in", "out", "memory", "baseline", "change",
        "note",
    ];
    let lines: Vec<Vec<String>> = sorted.into_iter().map(line).collect();
    let is_used = |column: &usize| lines.iter().any(|line| !line[*column].is_empty());
    let used: Vec<usize> = (0..heading.len()).filter(is_used).collect();
    let heading = heading.map(str::to_owned).to_vec();
    [&heading]
        .into_iter()
        .chain(&lines)
        .map(|line| used.iter().map(|&column| line[column].clone()).collect())
        .collect()
}

/// The same for each series of a sweep, unless there is none.
pub fn growth_cells(rows: &[Row]) -> Vec<Vec<String>> {
    let line = |row: &Row| {
        let [time, size] = row.growth.clone()?;
        Some(vec![row.stage.to_owned(), series_name(row, rows), time, size])
    };
    let lines: Vec<Vec<String>> = rows.iter().filter(|row| row.n == rows[0].n).filter_map(line).collect();
    let heading = ["stage", "method", "time grows as", "size grows as"].map(str::to_owned).to_vec();
    (!lines.is_empty()).then_some(heading).into_iter().chain(lines).collect()
}

/// The method, and the threads if they vary.
pub fn series_name(row: &Row, all: &[Row]) -> String {
    match all.iter().all(|other| other.threads == row.threads) {
        true => row.method.to_owned(),
        false => format!("{}, {} thread{}", row.method, row.threads, if row.threads == 1 { "" } else { "s" }),
    }
}

/// What the sizes mean, and what the checks have found.
pub fn summary(rows: &[Row]) -> String {
    let count = |wanted| {
        rows.iter()
            .filter(|row| matches!(row.outcome, Outcome::Timed { agrees, .. } if agrees == wanted))
            .count()
    };
    let verdict = match [count(Some(false)), count(Some(true)), count(None)] {
        [0, 0, _] => String::new(),
        [0, _, 0] => " All results agree.".to_owned(),
        [0, agreeing, others] => {
            format!(" {agreeing} results agree. Unchecked, for want of a rival or for their size: {others}.")
        }
        [wrong, ..] => format!(" {wrong} results DISAGREE, which is a fault of rijk."),
    };
    format!("Sizes are states/moves.{verdict}")
}

pub fn table(rows: &[Row]) -> String {
    let block = |rows: &[Row]| {
        let growth = growth_cells(rows);
        let gap = if growth.is_empty() { "" } else { "\n" };
        format!("{}\n{}{gap}{}\n", visible(&rows[0].input), columns(&cells(rows)), columns(&growth))
    };
    by_input(rows).map(block).collect::<String>() + &summary(rows) + "\n"
}

pub fn json_lines(rows: &[Row], session: &Session) -> String {
    rows.iter().map(|row| session.json_line(row.columns().into_iter().collect())).collect()
}

pub fn csv(rows: &[Row]) -> Result<String> {
    let failed = |error: csv::Error| bad_input(format!("cannot write the CSV: {error}"));
    let mut text = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut text);
    for first in rows.iter().take(1) {
        writer.write_record(first.columns().iter().map(|(name, _)| name)).map_err(failed)?;
    }
    let cell = |(_, value): (&str, Value)| match value {
        Value::Null => String::new(),
        Value::String(text) => text,
        other => other.to_string(),
    };
    rows.iter()
        .try_for_each(|row| writer.write_record(row.columns().into_iter().map(cell)))
        .map_err(failed)?;
    drop(writer);
    Ok(String::from_utf8_lossy(&text).into_owned())
}

/// The rows of an earlier run, as objects.
pub fn read(path: &Path, session: &Session) -> Result<Vec<Value>> {
    let (name, text) = PatternList::text(path, session)?;
    let rows = match text.trim_start().starts_with(['{', '[']) {
        true => from_json(&text),
        false => from_csv(&text),
    };
    let in_file = |error: Error| error.map(|said| said.in_file(&name));
    let rows = rows.map_err(in_file)?;
    // An empty run checks the rows before any time is spent.
    rijk_jobs::bench::compare_with(&mut [], &rows).map_err(in_file)?;
    if rows.is_empty() {
        Err(in_file(bad_input("a baseline is what --to json or --to csv writes, and this has no row")))
    } else {
        Ok(rows)
    }
}

/// Objects one after the other, or in an array.
fn from_json(text: &str) -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter() {
        match value.map_err(|error| bad_input(format!("the baseline is not JSON: {error}")))? {
            Value::Array(all) => rows.extend(all),
            one => rows.push(one),
        }
    }
    Ok(rows)
}

fn from_csv(text: &str) -> Result<Vec<Value>> {
    let failed = |error: csv::Error| bad_input(format!("the baseline is neither JSON nor CSV: {error}"));
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let heading = reader.headers().map_err(failed)?.clone();
    let mut rows = Vec::new();
    for (record, line) in reader.records().zip(2..) {
        let field = |(name, cell): (&str, &str)| match cell.parse::<f64>() {
            _ if TEXT_COLUMNS.contains(&name) => Ok((name.to_owned(), Value::from(cell))),
            Err(_) if name.starts_with("micros") && !cell.is_empty() => {
                Err(bad_input(format!("{cell:?} is no number")).map(|said| said.at_line(line)))
            }
            number => Ok((name.to_owned(), number.ok().into())),
        };
        rows.push(heading.iter().zip(&record.map_err(failed)?).map(field).collect::<Result<_>>()?);
    }
    Ok(rows)
}

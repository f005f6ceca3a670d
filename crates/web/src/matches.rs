//! Whether two patterns match and capture alike, and a translation that does.

use rijk::{Result, Rewrite, Word};
use rijk_jobs::{
    Contrast, Places, Task, Unit, bad_input, compare_matches, contrasts, criterion, unseen_difference,
};
use serde_json::{Value, json};

use crate::questions::witness;
use crate::remarks::{note, remark};
use crate::source::Source;

/// A long witness can have thousands of matches. The page gets some rows around the first that differs.
const MOST_ROWS: usize = 40;
const ROWS_BEFORE: usize = 10;

/// The verdict by spans or by groups.
pub fn contrast([a, b]: [&Source; 2], by: &str, task: &mut Task) -> Result<Value> {
    let by = criterion(by)?.ok_or_else(|| bad_input("strings are a question about languages"))?;
    let verdict = compare_matches([a.pattern()?, b.pattern()?], by, task)?;
    let difference = verdict.difference.as_ref().map(|found| table(&found.text, &contrasts(&verdict)));
    Ok(json!({ "difference": difference, "remarks": verdict.remarks() }))
}

fn table(text: &str, rows: &[Contrast]) -> Value {
    let places = Places::new(text.as_bytes(), Unit::Utf16);
    let row = |row: &Contrast| {
        let cells = [0, 1].map(|side| {
            let bytes = row.spans[side].as_ref();
            let span =
                bytes.map(|bytes| json!({ "start": places.at(bytes.start), "end": places.at(bytes.end) }));
            json!({ "words": row.cells[side], "span": span })
        });
        json!({ "subject": row.subject, "isGroup": row.group > 0, "differs": row.differs, "cells": cells })
    };
    let first = rows.iter().position(|row| row.differs).unwrap_or_default();
    let start = first.saturating_sub(ROWS_BEFORE).min(rows.len().saturating_sub(MOST_ROWS));
    let shown: Vec<Value> = rows[start..].iter().take(MOST_ROWS).map(row).collect();
    json!({ "witness": witness(&Word::from(text)), "leftOut": rows.len() - shown.len(), "rows": shown })
}

/// For two inputs that have the same strings: a note if they match or capture otherwise, or else `null`.
pub fn unseen([a, b]: [&Source; 2], task: &Task) -> Result<Value> {
    let patterns = a.pattern()?.zip(b.pattern()?);
    let message = patterns.and_then(|(a, b)| unseen_difference([a, b], &task.limits));
    Ok(message.map(note).into())
}

/// The pattern for a syntax, by default its own, with its spans or its groups.
pub fn translation(source: &Source, syntax: Option<&str>, by: &str, task: &mut Task) -> Result<Value> {
    let pattern = source.pattern()?.ok_or_else(|| bad_input("an automaton has only strings to keep"))?;
    let syntax = syntax.map_or_else(|| pattern.effective_syntax(), str::parse)?;
    let result = task.rewrite_pattern(Rewrite::new(syntax), pattern, criterion(by)?)?;
    let warnings: Vec<Value> = result.diagnostics.iter().map(remark).collect();
    Ok(json!({ "text": result.text, "syntax": syntax.name(), "warnings": warnings }))
}

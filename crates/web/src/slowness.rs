//! How slow a pattern can make a backtracking engine.

use rijk::Result;
use rijk_jobs::{Slowness, Task, Unit, bad_input};
use serde_json::{Value, json};

use crate::source::Source;

/// The report of the command line, with the places of its parts and the repair apart.
pub fn report(source: &Source, task: &mut Task) -> Result<Value> {
    let pattern = source.pattern()?.ok_or_else(|| bad_input("only a pattern can be slow"))?;
    let slowness = Slowness::of(pattern, task)?;
    let spans = slowness.found.parts.iter().map(|part| Unit::Utf16.span(pattern.text(), part));
    let parts: Vec<Value> = spans.map(|span| json!({ "start": span.start, "end": span.end })).collect();
    Ok(json!({
        "degree": slowness.found.degree.name(),
        "headline": slowness.headline(),
        "parts": parts,
        "rows": slowness.rows(),
        "repair": slowness.repair.map(|repair| repair.pattern),
    }))
}

//! What a pattern matches and captures, and whether two do so alike.

use std::ops::Range;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rijk::matches::{MatchVerdict, Matches};
use rijk::{Call, Word};
use rijk_jobs::{Places, Unit, bad_input, compare_matches, contrasts, criterion, finder};

use crate::call::{Bounds, call};
use crate::operand::{Operand, Text};
use crate::word::text_of;

/// An index of a `str`, or the middle of a character that an engine has cut in half.
#[derive(IntoPyObject)]
pub enum Index {
    Whole(u64),
    Half(Option<f64>),
}

/// For each match, where it and each of its groups are.
type Spans = Vec<Vec<Option<(Index, Index)>>>;

fn spans(text: &str, matches: &Matches) -> Spans {
    if matches.is_empty() {
        return Vec::new();
    }
    let places = Places::new(text.as_bytes(), Unit::Character);
    let index = |offset| {
        let place = places.at(offset);
        place.as_u64().map_or_else(|| Index::Half(place.as_f64()), Index::Whole)
    };
    let span = |bytes: Range<usize>| (index(bytes.start), index(bytes.end));
    matches.iter().map(|found| found.groups().map(|group| group.map(span)).collect()).collect()
}

#[pyfunction]
pub fn find(py: Python, pattern: Text, text: &Bound<PyAny>, bounds: Bounds) -> PyResult<Spans> {
    let bytes = text.extract::<PyBackedBytes>().ok();
    let text = bytes.is_none().then(|| text_of(text)).transpose()?;
    call(py, bounds, |task| {
        let mut finder = finder(pattern.pattern_or(Call::All)?, task)?;
        Ok(match &text {
            Some(text) => spans(text, finder.find(&**text)?),
            // The offsets of bytes are their indices, as in an ASCII text.
            None => spans("", finder.find(bytes.as_deref().unwrap_or_default())?),
        })
    })
}

/// The witness, the same in quotes, what each side finds in it, and the rows of a table of that.
type Difference = (String, String, [Spans; 2], Vec<[String; 4]>);

/// The difference if there is one, and the remarks.
#[pyfunction]
pub fn same_matches(
    py: Python,
    by: &str,
    operands: [Operand; 2],
    bounds: Bounds,
) -> PyResult<(Option<Difference>, Vec<String>)> {
    call(py, bounds, |task| {
        let by = criterion(by)?.ok_or_else(|| bad_input("strings are a question about languages"))?;
        let [a, b] = &operands;
        let verdict = compare_matches([a.pattern()?, b.pattern()?], by, task)?;
        Ok((difference(&verdict), verdict.remarks()))
    })
}

fn difference(verdict: &MatchVerdict) -> Option<Difference> {
    let difference = verdict.difference.as_ref()?;
    let text = difference.text.as_str();
    let found = difference.matches.each_ref().map(|matches| spans(text, matches));
    let rows = contrasts(verdict).into_iter().map(|row| {
        let [first, second] = row.cells;
        [if row.differs { "≠" } else { "" }.to_owned(), row.subject, first, second]
    });
    Some((text.to_owned(), Word::from(text).to_string(), found, rows.collect()))
}

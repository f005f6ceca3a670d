//! Running over text.

use std::fs::File;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rijk::matcher;
use rijk_jobs::{Loaded, Need};

use crate::call::{Bounds, call};
use crate::operand::{Operand, sources};
use crate::word::text_of;

/// The bytes, or the tokens, between two looks for Ctrl-C. A shorter text keeps the GIL.
const PIECE: usize = 1 << 12;

/// Runs `job` on the UTF-8 of a `str`, or on bytes.
fn with_bytes<T>(text: &Bound<PyAny>, job: impl FnOnce(&[u8], bool) -> PyResult<T>) -> PyResult<T> {
    match text.is_instance_of::<pyo3::types::PyString>() {
        true => job(text_of(text)?.as_bytes(), true),
        false => job(
            &text.extract::<PyBackedBytes>().map_err(|_| PyTypeError::new_err("expected a str or bytes"))?,
            false,
        ),
    }
}

#[pyclass(frozen, module = "rijk._native")]
pub struct Matcher(matcher::Matcher);

#[pymethods]
impl Matcher {
    #[new]
    fn new(py: Python, operand: Operand, bounds: Bounds) -> PyResult<Matcher> {
        call(py, bounds, |task| {
            let loaded = task.load_one(operand.source(), Need::Text)?;
            matcher::Matcher::new(loaded.as_written(), &task.limits).map(Matcher)
        })
    }

    fn is_match(&self, text: &Bound<PyAny>) -> PyResult<bool> {
        with_bytes(text, |bytes, _| {
            if bytes.len() <= PIECE {
                return Ok(self.0.is_match(bytes));
            }
            call(text.py(), None, |task| {
                let mut stream = self.0.stream();
                for piece in bytes.chunks(PIECE) {
                    task.limits.check("matching", 0)?;
                    if stream.feed(piece).is_some() {
                        break;
                    }
                }
                Ok(stream.finish())
            })
        })
    }

    fn count_lines(&self, py: Python, path: PathBuf, bounds: Bounds) -> PyResult<u64> {
        let file = py.detach(|| File::open(path))?;
        call(py, bounds, |task| self.0.lines().count(file, &task.limits))
    }
}

#[pyclass(frozen, module = "rijk._native")]
pub struct Scanner(matcher::Scanner);

#[pymethods]
impl Scanner {
    #[new]
    fn new(py: Python, rules: Vec<Operand>, in_context: bool, bounds: Bounds) -> PyResult<Scanner> {
        call(py, bounds, |task| {
            task.is_in_context = in_context;
            let rules = task.load(sources(&rules), Need::Text)?;
            let build = if in_context { matcher::Scanner::in_context } else { matcher::Scanner::new };
            build(rules.iter().map(Loaded::as_written), &task.limits).map(Scanner)
        })
    }

    /// The rule and the end of each token, as an index of `text`. They stop where no rule matches.
    fn tokens(&self, text: &Bound<PyAny>) -> PyResult<Vec<(usize, usize)>> {
        with_bytes(text, |bytes, is_str| {
            call(text.py(), None, |task| {
                let mut tokens = Vec::new();
                let mut end = 0;
                for token in self.0.tokens(bytes).flatten() {
                    if tokens.len() % PIECE == 0 {
                        task.limits.check("scanning", tokens.capacity() * size_of::<(usize, usize)>())?;
                    }
                    end += bytes[token.span].iter().filter(|&&byte| !is_str || byte & 0xC0 != 0x80).count();
                    tokens.push((token.rule, end));
                }
                Ok(tokens)
            })
        })
    }
}

//! Running over text.

use std::fs::File;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rijk::{Input, Result, matcher};

use crate::call::{Bounds, call};
use crate::operand::Operand;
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
        call(py, bounds, |call| matcher::Matcher::new(operand.input(call)?, &call.limits).map(Matcher))
    }

    fn is_match(&self, text: &Bound<PyAny>) -> PyResult<bool> {
        with_bytes(text, |bytes, _| {
            if bytes.len() <= PIECE {
                return Ok(self.0.is_match(bytes));
            }
            call(text.py(), None, |call| {
                let mut stream = self.0.stream();
                for piece in bytes.chunks(PIECE) {
                    call.limits.check("matching", 0)?;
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
        call(py, bounds, |call| self.0.lines().count(file, &call.limits))
    }
}

#[pyclass(frozen, module = "rijk._native")]
pub struct Scanner(matcher::Scanner);

#[pymethods]
impl Scanner {
    #[new]
    fn new(py: Python, rules: Vec<Operand>, bounds: Bounds) -> PyResult<Scanner> {
        call(py, bounds, |call| {
            let inputs: Vec<Input> = rules.iter().map(|rule| rule.input(call)).collect::<Result<_>>()?;
            matcher::Scanner::new(inputs, &call.limits).map(Scanner)
        })
    }

    /// The rule and the end of each token, as an index of `text`. They stop where no rule matches.
    fn tokens(&self, text: &Bound<PyAny>) -> PyResult<Vec<(usize, usize)>> {
        with_bytes(text, |bytes, is_str| {
            call(text.py(), None, |call| {
                let (mut tokens, mut end) = (Vec::new(), 0);
                for token in self.0.tokens(bytes).flatten() {
                    if tokens.len() % PIECE == 0 {
                        call.limits.check("scanning", 2 * size_of_val(&tokens[..]))?;
                    }
                    end += bytes[token.span].iter().filter(|&&byte| !is_str || byte & 0xC0 != 0x80).count();
                    tokens.push((token.rule, end));
                }
                Ok(tokens)
            })
        })
    }
}

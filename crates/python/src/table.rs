//! The dense table of a minimal DFA, as the bytes that Python's `Table` views.

use pyo3::prelude::*;
use rijk_jobs::dense::{self, Columns, Rows};

use crate::call::{Bounds, call};
use crate::values::Automaton;

#[pyfunction]
pub fn byte_table(py: Python, dfa: &Automaton, bounds: Bounds) -> PyResult<Rows> {
    call(py, bounds, |task| dense::by_bytes(dfa.nfa(), &task.limits))
}

#[pyfunction]
pub fn class_table(py: Python, dfa: &Automaton, bounds: Bounds) -> PyResult<(Rows, Columns)> {
    call(py, bounds, |task| dense::by_classes(dfa.nfa(), &task.limits))
}

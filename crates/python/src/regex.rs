//! Trees, and the ways back to one.

use pyo3::prelude::*;
use rijk::{Rewrite, stage};
use rijk_jobs::methods::{TO_REGEX, named};
use rijk_jobs::{Need, Task, criterion, write_out_rows};

use crate::call::{Bounds, call, call_with};
use crate::diagnostics::Keywords;
use crate::operand::{Operand, syntax_named};
use crate::values::Regex;

#[pymethods]
impl Regex {
    fn print(&self, py: Python, syntax: &str, bounds: Bounds) -> PyResult<String> {
        call(py, bounds, |task| stage::print(&self.0, syntax_named(syntax)?, &task.limits))
    }

    fn simplify(&self, py: Python, syntax: &str, bounds: Bounds) -> PyResult<Regex> {
        call(py, bounds, |task| stage::simplify(&self.0, syntax_named(syntax)?, &task.limits).map(Regex))
    }
}

/// The tree of a pattern for the method `parse`. Otherwise that of an automaton, by that method. A tree that is
/// made again from a pickle `is_quiet`, since its warnings have been given.
#[pyfunction]
pub fn parse(py: Python, method: &str, operand: Operand, is_quiet: bool, bounds: Bounds) -> PyResult<Regex> {
    let tree = |task: &mut Task| match (method, &operand) {
        ("parse", Operand::Text(text)) => task.parse(text.pattern()?),
        _ => {
            let nfa = operand.automaton(task)?;
            write_out_rows(&nfa, &task.limits)?;
            (named(TO_REGEX, method)?.run)(&nfa, &task.limits)
        }
    };
    call(py, bounds, |task| {
        let tree = tree(task)?;
        task.warnings.retain(|_| !is_quiet);
        Ok(Regex(tree))
    })
}

/// `target` is the keyword that the caller has for the syntax, and its value. The switches are `for_search`,
/// `lookaround` and `shortest`.
#[pyfunction]
pub fn rewrite(
    py: Python,
    operand: Operand,
    target: (String, String),
    switches: (bool, bool, bool),
    keep: Option<&str>,
    bounds: Bounds,
) -> PyResult<String> {
    let (keyword, syntax) = target;
    let (for_search, lookaround, shortest) = switches;
    call_with(py, bounds, Keywords { target: &keyword }, |task| {
        let rewrite = Rewrite::new(syntax_named(&syntax)?)
            .for_search(for_search)
            .lookaround(lookaround)
            .shortest(shortest);
        let kept = keep.map_or(Ok(None), criterion)?;
        if let Some(pattern) = operand.pattern()?.filter(|_| kept.is_some()) {
            return Ok(task.rewrite_pattern(rewrite, pattern, kept)?.text);
        }
        let loaded = task.load_one(operand.source(), Need::Text)?;
        let result = match loaded.pattern().filter(|_| keep.is_none()) {
            Some(pattern) => task.rewrite_pattern(rewrite, pattern, None),
            None => task.rewrite(kept.map_or(rewrite, |by| rewrite.keep(by)), &[loaded.as_written()]),
        };
        Ok(result?.text)
    })
}

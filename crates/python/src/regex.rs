//! Trees, and the ways back to one.

use pyo3::prelude::*;
use rijk::{Rewrite, stage};

use crate::call::{Bounds, call};
use crate::operand::Operand;

#[pyclass(frozen, module = "rijk._native")]
pub struct Regex(pub rijk::Regex);

#[pymethods]
impl Regex {
    fn print(&self, py: Python, syntax: &str, bounds: Bounds) -> PyResult<String> {
        call(py, bounds, |call| stage::print(&self.0, syntax.parse()?, &call.limits))
    }

    fn simplify(&self, py: Python, syntax: &str, bounds: Bounds) -> PyResult<Regex> {
        call(py, bounds, |call| stage::simplify(&self.0, syntax.parse()?, &call.limits).map(Regex))
    }
}

/// The tree of a pattern for the method `parse`. Otherwise that of an automaton, by `eliminate` or `kleene`.
#[pyfunction]
pub fn parse(py: Python, method: &str, operand: Operand, bounds: Bounds) -> PyResult<Regex> {
    let tree = |call: &mut _| match (method, &operand) {
        ("parse", Operand::Text(text)) => text.parse(call),
        _ => {
            let nfa = operand.automaton(call)?;
            nfa.graph_within(&call.limits)?;
            if method == "kleene" {
                stage::kleene(&*nfa, &call.limits)
            } else {
                stage::eliminate(&*nfa, &[], &call.limits)
            }
        }
    };
    call(py, bounds, tree).map(Regex)
}

#[pyfunction]
pub fn rewrite(
    py: Python,
    operand: Operand,
    syntax: &str,
    for_search: bool,
    lookaround: bool,
    bounds: Bounds,
) -> PyResult<String> {
    call(py, bounds, |call| {
        let rewrite = Rewrite::new(syntax.parse()?).for_search(for_search).lookaround(lookaround);
        let result = rewrite.run(operand.input(call)?, &call.limits)?;
        call.warnings.extend(result.notes);
        Ok(result.text)
    })
}

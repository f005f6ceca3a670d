//! Timing the stages.

use pyo3::prelude::*;
use rijk_jobs::bad_input;
use rijk_jobs::bench::{Bench, Plan, Sweep, add_growth, compare_with};
use serde_json::Value;

use crate::call::{Bounds, call};
use crate::operand::Operand;

/// The stages, the methods, the numbers of threads and the repeats.
type Wanted = (Vec<String>, Vec<String>, Vec<usize>, Option<usize>);

/// Each input has a name, and perhaps the number that was filled in. The baseline and the rows are arrays in JSON.
#[pyfunction]
pub fn bench(
    py: Python,
    inputs: Vec<(String, Option<u32>, Operand)>,
    wanted: Wanted,
    baseline: Option<&str>,
    bounds: Bounds,
) -> PyResult<String> {
    let (stages, methods, threads, repeats) = wanted;
    call(py, bounds, |task| {
        let earlier: Option<Vec<Value>> =
            baseline.map(serde_json::from_str).transpose().map_err(|error| bad_input(error.to_string()))?;
        earlier.iter().try_for_each(|earlier| compare_with(&mut [], earlier))?;
        let plan = Plan { stages, methods, threads, repeats };
        let mut bench = Bench::new(&plan, &|_| {})?;
        inputs.iter().try_for_each(|(name, n, operand)| bench.add(name, *n, operand.source(), task))?;
        let mut rows = bench.rows;
        add_growth(&mut rows);
        earlier.iter().try_for_each(|earlier| compare_with(&mut rows, earlier))?;
        Ok(Value::from_iter(rows.iter().map(|row| Value::from_iter(row.columns()))).to_string())
    })
}

/// Each number with the pattern that has it filled in.
#[pyfunction]
pub fn sweep(py: Python, pattern: &str, values: &str) -> PyResult<Vec<(u32, String)>> {
    call(py, None, |_| values.parse::<Sweep>()?.fill(pattern))
}

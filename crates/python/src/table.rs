//! The dense table of a minimal DFA, as the bytes that Python's `Table` views. Row 0 is the dead state.

use std::collections::HashMap;

use pyo3::prelude::*;
use rijk::matcher::Scanner;
use rijk::{Error, ErrorKind, Limits, Result, StateId, stage};

use crate::call::{Bounds, call};
use crate::values::Automaton;

const STAGE: &str = "the table";

/// The targets row by row, a byte for each state that is 1 if it is final, and the start.
type Rows = (Vec<u8>, Vec<u8>, usize);

/// The first code, the last code and the column of each range of characters, in order; and the column of each name.
type Columns = (Vec<(u32, u32, usize)>, HashMap<String, usize>);

/// The targets as C's `int`. Fails before it allocates if they do not fit the limits.
fn packed<Row: Iterator<Item = usize>>(
    rows: impl Iterator<Item = Row>,
    height: usize,
    width: usize,
    limits: &Limits,
) -> Result<Vec<u8>> {
    let size = height.saturating_mul(width).saturating_mul(size_of::<i32>());
    let meter = limits.meter(STAGE);
    // Python gets a copy.
    meter.memory(size.saturating_mul(2))?;
    let mut bytes = Vec::with_capacity(size);
    for row in rows {
        meter.tick(width)?;
        bytes.extend(row.flat_map(|target| (target as i32).to_ne_bytes()));
    }
    Ok(bytes)
}

/// With a column for each byte of UTF-8.
#[pyfunction]
pub fn byte_table(py: Python, dfa: &Automaton, bounds: Bounds) -> PyResult<Rows> {
    call(py, bounds, |task| {
        if dfa.nfa().alphabet().has_names() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "some symbols are names, which have no UTF-8; take the table over classes",
            ));
        }
        // The table of a scanner with one rule is the minimal DFA of that rule.
        let scanner = Scanner::new([dfa.nfa()], &task.limits)?;
        let table = scanner.table();
        let row = |state| (0..=u8::MAX).map(move |byte| table.index(table.next(state, byte)));
        let moves = packed(table.states().map(row), table.state_count(), 256, &task.limits)?;
        let finals = table.states().map(|state| table.accepts(state).into()).collect();
        Ok((moves, finals, table.index(table.start())))
    })
}

/// With a column for each class, and a last one for the symbols that are not in the alphabet.
#[pyfunction]
pub fn class_table(py: Python, dfa: &Automaton, bounds: Bounds) -> PyResult<(Rows, Columns)> {
    call(py, bounds, |task| {
        let dfa = &stage::minimal_dfa(dfa.nfa(), &task.limits)?;
        let classes = dfa.classes();
        let number = |state: Option<StateId>| state.map_or(0, |state| state.index() + 1);
        let states = || [None].into_iter().chain(dfa.states().map(Some));
        let row = |state: Option<StateId>| {
            let targets = classes.ids().map(move |class| dfa.next_by_class(state?, class));
            targets.chain([None]).map(number)
        };
        let moves = packed(states().map(row), dfa.state_count() + 1, classes.count() + 1, &task.limits)?;
        let finals = states().map(|state| state.is_some_and(|state| dfa.is_final(state)).into()).collect();

        let ranges = classes.intervals().map(|(first, last, class)| (first, last, class.index())).collect();
        let named = |name: &str| Some((name.to_owned(), classes.class_of(&name.into())?.index()));
        let names = dfa.alphabet().names().iter().filter_map(|name| named(name)).collect();
        Ok(((moves, finals, number(dfa.start())), (ranges, names)))
    })
}

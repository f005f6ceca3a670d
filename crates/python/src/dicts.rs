//! Transitions as nested dicts: from a state, by a symbol, to a state or a set of them. The symbol `""` is λ.

use std::collections::HashSet;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PySet, PyString, PyTuple};
use rijk::{Alphabet, Dfa, Error, ErrorKind, LambdaNfa, Limit, NfaBuilder, StateId, Symbol};

use crate::call::{Bounds, call};
use crate::diagnostics::{bad_input, exception};
use crate::values::Automaton;
use crate::word::text_of;

/// Each takes about a hundred bytes in Python, and `.` alone has over a million.
const MOST_ENTRIES: usize = 1 << 24;
const MOST_SYMBOLS: usize = 1 << 18;

/// The pairs of any mapping.
fn items<'py>(mapping: &Bound<'py, PyAny>) -> PyResult<Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>> {
    match mapping.cast::<PyDict>() {
        Ok(dict) => Ok(dict.iter().collect()),
        Err(_) if mapping.cast::<PyMapping>().is_ok() || mapping.hasattr("items")? => {
            mapping.call_method0("items")?.try_iter()?.map(|pair| pair?.extract()).collect()
        }
        Err(_) => Err(bad_input(
            mapping.py(),
            format!("expected a dict of transitions, but got {}", mapping.repr()?),
        )),
    }
}

/// `numbers` has each state with its place, in order. If there are `symbols`, a move may read no other.
#[pyfunction]
pub fn from_dict(
    numbers: &Bound<PyDict>,
    symbols: Option<Vec<Bound<PyAny>>>,
    transitions: &Bound<PyAny>,
    starts: Vec<Bound<PyAny>>,
    finals: Vec<Bound<PyAny>>,
    is_dfa: bool,
    bounds: Bounds,
) -> PyResult<Automaton> {
    let py = numbers.py();
    let mut builder = NfaBuilder::new();
    for state in numbers.keys() {
        builder.add_state(state.str()?.to_string_lossy());
    }
    let number = |state: &Bound<PyAny>| match numbers.get_item(state).ok().flatten() {
        Some(number) => Ok(StateId::new(number.extract()?)),
        None => Err(bad_input(py, format!("{} is not one of the states", state.repr()?))),
    };
    let name = |symbol: &Bound<PyAny>| match symbol.is_instance_of::<PyString>() {
        true => Ok(text_of(symbol)?.to_string()),
        false => Err(bad_input(py, format!("the symbol {} is not a str", symbol.repr()?))),
    };
    let mut alphabet = symbols.iter().flatten().map(name).collect::<PyResult<HashSet<_>>>()?;
    for (state, row) in items(transitions)? {
        py.check_signals()?;
        let from = number(&state)?;
        for (symbol, targets) in items(&row)? {
            let name = name(&symbol)?;
            let label = (!name.is_empty()).then(|| Symbol::from(&*name));
            // A symbol belongs to the alphabet even if its set of targets is empty.
            if label.is_some() && !alphabet.contains(&name) {
                if symbols.is_some() {
                    return Err(bad_input(py, format!("{name:?} is not one of the input symbols")));
                }
                alphabet.insert(name);
            }
            let mut add = |target: &Bound<PyAny>| {
                match &label {
                    Some(label) => builder.add_move(from, label.clone(), number(target)?),
                    None => builder.add_lambda(from, number(target)?),
                }
                PyResult::Ok(())
            };
            let is_one =
                is_dfa || targets.is_instance_of::<PyString>() || targets.is_instance_of::<PyTuple>();
            match targets.try_iter().ok().filter(|_| !is_one) {
                Some(mut all) => all.try_for_each(|target| add(&target?))?,
                None => add(&targets)?,
            }
        }
    }
    builder.declare(
        &alphabet.iter().filter(|name| !name.is_empty()).map(|name| Symbol::from(&**name)).collect(),
    );
    for start in &starts {
        builder.set_start(number(start)?);
    }
    for state in &finals {
        builder.set_final(number(state)?);
    }
    call(py, bounds, |task| {
        let nfa = builder.build(&task.limits)?;
        Ok(if is_dfa { Dfa::try_from(nfa)?.into() } else { nfa.into() })
    })
}

pub fn to_dict<'py>(
    py: Python<'py>,
    nfa: &LambdaNfa,
    labels: &[Bound<'py, PyAny>],
    is_dfa: bool,
) -> PyResult<(Vec<String>, Bound<'py, PyDict>)> {
    let too_many = || {
        let cause =
            "a dict has an entry for each symbol, and there are too many; pick them with with_alphabet()";
        exception(py, &Error::new(ErrorKind::Limit(Limit::Fixed), cause))
    };
    // The language stays the same without the symbols that no move reads.
    let mut alphabet = nfa.alphabet().clone();
    if alphabet.len() > MOST_SYMBOLS {
        let moves = nfa.states().flat_map(|state| nfa.moves(state));
        alphabet = moves.fold(Alphabet::default(), |all, (read, _)| all.union(&read));
    }
    if alphabet.len() > MOST_SYMBOLS {
        return Err(too_many());
    } else if labels.len() != nfa.state_count() {
        return Err(bad_input(py, "each state needs one label"));
    }
    let transitions = PyDict::new(py);
    let mut entries = 0;
    for state in nfa.states() {
        py.check_signals()?;
        let row = PyDict::new(py);
        let add = |symbol: String, target: StateId| match row.get_item(&symbol)? {
            _ if is_dfa => row.set_item(symbol, &labels[target]),
            Some(set) => set.cast::<PySet>()?.add(&labels[target]),
            None => row.set_item(symbol, PySet::new(py, [&labels[target]])?),
        };
        for (symbols, target) in nfa.moves(state) {
            entries += symbols.len();
            if entries > MOST_ENTRIES {
                return Err(too_many());
            }
            symbols.symbols().try_for_each(|symbol| add(symbol.to_string(), target))?;
        }
        nfa.lambda_moves(state).iter().try_for_each(|&target| add(String::new(), target))?;
        transitions.set_item(&labels[state], row)?;
    }
    Ok((alphabet.symbols().map(|symbol| symbol.to_string()).collect(), transitions))
}

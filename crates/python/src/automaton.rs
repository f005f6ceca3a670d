//! Automata, their stages and their files.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use rijk::codegen::Target;
use rijk::formats::{Reader, Writer};
use rijk::ops::Operation;
use rijk::{Dfa, Error, ErrorKind, LambdaNfa, Limits, Result, StateId, Symbol, stage};

use crate::call::{Bounds, call};
use crate::dicts;
use crate::operand::Operand;
use crate::word::word_of;

#[pyclass(frozen, module = "rijk._native")]
pub struct Automaton(Kind);

enum Kind {
    General(LambdaNfa),
    Deterministic(Dfa),
}

impl From<LambdaNfa> for Automaton {
    fn from(nfa: LambdaNfa) -> Automaton {
        Automaton(Kind::General(nfa))
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Automaton {
        Automaton(Kind::Deterministic(dfa))
    }
}

impl Automaton {
    pub fn nfa(&self) -> &LambdaNfa {
        match &self.0 {
            Kind::General(nfa) => nfa,
            Kind::Deterministic(dfa) => dfa,
        }
    }
}

/// The characters of each class but the largest, which is `None`, and for each state its target on each class.
type Table = (Vec<Option<String>>, Vec<Vec<(usize, usize)>>);

#[pymethods]
impl Automaton {
    #[getter]
    fn state_count(&self) -> usize {
        self.nfa().state_count()
    }

    #[getter]
    fn names(&self) -> Vec<String> {
        self.nfa().states().map(|state| self.nfa().state_name(state).into_owned()).collect()
    }

    #[getter]
    fn starts(&self) -> Vec<usize> {
        self.nfa().starts().iter().map(|state| state.index()).collect()
    }

    #[getter]
    fn finals(&self) -> Vec<usize> {
        self.nfa().states().filter(|&state| self.nfa().is_final(state)).map(StateId::index).collect()
    }

    fn accepts(&self, word: &Bound<PyAny>) -> PyResult<bool> {
        let (py, word) = (word.py(), word_of(word)?);
        call(py, None, |call| match &self.0 {
            Kind::Deterministic(dfa) => Ok(dfa.accepts(word)),
            Kind::General(nfa) => nfa.accepts_within(&word, &call.limits),
        })
    }

    fn write(&self, py: Python, format: &str, bounds: Bounds) -> PyResult<String> {
        call(py, bounds, |call| match format.parse::<Target>() {
            Ok(target) => target.matcher(self.nfa(), &call.limits),
            Err(_) => Writer::new(format.parse()?).write(self.nfa(), &call.limits),
        })
    }

    fn with_alphabet(&self, py: Python, symbols: Vec<String>, bounds: Bounds) -> PyResult<Automaton> {
        let alphabet = symbols.iter().map(|symbol| Symbol::from(&**symbol)).collect();
        call(py, bounds, |call| Ok(self.nfa().with_alphabet(&alphabet, &call.limits)?.into()))
    }

    /// The symbols, and the transitions with `labels` for the states.
    fn to_dict<'py>(
        &self,
        py: Python<'py>,
        labels: Vec<Bound<'py, PyAny>>,
        is_dfa: bool,
    ) -> PyResult<(Vec<String>, Bound<'py, PyDict>)> {
        dicts::to_dict(py, self.nfa(), &labels, is_dfa)
    }

    /// For a DFA over characters.
    fn table(&self, py: Python) -> PyResult<Table> {
        call(py, None, |call| {
            let (graph, classes) = (self.nfa().graph_within(&call.limits)?, self.nfa().classes());
            let largest = classes.ids().max_by_key(|&class| classes.set(class).len());
            let characters = |class| {
                (Some(class) != largest)
                    .then(|| classes.set(class).iter().filter_map(char::from_u32).collect())
            };
            let row = |state| {
                graph.class_moves(state).map(|(class, target)| (class.index(), target.index())).collect()
            };
            Ok((classes.ids().map(characters).collect(), graph.states().map(row).collect()))
        })
    }
}

fn as_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    nfa.graph_within(limits)?;
    nfa.clone().try_into()
}

/// The result of the stage with this name.
#[pyfunction]
pub fn automaton(py: Python, name: &str, operand: Operand, bounds: Bounds) -> PyResult<Automaton> {
    call(py, bounds, |call| {
        match (name, &operand) {
            ("thompson", Operand::Text(text)) => {
                return Ok(stage::thompson(&text.parse(call)?, &call.limits)?.into());
            }
            ("thompson", Operand::Regex(regex)) => {
                return Ok(stage::thompson(&regex.get().0, &call.limits)?.into());
            }
            ("in context", Operand::Text(text)) => {
                let regex =
                    text.read(call, |pattern, call| stage::parse_in_context(pattern, &call.limits))?;
                return Ok(stage::compile(&regex, &call.limits)?.into());
            }
            _ => {}
        }
        let (nfa, limits) = (operand.automaton(call)?, &call.limits);
        Ok(match name {
            "as it is" | "thompson" => nfa.into_owned().into(),
            "as a DFA" => as_dfa(&nfa, limits)?.into(),
            "minimal" => stage::minimal_dfa(&nfa, limits)?.into(),
            "determinize" => stage::determinize(&nfa, limits)?.into(),
            "subsets" => stage::subsets(&nfa, limits)?.dfa().clone().into(),
            "minimize" => stage::minimize(&as_dfa(&nfa, limits)?, limits)?.into(),
            "complete" => nfa.complete(limits)?.into(),
            "trim" => nfa.trim().into(),
            form => LambdaNfa::from(stage::remove_lambda(&nfa, form.parse()?, limits)?).into(),
        })
    })
}

#[pyfunction]
pub fn apply(py: Python, operation: &str, operands: Vec<Operand>, bounds: Bounds) -> PyResult<Automaton> {
    call(py, bounds, |call| {
        let automata: Vec<LambdaNfa> = operands
            .iter()
            .map(|operand| Ok(operand.automaton(call)?.into_owned()))
            .collect::<Result<_>>()?;
        Ok(operation.parse::<Operation>()?.apply(&automata, &call.limits)?.into())
    })
}

/// `name` is for messages, and its extension picks the format unless one is given. What has no name is our own, and
/// gets no warning.
#[pyfunction]
pub fn read(
    py: Python,
    name: Option<&str>,
    content: &[u8],
    format: Option<&str>,
    as_meant: bool,
    bounds: Bounds,
) -> PyResult<Automaton> {
    call(py, bounds, |call| {
        let mut reader = Reader::new().next_format(format.map(str::parse).transpose()?).as_meant(as_meant);
        reader.add_bytes(name.unwrap_or("a pickle"), content, &call.limits)?;
        call.warnings.extend_from_slice(name.map_or(&[], |_| reader.warnings()));
        let nfa = reader.finish(&call.limits)?.pop();
        Ok(nfa.ok_or_else(|| Error::new(ErrorKind::Input, "there is no automaton"))?.into())
    })
}

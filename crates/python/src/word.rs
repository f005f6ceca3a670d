//! A word is a `str`, or a tuple of them where the symbols are names.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyString, PyTuple};
use rijk::{Symbol, Word};

use crate::diagnostics::bad_input;

/// A word on its way to Python.
pub struct Spelled {
    pub word: Word,
    pub has_names: bool,
}

impl<'py> IntoPyObject<'py> for Spelled {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(match self.word.to_text().filter(|_| !self.has_names) {
            Some(text) => PyString::new(py, &text).into_any(),
            None => PyTuple::new(py, self.word.symbols().iter().map(Symbol::to_string))?.into_any(),
        })
    }
}

pub fn spelled(word: Option<Word>, has_names: bool) -> Option<Spelled> {
    word.map(|word| Spelled { word, has_names })
}

/// Python's strings may hold lone surrogates, which are in no language.
pub fn text_of(object: &Bound<PyAny>) -> PyResult<PyBackedStr> {
    let string = object.cast::<PyString>()?.clone();
    string
        .try_into()
        .map_err(|error| bad_input(object.py(), format!("a lone surrogate is no character ({error})")))
}

pub fn word_of(object: &Bound<PyAny>) -> PyResult<Word> {
    if object.is_instance_of::<PyString>() {
        return Ok(Word::from(&*text_of(object)?));
    } else if object.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err(
            "a word is a str, with a character for each byte if the pattern is bytes",
        ));
    }
    object.try_iter()?.map(|symbol| Ok(Symbol::from(&*text_of(&symbol?)?))).collect()
}

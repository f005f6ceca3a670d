//! Languages as values, and their words.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use rijk::{Error, ErrorKind, words};

use crate::call::{Bounds, call};
use crate::operand::Operand;
use crate::values::{Automaton, Language};
use crate::word::{Spelled, spelled, word_of};

impl Language {
    fn has_names(&self) -> bool {
        self.0.dfa().alphabet().has_names()
    }
}

#[pymethods]
impl Language {
    #[new]
    fn new(py: Python, operand: Operand, bounds: Bounds) -> PyResult<Language> {
        call(py, bounds, |task| {
            Ok(Language(rijk::Language::with_limits(&*operand.automaton(task)?, &task.limits)?))
        })
    }

    fn dfa(&self) -> Automaton {
        self.0.dfa().clone().into()
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn contains(&self, word: &Bound<PyAny>) -> PyResult<bool> {
        let py = word.py();
        let word = word_of(word)?;
        call(py, None, |_| Ok(self.0.contains(word)))
    }

    fn equals(&self, other: &Language) -> bool {
        self.0 == other.0
    }

    fn hash(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }

    fn is_subset(&self, py: Python, other: &Language) -> PyResult<bool> {
        call(py, None, |_| self.0.is_subset(&other.0))
    }

    /// `~` takes no notice of `other`.
    fn combine(&self, py: Python, operator: char, other: &Language) -> PyResult<Language> {
        let (a, b) = (&self.0, &other.0);
        let combined = |_: &mut _| match operator {
            '&' => a & b,
            '|' => a | b,
            '-' => a - b,
            '^' => a ^ b,
            _ => !a,
        };
        call(py, None, combined).map(Language)
    }

    fn words(&self, py: Python, max_length: Option<usize>) -> PyResult<Words> {
        let list = call(py, None, |task| Ok(words::list(self.0.dfa(), max_length, &task.limits)))?;
        Ok(Words { list: Mutex::new(list), has_names: self.has_names() })
    }

    fn shortest(&self, py: Python) -> PyResult<Option<Spelled>> {
        call(py, None, |_| Ok(spelled(words::shortest(self.0.dfa()), self.has_names())))
    }

    fn longest(&self, py: Python) -> PyResult<Option<Spelled>> {
        call(py, None, |_| Ok(spelled(words::longest(self.0.dfa()), self.has_names())))
    }

    /// In decimal: those of one length, or all unless they are infinitely many.
    fn count(&self, py: Python, length: Option<usize>, bounds: Bounds) -> PyResult<Option<String>> {
        call(py, bounds, |task| {
            let count = match length {
                Some(length) => words::count(self.0.dfa(), length, &task.limits)?.pop(),
                None => words::total(self.0.dfa(), &task.limits)?,
            };
            Ok(count.map(|count| count.to_string()))
        })
    }

    fn sample(
        &self,
        py: Python,
        count: usize,
        lengths: (usize, usize),
        seed: u64,
        is_readable: bool,
        bounds: Bounds,
    ) -> PyResult<Vec<Spelled>> {
        call(py, bounds, |task| {
            let sample = if is_readable { words::sample_readable } else { words::sample };
            let drawn = sample(self.0.dfa(), lengths.0..=lengths.1, count, seed, &task.limits)?;
            if drawn.len() < count {
                return Err(Error::new(ErrorKind::Input, "there is no such word to draw"));
            }
            Ok(drawn.into_iter().map(|word| Spelled { word, has_names: self.has_names() }).collect())
        })
    }
}

#[pyclass(frozen, module = "rijk._native")]
pub struct Words {
    /// It is locked only without the GIL.
    list: Mutex<words::List>,
    has_names: bool,
}

#[pymethods]
impl Words {
    fn __iter__(this: PyRef<Words>) -> PyRef<Words> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<Spelled>> {
        // Python looks for signals between its own steps, and `list(words)` takes none.
        py.check_signals()?;
        let word =
            call(py, None, |_| self.list.lock().unwrap_or_else(PoisonError::into_inner).next().transpose())?;
        Ok(spelled(word, self.has_names))
    }
}

//! What a function is asked about: a pattern, a regex, an automaton or a language.

use std::borrow::Cow;
use std::sync::OnceLock;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyTuple;
use rijk::{Call, LambdaNfa, Pattern, Result, Syntax};
use rijk_jobs::{Need, Source, Task, given_call};

use crate::values::{Automaton, Language, Regex};

/// The version of Python's `re` in the interpreter that runs this.
pub static OWN_SYNTAX: OnceLock<Syntax> = OnceLock::new();

/// As the name says, except that `python` is the interpreter's own version.
pub fn syntax_named(name: &str) -> Result<Syntax> {
    OWN_SYNTAX.get().filter(|_| name == "python").map_or_else(|| name.parse(), |&own| Ok(own))
}

/// The fields of Python's `Pattern`.
#[derive(FromPyObject)]
pub struct Text(pub PyBackedStr, PyBackedStr, PyBackedStr, bool, bool, Option<PyBackedStr>);

impl Text {
    pub fn pattern(&self) -> Result<Pattern<'_>> {
        self.pattern_or(Call::default())
    }

    /// With the call `usual`, unless it has one.
    pub fn pattern_or(&self, usual: Call) -> Result<Pattern<'_>> {
        let Text(text, syntax, flags, literal, search, call) = self;
        let call = given_call(search.then_some(true), call.as_deref().map(str::parse).transpose()?)?;
        Ok(Pattern::new(text)
            .syntax(syntax_named(syntax)?)
            .flags(flags)
            .literal(*literal)
            .call(call.unwrap_or(usual)))
    }
}

pub enum Operand {
    Text(Text),
    Regex(Py<Regex>),
    Automaton(Py<Automaton>),
    Language(Py<Language>),
}

impl<'py> FromPyObject<'_, 'py> for Operand {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Operand> {
        if object.is_instance_of::<PyTuple>() {
            object.extract().map(Operand::Text)
        } else if let Ok(automaton) = object.extract() {
            Ok(Operand::Automaton(automaton))
        } else if let Ok(language) = object.extract() {
            Ok(Operand::Language(language))
        } else {
            object
                .extract()
                .map(Operand::Regex)
                .map_err(|_| PyTypeError::new_err("expected a pattern or an automaton"))
        }
    }
}

impl Operand {
    pub fn source(&self) -> Result<Source<'_>> {
        Ok(match self {
            Operand::Text(text) => Source::Pattern(text.pattern()?),
            Operand::Regex(regex) => Source::Regex(&regex.get().0),
            Operand::Automaton(automaton) => Source::Automaton(Cow::Borrowed(automaton.get().nfa())),
            Operand::Language(language) => Source::Automaton(Cow::Borrowed(language.get().0.dfa())),
        })
    }

    /// Its pattern, if it is one.
    pub fn pattern(&self) -> Result<Option<Pattern<'_>>> {
        if let Operand::Text(text) = self { text.pattern().map(Some) } else { Ok(None) }
    }

    /// For the only operand of a call.
    pub fn automaton(&self, task: &mut Task) -> Result<Cow<'_, LambdaNfa>> {
        task.load_one(self.source(), Need::Automaton)?.into_automaton(&task.limits)
    }
}

pub fn sources(operands: &[Operand]) -> impl Iterator<Item = Result<Source<'_>>> {
    operands.iter().map(Operand::source)
}

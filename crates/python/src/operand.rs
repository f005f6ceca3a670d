//! What a function is asked about: a pattern, a regex, an automaton or a language.

use std::borrow::Cow;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyTuple;
use rijk::{Input, LambdaNfa, Pattern, Result, stage};

use crate::automaton::Automaton;
use crate::call::Call;
use crate::language::Language;
use crate::regex::Regex;

/// To tell whether a pattern with assertions matches nothing, its automaton may have this many states.
const MOST_STATES_FOR_WARNINGS: usize = 200_000;

/// The fields of Python's `Pattern`.
#[derive(FromPyObject)]
pub struct Text(pub PyBackedStr, PyBackedStr, PyBackedStr, bool, bool);

impl Text {
    pub fn pattern(&self) -> Result<Pattern<'_>> {
        let Text(text, syntax, flags, literal, search) = self;
        Ok(Pattern::new(text).syntax(syntax.parse()?).flags(flags).literal(*literal).search(*search))
    }

    /// Reads it in some way. An error then has its position in this text.
    pub fn read<'a, T>(
        &'a self,
        call: &mut Call,
        read: impl FnOnce(Pattern<'a>, &Call) -> Result<T>,
    ) -> Result<T> {
        read(self.pattern()?, call).inspect_err(|_| call.pattern = Some(self.0.to_string()))
    }

    /// Its tree, and its warnings.
    pub fn parse(&self, call: &mut Call) -> Result<rijk::Regex> {
        let (pattern, (regex, remarks)) =
            self.read(call, |pattern, call| Ok((pattern, pattern.parse_with_remarks(&call.limits)?)))?;
        call.warnings.extend(match regex.is_plain() {
            true => pattern.warnings_after(remarks, || regex.has_no_word()),
            false => match call
                .limits
                .attempt(MOST_STATES_FOR_WARNINGS, usize::MAX, |limits| stage::compile(&regex, limits))?
            {
                Some(nfa) => pattern.warnings_of(&nfa, remarks),
                None => pattern.warnings_after(remarks, || false),
            },
        });
        Ok(regex)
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

/// An operand whose pattern has been parsed.
pub enum Loaded<'a> {
    Parsed(rijk::Regex),
    Given(Input<'a>),
}

impl Loaded<'_> {
    pub fn input(&self) -> Input<'_> {
        match self {
            Loaded::Parsed(regex) => regex.into(),
            Loaded::Given(input) => *input,
        }
    }
}

impl Operand {
    /// With a pattern still as its text, which some calls need. It has been checked.
    pub fn input(&self, call: &mut Call) -> Result<Input<'_>> {
        Ok(match self {
            Operand::Text(text) => text.parse(call).and_then(|_| text.pattern())?.into(),
            Operand::Regex(regex) => (&regex.get().0).into(),
            Operand::Automaton(automaton) => automaton.get().nfa().into(),
            Operand::Language(language) => (&language.get().0).into(),
        })
    }

    pub fn load(&self, call: &mut Call) -> Result<Loaded<'_>> {
        match self {
            Operand::Text(text) => text.parse(call).map(Loaded::Parsed),
            _ => self.input(call).map(Loaded::Given),
        }
    }

    pub fn automaton(&self, call: &mut Call) -> Result<Cow<'_, LambdaNfa>> {
        let Operand::Text(text) = self else { return self.input(call)?.automaton(&call.limits) };
        let (nfa, warnings) = text.read(call, |pattern, call| {
            let limits = &call.limits.started();
            let (regex, remarks) = pattern.parse_with_remarks(limits)?;
            let nfa = stage::compile(&regex, limits)?;
            let warnings = pattern.warnings_of(&nfa, remarks);
            Ok((nfa, warnings))
        })?;
        call.warnings.extend(warnings);
        Ok(Cow::Owned(nfa))
    }
}

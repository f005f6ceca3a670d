//! Errors and warnings as Python has them, with each remedy as keyword arguments.

use std::ops::Range;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use rijk::{Diagnostic, Error, ErrorKind, Limit, Remedy, Setting};
use rijk_jobs::Unit;

/// The names that a function has for the settings.
#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// That of the syntax which a regex is written in.
    pub target: &'a str,
}

impl<'a> Keywords<'a> {
    pub const USUAL: Keywords<'static> = Keywords { target: "syntax" };

    fn of(self, setting: Setting) -> Option<&'a str> {
        use Setting::*;
        match setting {
            Format => Some("format"),
            Target => Some(self.target),
            Syntax | Flags | Literal | Search | Call | By | Keep | AsMeant | Starts | Finals | Shortest
            | MaxStates | MaxMemory | Timeout => Some(setting.name()),
            _ => None,
        }
    }

    pub fn message(self, said: &Diagnostic) -> String {
        said.render(|remedy| match remedy {
            Remedy::Set(settings) => {
                let arguments =
                    settings.iter().map(|(setting, value)| self.argument(*setting, value.as_deref()));
                arguments.collect::<Vec<_>>().join(", ")
            }
            _ => remedy.to_string(),
        })
    }

    fn argument(self, setting: Setting, value: Option<&str>) -> String {
        match (self.of(setting), value) {
            (None, _) if setting == Setting::Alphabet => "the method with_alphabet()".to_owned(),
            (None, _) => format!("the command line's option {}", setting.name()),
            (Some(keyword), _) if setting.is_switch() => format!("{keyword}=True"),
            (Some(keyword), None) => format!("{keyword}="),
            (Some(keyword), Some(value)) => {
                format!("{keyword}=\"{}\"", value.replace('\\', r"\\").replace('"', "\\\""))
            }
        }
    }

    /// The exception for an error of the library.
    pub fn exception(self, py: Python, error: &Error) -> PyErr {
        let limit = match error.kind() {
            ErrorKind::Limit(Limit::States) => self.of(Setting::MaxStates),
            ErrorKind::Limit(Limit::Memory) => self.of(Setting::MaxMemory),
            ErrorKind::Limit(Limit::Time) => self.of(Setting::Timeout),
            _ => None,
        };
        let made = self.fields(py, error.diagnostic()).and_then(|fields| {
            fields.set_item("limit", limit)?;
            errors(py)?.call_method("make", (), Some(&fields))
        });
        made.map_or_else(|failure| failure, PyErr::from_value)
    }

    pub fn warn(self, py: Python, warning: &Diagnostic) -> PyResult<()> {
        errors(py)?.call_method("warn", (), Some(&self.fields(py, warning)?)).map(drop)
    }

    fn fields<'py>(self, py: Python<'py>, said: &Diagnostic) -> PyResult<Bound<'py, PyDict>> {
        let remedies = PyList::empty(py);
        for remedy in said.remedies() {
            self.remedy(py, remedy, said)?.into_iter().try_for_each(|remedy| remedies.append(remedy))?;
        }
        let fields = PyDict::new(py);
        fields.set_item("kind", said.kind())?;
        fields.set_item("message", self.message(said))?;
        fields.set_item("input", said.input())?;
        fields.set_item("pattern", said.pattern())?;
        fields.set_item("span", said.span().and_then(|bytes| slice(said, &bytes)))?;
        fields.set_item("line", said.line())?;
        fields.set_item("remedies", remedies)?;
        Ok(fields)
    }

    /// Python's `Remedy`, unless a caller could not follow it.
    fn remedy<'py>(
        self,
        py: Python<'py>,
        remedy: &Remedy,
        said: &Diagnostic,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let keywords = PyDict::new(py);
        let edit = match remedy {
            Remedy::Set(settings) => {
                for (setting, value) in settings {
                    match self.of(*setting) {
                        Some(keyword) if setting.is_switch() => keywords.set_item(keyword, true)?,
                        Some(keyword) => keywords.set_item(keyword, value)?,
                        None => return Ok(None),
                    }
                }
                None
            }
            Remedy::Replace { span, text, .. } if said.pattern().is_some() => {
                slice(said, span).zip(Some(text))
            }
            _ => return Ok(None),
        };
        let (span, text) = edit.unzip();
        errors(py)?.call_method1("Remedy", (keywords, span, text)).map(Some)
    }
}

fn errors(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("rijk._errors")
}

/// These bytes of the diagnostic's pattern, as indices of a `str`.
fn slice(said: &Diagnostic, bytes: &Range<usize>) -> Option<(usize, usize)> {
    let characters = Unit::Character.span(said.pattern()?, bytes);
    Some((characters.start, characters.end))
}

pub fn exception(py: Python, error: &Error) -> PyErr {
    Keywords::USUAL.exception(py, error)
}

pub fn bad_input(py: Python, cause: impl Into<String>) -> PyErr {
    exception(py, &Error::new(ErrorKind::Input, cause))
}

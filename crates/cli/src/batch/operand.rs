//! The `IN` of a request: a pattern, a file, or an operation on others.

use rijk::ops::Operation;
use rijk::{LambdaNfa, Limits, Result, Syntax};
use serde_json::Value;

use crate::bad_input;
use crate::inputs::Source;

/// An optional field of an object, which must have the right type if it is there.
pub(super) fn field<'a, T>(
    object: &'a Value,
    key: &str,
    expected: &str,
    read: impl Fn(&'a Value) -> Option<T>,
) -> Result<Option<T>> {
    let value = object.get(key).filter(|value| !value.is_null());
    value.map(|value| read(value).ok_or_else(|| bad_input(format!("{key:?} must be {expected}")))).transpose()
}

pub(super) fn text<'a>(object: &'a Value, key: &str) -> Result<Option<&'a str>> {
    field(object, key, "a string", Value::as_str)
}

/// How patterns are read, unless an inner object says otherwise.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub syntax: Syntax,
    pub search: bool,
}

impl Reading {
    pub fn within(self, object: &Value) -> Result<Reading> {
        Ok(Reading {
            syntax: text(object, "syntax")?.map_or(Ok(self.syntax), str::parse)?,
            search: field(object, "search", "true or false", Value::as_bool)?.unwrap_or(self.search),
        })
    }
}

/// The tree of operations. Its leaves are read together, since files of bit formulas share an alphabet.
pub(super) enum Operand {
    Leaf,
    Applied(Operation, Vec<Operand>),
}

impl Operand {
    /// The JSON parser has bounded the depth.
    pub fn read(value: &Value, reading: Reading, leaves: &mut Vec<Source>) -> Result<Operand> {
        let reading @ Reading { syntax, search } = reading.within(value)?;
        if let Some(pattern) = value.as_str().or(text(value, "pattern")?) {
            leaves.push(Source::Pattern { text: pattern.to_owned(), syntax, search });
        } else if let Some(path) = text(value, "file")? {
            // Standard input carries the requests, so `-` is just a name here.
            leaves.push(Source::File(if path == "-" { "./-" } else { path }.into()));
        } else if let (Some(name), Some(inner)) =
            (text(value, "op")?, field(value, "of", "an array", Value::as_array)?)
        {
            let inner =
                inner.iter().map(|operand| Operand::read(operand, reading, leaves)).collect::<Result<_>>();
            return Ok(Operand::Applied(name.parse()?, inner?));
        } else {
            return Err(bad_input(
                r#"an input is a string, or an object with "pattern", with "file", or with "op" and "of""#,
            ));
        }
        Ok(Operand::Leaf)
    }

    pub fn evaluate(
        &self,
        leaves: &mut impl Iterator<Item = LambdaNfa>,
        limits: &Limits,
    ) -> Result<LambdaNfa> {
        match self {
            Operand::Leaf => Ok(leaves.next().expect("there is an automaton for each leaf")),
            Operand::Applied(operation, inner) => operation.apply(
                &inner.iter().map(|operand| operand.evaluate(leaves, limits)).collect::<Result<Vec<_>>>()?,
                limits,
            ),
        }
    }
}

//! Automata in JSON: ours, and those of other tools.

mod foreign;
mod own;

use rijk_automata::{Error, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;

pub(crate) use self::own::write;
use crate::sample::{Confidence, Sample};
use crate::{Context, Parsed};

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let after_brace = sample.text.trim_start().strip_prefix('{').map(str::trim_start);
    Confidence::Sure.when(after_brace.is_some_and(|rest| rest.starts_with('"')))
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    #[derive(Deserialize)]
    struct Heading {
        format: Option<IgnoredAny>,
    }
    let heading: Heading = serde_json::from_str(text).map_err(|error| {
        Error::input(format!("this is not an object in JSON: {error}")).at_line(error.line())
    })?;
    if heading.format.is_some() { own::read(text, context) } else { foreign::read(text, context) }
}

//! Automata in JSON: ours, and those of other tools.

mod foreign;
mod order;
mod own;

use rijk_automata::{Error, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;

pub(crate) use self::own::write;
use crate::context::{Context, Parsed};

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

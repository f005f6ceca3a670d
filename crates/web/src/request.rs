//! What the page may ask.

use rijk::formats::drawing::label_items;
use rijk::{Limits, Result};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing::Drawing;
use crate::questions::{self, Typed};
use crate::saving;
use crate::source::{Source, with_both};

/// A `stage` picks one automaton of the pipeline. Without one, the source itself is meant.
#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub enum Request {
    /// An input's error or its warnings.
    Inspect {
        source: Source,
    },
    Compare {
        a: Source,
        b: Source,
    },
    /// The worked steps of a comparison.
    Justify {
        a: Source,
        b: Source,
    },
    /// The pipeline, with the worked steps of one stage.
    Convert {
        source: Source,
        stage: String,
    },
    /// The best regex, in a syntax or else in the one that suits the source.
    Regex {
        source: Source,
        syntax: Option<String>,
    },
    Run {
        source: Source,
        word: Typed,
    },
    /// The symbols of a typed label.
    Label {
        text: String,
    },
    /// An automaton with a place for each state.
    Draw {
        source: Source,
        stage: Option<String>,
    },
    /// The text of a file.
    Save {
        source: Source,
        stage: Option<String>,
        format: String,
    },
}

impl Request {
    pub fn answer(&self, limits: &Limits) -> Result<Value> {
        Ok(match self {
            Request::Inspect { source } => questions::inspect(source, limits)?,
            Request::Compare { a, b } => with_both(a, b, limits, |a, b| questions::compare(a, b, limits))?,
            Request::Justify { a, b } => {
                with_both(a, b, limits, |a, b| questions::explainer().comparison_markup(a, b, limits))?.into()
            }
            Request::Convert { source, stage } => questions::convert(source, stage, limits)?,
            Request::Regex { source, syntax } => questions::regex(source, syntax.as_deref(), limits)?,
            Request::Run { source, word } => questions::run(source, word, limits)?,
            Request::Label { text } => label_items(text, limits)?.into(),
            Request::Draw { source, stage } => {
                let loaded = source.load(limits)?;
                let positions = if stage.is_none() { &loaded.positions[..] } else { &[] };
                json!(Drawing::of(&loaded.automaton(stage.as_deref(), limits)?, positions, limits)?)
            }
            Request::Save { source, stage, format } => {
                saving::text(source, stage.as_deref(), format, limits)?.into()
            }
        })
    }

    /// Which input of a comparison has an error of its own: 0 or 1.
    pub fn side_at_fault(&self, limits: &Limits) -> Option<usize> {
        let Request::Compare { a, b } = self else { return None };
        [a, b].iter().position(|source| questions::inspect(source, limits).is_err())
    }

    /// The text that the place of an error is in, where the page shows that place.
    pub fn pattern_text(&self) -> Option<&str> {
        match self {
            Request::Inspect { source: Source::Pattern { text, .. } } => Some(text),
            _ => None,
        }
    }
}

//! What the page may ask.

use rijk::Result;
use rijk::formats::drawing::{label_items, latex};
use rijk_jobs::{Need, Task};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing::Drawing;
use crate::questions;
use crate::route::Route;
use crate::source::Source;
use crate::{editor, matches, saving, slowness};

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
    /// A comparison by spans or by groups.
    Contrast {
        a: Source,
        b: Source,
        by: String,
    },
    /// What a comparison by strings does not see.
    Unseen {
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
        #[serde(default)]
        route: Route,
    },
    /// The best regex, in a syntax or else in the one that suits the source.
    Regex {
        source: Source,
        syntax: Option<String>,
        keep: Option<String>,
    },
    Slowness {
        source: Source,
    },
    Runnable {
        source: Source,
    },
    /// Which columns of the editor's table lie within others.
    Columns {
        symbols: Vec<String>,
    },
    Hint {
        a: Source,
        b: Source,
        #[serde(rename = "wantsDfa")]
        wants_dfa: bool,
    },
    Latex {
        texts: Vec<String>,
    },
    /// The symbols of a typed label.
    Label {
        text: String,
    },
    /// An automaton with a place for each state.
    Draw {
        source: Source,
        stage: Option<String>,
        #[serde(default)]
        route: Route,
    },
    /// The text of a file.
    Save {
        source: Source,
        stage: Option<String>,
        #[serde(default)]
        route: Route,
        format: String,
    },
}

impl Request {
    pub fn answer(&self, task: &mut Task) -> Result<Value> {
        Ok(match self {
            Request::Inspect { source } => questions::inspect(source, task)?,
            Request::Compare { a, b } => questions::compare([a, b], task)?,
            Request::Contrast { a, b, by } => matches::contrast([a, b], by, task)?,
            Request::Unseen { a, b } => matches::unseen([a, b], task)?,
            Request::Justify { a, b } => questions::justify([a, b], task)?.into(),
            Request::Convert { source, stage, route } => {
                questions::convert(source, stage, route, task)?.into()
            }
            Request::Regex { source, syntax, keep: None } => {
                questions::regex(source, syntax.as_deref(), task)?
            }
            Request::Regex { source, syntax, keep: Some(by) } => {
                matches::translation(source, syntax.as_deref(), by, task)?
            }
            Request::Slowness { source } => slowness::report(source, task)?,
            Request::Runnable { source } => editor::runnable(source, task)?,
            Request::Columns { symbols } => editor::wider_columns(symbols),
            Request::Hint { a, b, wants_dfa } => editor::hint([a, b], *wants_dfa, task)?,
            Request::Latex { texts } => texts.iter().map(|text| latex(text)).collect(),
            Request::Label { text } => label_items(text, &task.limits)?.into(),
            Request::Draw { source, stage, route } => {
                let loaded = source.load(Need::Text, task)?;
                let positions = if stage.is_none() { loaded.positions() } else { &[] };
                let nfa = questions::automaton_of(&loaded, stage.as_deref(), route, &task.limits)?;
                let drawing = Drawing::of(&nfa, positions, &task.limits)?;
                json!(if stage.is_none() { drawing.with(loaded.jottings()) } else { drawing })
            }
            Request::Save { source, stage, route, format } => {
                saving::text(source, stage.as_deref(), route, format, task)?.into()
            }
        })
    }
}

//! The four renderings of a document.

pub(crate) mod html;
mod latex;
mod markdown;
mod text;

use std::str::FromStr;

use rijk_automata::{Error, Limits, Result};

use crate::document::Document;

/// The form that an explanation takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// For a terminal: tables, and no pictures.
    #[default]
    Text,
    /// With pictures in Mermaid.
    Markdown,
    /// A whole document, with pictures in TikZ.
    Latex,
    /// One page that needs no network, in which one can step and run words.
    Html,
}

impl Medium {
    /// Every medium.
    pub const ALL: &[Medium] = &[Medium::Text, Medium::Markdown, Medium::Latex, Medium::Html];

    /// The medium's name. [`FromStr`] takes it, or the usual extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Medium::Text => "text",
            Medium::Markdown => "markdown",
            Medium::Latex => "latex",
            Medium::Html => "html",
        }
    }
}

impl FromStr for Medium {
    type Err = Error;
    fn from_str(name: &str) -> Result<Medium> {
        match name {
            "txt" => Ok(Medium::Text),
            "md" => Ok(Medium::Markdown),
            "tex" => Ok(Medium::Latex),
            "htm" => Ok(Medium::Html),
            _ => Error::choose("format", name, Medium::ALL, Medium::name),
        }
    }
}

/// The text of a document. With `graphviz`, pictures are laid out by `dot` if it is there.
pub(crate) fn render(document: &Document, medium: Medium, graphviz: bool, limits: &Limits) -> Result<String> {
    match medium {
        Medium::Text => Ok(text::render(document)),
        Medium::Markdown => markdown::render(document),
        Medium::Latex => latex::render(document, graphviz, limits),
        Medium::Html => html::page(document, graphviz, limits),
    }
}

//! An input: a pattern, a file or the drawing.

use rijk::formats::Reader;
use rijk::formats::drawing::Position;
use rijk::{Input, LambdaNfa, Limits, Pattern, Regex, Result, Syntax, stage};
use serde::Deserialize;

use crate::drawing::Drawing;
use crate::questions::explainer;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Source {
    Pattern { text: String, syntax: String, flags: String, search: bool, literal: bool },
    File(File),
    Drawing(Drawing),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct File {
    name: String,
    /// A character below U+0100 for each byte.
    bytes: String,
    /// Empty if the name and the content decide.
    format: String,
    as_meant: bool,
    /// Names with commas between them, for a file that marks no such states.
    starts: String,
    finals: String,
}

pub struct Loaded<'a> {
    pub content: Content<'a>,
    /// Those of a file.
    pub warnings: Vec<String>,
    /// Those of a file's first states.
    pub positions: Vec<Option<Position>>,
}

pub enum Content<'a> {
    Pattern(Pattern<'a>),
    Automaton(LambdaNfa),
}

impl Source {
    pub fn load(&self, limits: &Limits) -> Result<Loaded<'_>> {
        let content = match self {
            Source::Pattern { text, syntax, flags, search, literal } => {
                let pattern = Pattern::new(text).flags(flags).search(*search).literal(*literal);
                // A syntax that was not named gets the warning about what looks like a textbook's.
                Content::Pattern(match syntax.parse()? {
                    Syntax::Rust => pattern,
                    syntax => pattern.syntax(syntax),
                })
            }
            Source::Drawing(drawing) => Content::Automaton(drawing.automaton(limits)?),
            Source::File(file) => {
                let reader = file.add_to(Reader::new(), limits)?;
                let (warnings, positions) = (reader.warnings().to_vec(), reader.positions().to_vec());
                let content = Content::Automaton(reader.finish(limits)?.remove(0));
                return Ok(Loaded { content, warnings, positions });
            }
        };
        Ok(Loaded { content, warnings: Vec::new(), positions: Vec::new() })
    }
}

impl File {
    fn add_to(&self, reader: Reader, limits: &Limits) -> Result<Reader> {
        let names = |list: &str| {
            list.split(',')
                .map(|name| name.trim().to_owned())
                .filter(|name| !name.is_empty())
                .collect::<Vec<_>>()
        };
        let format = (!self.format.is_empty()).then(|| self.format.parse()).transpose()?;
        let mut reader = reader
            .next_format(format)
            .as_meant(self.as_meant)
            .starts(names(&self.starts))
            .finals(names(&self.finals));
        let bytes: Vec<u8> = self.bytes.chars().map(|c| c as u8).collect();
        reader.add_bytes(&self.name, &bytes, limits)?;
        Ok(reader)
    }
}

impl Loaded<'_> {
    pub fn input(&self) -> Input<'_> {
        match &self.content {
            Content::Pattern(pattern) => (*pattern).into(),
            Content::Automaton(nfa) => nfa.into(),
        }
    }

    /// The automaton of a stage, or without one the input's own.
    pub fn automaton(&self, stage: Option<&str>, limits: &Limits) -> Result<LambdaNfa> {
        match stage {
            Some(stage) => explainer().stage_automaton(self.input(), stage, limits),
            None => Ok(self.input().automaton(limits)?.into_owned()),
        }
    }
}

/// Asks about two inputs, which are read together where the alphabet of one depends on the other.
pub fn with_both<T>(
    a: &Source,
    b: &Source,
    limits: &Limits,
    ask: impl FnOnce(Input, Input) -> Result<T>,
) -> Result<T> {
    // The symbols of bit formulas are the minterms of both files.
    if let (Source::File(a), Source::File(b)) = (a, b) {
        let both = b.add_to(a.add_to(Reader::new(), limits)?, limits)?.finish(limits)?;
        return ask((&both[0]).into(), (&both[1]).into());
    }
    let (a, b) = (a.load(limits)?, b.load(limits)?);
    // Around the match of a textbook pattern may stand any symbol that either input has.
    let widened = |own: &Loaded, other: &Loaded| -> Result<Option<Regex>> {
        match own.content {
            Content::Pattern(pattern) if matches!(pattern.parts(), (_, Syntax::Textbook, true)) => {
                let all = stage::parse(pattern, limits)?
                    .alphabet()
                    .union(other.input().automaton(limits)?.alphabet());
                stage::parse_over(pattern, &all, limits).map(Some)
            }
            _ => Ok(None),
        }
    };
    let (wide_a, wide_b) = (widened(&a, &b)?, widened(&b, &a)?);
    ask(wide_a.as_ref().map_or(a.input(), Input::from), wide_b.as_ref().map_or(b.input(), Input::from))
}

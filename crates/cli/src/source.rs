//! A pattern or a file, and how it is read.

use std::path::{Path, PathBuf};

use clap::Args;
use rijk::formats::Format;
use rijk::{Call, Limits, Pattern, Result, Syntax};

use crate::files;

/// How files are read.
#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Input")]
pub struct Opening {
    /// Read files in this format, whatever their names
    #[arg(long, value_name = "FORMAT", value_parser = str::parse::<Format>)]
    pub from: Option<Format>,
    /// Read what a file gets a warning for as its author probably meant it, such as € for λ
    #[arg(long, alias = "jflap-as-meant")]
    pub as_meant: bool,
    /// The start states of a file that marks none
    #[arg(long, value_name = "STATES", value_delimiter = ',')]
    pub start: Vec<String>,
    /// The final states of a file that marks none
    #[arg(long = "final", value_name = "STATES", value_delimiter = ',')]
    pub finals: Vec<String>,
}

impl Opening {
    pub fn for_jobs(&self) -> rijk_jobs::Opening {
        let Opening { from: format, as_meant, start: starts, finals } = self.clone();
        rijk_jobs::Opening { format, as_meant, starts, finals }
    }
}

/// How one pattern is read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub syntax: Option<Syntax>,
    pub flags: String,
    pub literal: bool,
    /// `None` if it is not given, since the default depends on the command.
    pub call: Option<Call>,
}

#[derive(Clone, Debug)]
pub enum Source {
    Pattern { text: String, reading: Reading },
    File(PathBuf, Opening),
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Source::Pattern { text, .. } => text.clone(),
            Source::File(path, _) if path == Path::new("-") => "standard input".to_owned(),
            Source::File(path, _) => path.display().to_string(),
        }
    }

    pub fn pattern(&self) -> Option<Pattern<'_>> {
        if let Source::Pattern { text, reading } = self { Some(reading.pattern(text)) } else { None }
    }

    /// Its pattern, which finds all matches unless it was given another call.
    pub fn pattern_to_find(&mut self) -> Option<Pattern<'_>> {
        if let Source::Pattern { reading, .. } = self {
            reading.call.get_or_insert(Call::All);
        }
        self.pattern()
    }

    /// As a job takes it.
    pub fn open(&self, limits: &Limits) -> Result<rijk_jobs::Source<'_>> {
        match self {
            Source::Pattern { text, reading } => Ok(rijk_jobs::Source::Pattern(reading.pattern(text))),
            Source::File(path, opening) => {
                Ok(rijk_jobs::Source::file(self.name(), files::open(path, limits)?, opening.for_jobs()))
            }
        }
    }
}

impl Reading {
    fn pattern<'a>(&'a self, text: &'a str) -> Pattern<'a> {
        let pattern =
            Pattern::new(text).flags(&self.flags).literal(self.literal).call(self.call.unwrap_or_default());
        self.syntax.into_iter().fold(pattern, Pattern::syntax)
    }

    /// The syntax of a result, unless one is asked for: that of the first input, if it is a pattern.
    pub fn output_syntax(&self, first: Option<&Source>) -> Result<Syntax> {
        let named = Pattern::new("").syntax(self.syntax.unwrap_or_default()).flags(&self.flags);
        first.and_then(Source::pattern).unwrap_or(named).effective_syntax()
    }
}

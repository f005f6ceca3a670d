use rijk_automata::raw::Meter;
use rijk_automata::{Error, LambdaNfa, Limits, NfaBuilder, Regex, Result};

use crate::decode::{Decoded, decode, line_of};
use crate::{BitAutomaton, Format, att, dot, grammar, jflap, json, mata, table};

/// What a file holds.
#[derive(Debug)]
pub enum Parsed {
    /// An automaton.
    Automaton(LambdaNfa),
    /// A regular expression.
    Expression(Regex),
    /// An automaton whose alphabet depends on the other inputs.
    Bits(Box<BitAutomaton>),
}

/// What a reader needs besides the text, and what it has to say.
#[derive(Debug)]
pub struct Context<'a> {
    /// Reads JFLAP's `a,b` as two symbols and a typed `λ` as the empty word.
    pub as_meant: bool,
    /// Things that were read in a way that the author may not have meant.
    pub warnings: Vec<String>,
    pub(crate) meter: Meter<'a>,
}

impl<'a> Context<'a> {
    /// A context with no warnings yet.
    pub fn new(limits: &'a Limits) -> Context<'a> {
        Context { as_meant: false, warnings: Vec::new(), meter: limits.meter("reading") }
    }

    /// Counts one more piece of an automaton against the limits.
    #[inline]
    pub(crate) fn grow(&self, builder: &NfaBuilder) -> Result<()> {
        self.meter.tick(8)?;
        self.meter.states(builder.state_count())?;
        self.meter.memory(builder.bytes())
    }

    pub(crate) fn build(&self, builder: NfaBuilder) -> Result<Parsed> {
        builder.build(self.meter.limits()).map(Parsed::Automaton)
    }

    /// Saving in a code page that lacks λ leaves a question mark in its place.
    pub(crate) fn warn_of_question_mark(&mut self, line: usize) {
        self.warn(
            || line,
            "`?` is read as a symbol; if it was λ or ε before the file was saved, write eps".to_owned(),
        );
    }

    pub(crate) fn warn(&mut self, line: impl FnOnce() -> usize, warning: String) {
        const MOST: usize = 20;
        if self.warnings.len() < MOST {
            self.warnings.push(format!("line {}: {warning}", line()));
        }
    }
}

/// Reads a file's bytes, in `format` or else in the one that they seem to be in.
pub fn read(bytes: &[u8], format: Option<Format>, context: &mut Context) -> Result<Parsed> {
    let Decoded { text, is_guessed } = decode(bytes)?;
    let Some((at, guess)) = is_guessed.then(|| text.char_indices().find(|(_, c)| !c.is_ascii())).flatten()
    else {
        return read_text(&text, format, context);
    };
    let doubt = format!(
        "the file is not UTF-8, so it is read as Windows-1252, which gives {guess:?}; if that is wrong, save it as UTF-8"
    );
    let parsed = read_text(&text, format, context).map_err(|error| error.with_remark(&doubt))?;
    context.warn(|| line_of(&text, at), doubt);
    Ok(parsed)
}

fn read_text(text: &str, format: Option<Format>, context: &mut Context) -> Result<Parsed> {
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    // Anything gets saved as .txt, so a table's extension leaves the last word to the content.
    let format = format.filter(|&format| format != Format::Table).unwrap_or_else(|| Format::of_text(text));
    let bytes_per_byte = match format {
        Format::Mata | Format::Vtf | Format::Att | Format::Json => 4,
        Format::Jflap | Format::Dot => 16,
        _ => 64,
    };
    context.meter.memory(text.len().saturating_mul(bytes_per_byte))?;
    match format {
        Format::Table | Format::Tsv | Format::Csv | Format::Markdown => table::read(text, context),
        Format::Grammar => grammar::read(text, context),
        Format::Jflap => jflap::read(text, context),
        Format::Mata | Format::Vtf => mata::read(text, context),
        Format::Dot => dot::read(text, context),
        Format::Att => att::read(text, context),
        Format::Json => json::read(text, context),
        Format::Syms | Format::Svg | Format::Mermaid | Format::Tikz => {
            Err(Error::input(format!("the format {format} is only written, not read")))
        }
    }
}

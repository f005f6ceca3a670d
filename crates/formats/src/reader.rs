//! From files, streams and bytes to automata.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rijk_automata::{Diagnostic, Error, LambdaNfa, Limits, Message, Result, Symbol, WarningKind};
use rijk_eliminate::Gnfa;
use rijk_parse::Syntax;

use crate::bits::resolve_bits;
use crate::context::{Context, Options, Parsed};
use crate::decode::{decode, read_bytes};
use crate::format::Format;
use crate::position::{Jottings, Position};
use crate::read::read;
use crate::table;

/// Reads one automaton from a file, by its extension or else by its content. To hear warnings, or to
/// compare files of bit formulas, use a [`Reader`].
pub fn read_file(path: impl AsRef<Path>, limits: &Limits) -> Result<LambdaNfa> {
    let limits = &limits.started();
    let mut reader = Reader::new();
    reader.add_file(path, limits)?;
    Ok(reader.finish(limits)?.remove(0))
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending in `\n`.
pub fn read_text(source: impl Read, limits: &Limits) -> Result<String> {
    decode(&read_bytes(source, limits)?).map(|decoded| decoded.text.into_owned())
}

/// Reads an expression automaton from a table whose columns are states too, and whose cells are
/// regexes in `syntax`.
pub fn parse_expression_table(text: &str, syntax: Syntax, limits: &Limits) -> Result<Gnfa> {
    table::read_expressions(text, syntax, &limits.started().unobserved())
}

/// Reads the files of one task together. Files of bit formulas need that, as their alphabet is the
/// minterms of all their formulas.
#[derive(Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    options: Options,
    expected: Vec<Symbol>,
    parsed: Vec<Parsed>,
    diagnostics: Vec<Diagnostic>,
    /// The text of each diagnostic.
    warnings: Vec<String>,
    positions: Vec<Option<Position>>,
    jottings: Jottings,
}

impl Reader {
    /// A reader that has read nothing.
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Reads every file in this format, whatever its name.
    #[must_use]
    pub fn format(self, format: Format) -> Reader {
        Reader { format: Some(format), ..self }
    }

    /// If true, what would get a warning is read as its author probably meant it: JFLAP's `a,b` as a
    /// choice, `€` as the empty word, OpenFst's `0` as the digit.
    #[must_use]
    pub fn as_meant(mut self, as_meant: bool) -> Reader {
        self.options.as_meant = as_meant;
        self
    }

    /// The same as [`as_meant`](Self::as_meant).
    #[must_use]
    pub fn jflap_as_meant(self, as_meant: bool) -> Reader {
        self.as_meant(as_meant)
    }

    /// Names the start states of each file that marks none.
    #[must_use]
    pub fn starts<S: Into<String>>(mut self, names: impl IntoIterator<Item = S>) -> Reader {
        self.options.starts = names.into_iter().map(Into::into).collect();
        self
    }

    /// Names the final states of each file that marks none.
    #[must_use]
    pub fn finals<S: Into<String>>(mut self, names: impl IntoIterator<Item = S>) -> Reader {
        self.options.finals = names.into_iter().map(Into::into).collect();
        self
    }

    /// Reads the files that are added from now on in this format, or with `None` by their names and contents.
    /// What has been read is kept, so each file of a task can have a format of its own.
    #[must_use]
    pub fn next_format(self, format: Option<Format>) -> Reader {
        Reader { format, ..self }
    }

    /// Makes these assignments, such as `a2&a5`, symbols of any file of bit formulas, so that words
    /// made of them can be run.
    #[must_use]
    pub fn assignments(self, symbols: impl IntoIterator<Item = Symbol>) -> Reader {
        Reader { expected: symbols.into_iter().collect(), ..self }
    }

    /// Reads a file.
    pub fn add_file(&mut self, path: impl AsRef<Path>, limits: &Limits) -> Result<()> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path)
            .map_err(|error| Error::input(format!("cannot open it: {error}")).in_file(&name))?;
        self.add_stream(&name, file, limits)
    }

    /// Reads a stream to its end. `name` is for messages, and its extension picks the format.
    pub fn add_stream(&mut self, name: &str, source: impl Read, limits: &Limits) -> Result<()> {
        let limits = &limits.started();
        let bytes = read_bytes(source, limits).map_err(|error| error.in_file(name))?;
        self.add_bytes(name, &bytes, limits)
    }

    /// Reads bytes. `name` is for messages, and its extension picks the format.
    pub fn add_bytes(&mut self, name: &str, bytes: &[u8], limits: &Limits) -> Result<()> {
        // Anything gets saved as .txt.
        let by_name = || Format::of_path(name).filter(|_| !name.to_lowercase().ends_with(".txt"));
        let run = |limits: &Limits| {
            let mut context = Context::new(&self.options, limits);
            let parsed = read(bytes, self.format.or_else(by_name), &mut context)?;
            Ok((parsed, context.warnings, context.positions, context.jottings))
        };
        let outcome = limits.timed("read", run, |_| (bytes.len(), "bytes"));
        let (parsed, warnings, positions, jottings) = outcome.map_err(|error| error.in_file(name))?;
        self.parsed.push(parsed);
        self.positions = positions;
        self.jottings = jottings;
        for (line, warning) in warnings {
            self.warn(name, line, warning);
        }
        Ok(())
    }

    /// As [`read_text`], with `name` in its messages, and a warning if the encoding is a guess.
    pub fn text(&mut self, name: &str, source: impl Read, limits: &Limits) -> Result<String> {
        let bytes = read_bytes(source, limits).map_err(|error| error.in_file(name))?;
        let decoded = decode(&bytes).map_err(|error| error.in_file(name))?;
        if let Some((line, doubt)) = decoded.doubt() {
            self.warn(name, Some(line), doubt.into());
        }
        Ok(decoded.text.into_owned())
    }

    fn warn(&mut self, name: &str, line: Option<usize>, warning: Message) {
        let mut diagnostic = Diagnostic::warning(WarningKind::File, warning).in_file(name);
        if let Some(line) = line {
            diagnostic = diagnostic.at_line(line);
        }
        self.warnings.push(diagnostic.to_string());
        self.diagnostics.push(diagnostic);
    }

    /// What was read in a way that its author may not have meant. Each is of the kind [`WarningKind::File`], and has
    /// its file, its remedies, and its line unless it is about the whole file.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The [`diagnostics`](Self::diagnostics) as text.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Where the last file puts each state, by its number. Only JFLAP's files say, and not for states that a label
    /// of several symbols adds, so the list may be shorter than the automaton has states.
    pub fn positions(&self) -> &[Option<Position>] {
        &self.positions
    }

    /// The labels of the last file's states, and its notes. Only the files of JFLAP 7 have any.
    pub fn jottings(&self) -> &Jottings {
        &self.jottings
    }

    /// The automata, in the order in which they were added.
    pub fn finish(self, limits: &Limits) -> Result<Vec<LambdaNfa>> {
        let limits = &limits.started();
        let mut slots = Vec::new();
        let mut bits = Vec::new();
        for parsed in self.parsed {
            slots.push(match parsed {
                Parsed::Automaton(nfa) => Some(nfa),
                Parsed::Expression(regex) => Some(rijk_thompson::thompson(&regex, limits)?),
                Parsed::Bits(automaton) => {
                    bits.push(*automaton);
                    None
                }
            });
        }
        let mut resolved =
            if bits.is_empty() { Vec::new() } else { resolve_bits(bits, &self.expected, limits)? }
                .into_iter();
        Ok(slots.into_iter().filter_map(|slot| slot.or_else(|| resolved.next())).collect())
    }
}

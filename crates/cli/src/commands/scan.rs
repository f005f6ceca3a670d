//! `rijk scan`.

use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use rijk::codegen::Target;
use rijk::matcher::Scanner;
use rijk::{Error, Limits, Result};
use rijk_jobs::bad_input;
use serde_json::json;

use crate::files::{READ_AT_ONCE, in_file};
use crate::inputs::PatternArgs;
use crate::jobs::text::{open_text, text_name};
use crate::loader::as_inputs;
use crate::output::{Destination, is_open, print};
use crate::rule_list::RuleList;
use crate::session::Session;
use crate::show::{self, choice};
use crate::status::Status;
use crate::warnings::Place;

/// The characters that are shown of the text that no rule matches.
const MOST_SHOWN: usize = 20;

#[derive(Debug, Args)]
pub struct Scan {
    /// One rule on each line: a pattern, or NAME = pattern
    rules: PathBuf,
    /// The text; none or - is standard input
    #[arg(conflicts_with_all = ["to", "output"])]
    file: Option<PathBuf>,
    /// Print each token as a line of JSON
    #[arg(long, conflicts_with_all = ["to", "output"])]
    json: bool,
    /// Write the scanner as source code [default: by the extension of -o]
    #[arg(long, value_name = "LANGUAGE", value_parser = choice(Target::ALL, Target::name))]
    to: Option<Target>,
    #[command(flatten)]
    reading: PatternArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Scan {
    pub fn run(self, session: &Session) -> Result<Status> {
        let target = self.to.or(self.destination.target());
        let limits = &session.limits;
        let path = self.file.as_deref().unwrap_or(Path::new("-"));
        if target.is_none() && self.destination.output.is_some() {
            return Err(bad_input("-o is for source code; pick its language with --to"));
        } else if target.is_none() && self.rules == path && path == Path::new("-") {
            return Err(bad_input(
                "standard input cannot be both the rules and the text; name a file of text",
            ));
        }
        let list = RuleList::read(&self.rules, &self.reading, session)?;
        let mut sources = Vec::new();
        let mut automata = Vec::new();
        for rule in &list.rules {
            let nfa = list
                .load(rule, &self.reading, session)
                .map_err(|error| fault_of_rule(error, list.place(rule), session))?;
            automata.extend(self.reading.alphabet.is_some().then_some(nfa));
            sources.push(rule.source.clone());
        }
        let names = list.rules.iter().map(|rule| rule.label());
        let inputs = as_inputs(&sources, &automata);
        if let Some(target) = target {
            return self
                .destination
                .write(target.scanner(names.zip(inputs), limits)?, session)
                .map(|()| Status::Yes);
        }
        let scanner = Scanner::new(inputs, limits)?;
        let text = read_all(path, limits).map_err(|error| in_file(&text_name(path), error))?;
        session.clear_progress();
        self.print_tokens(&scanner, &names.collect::<Vec<_>>(), &text, session)
    }

    fn print_tokens(
        &self,
        scanner: &Scanner,
        names: &[String],
        all: &[u8],
        session: &Session,
    ) -> Result<Status> {
        let text = all.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(all);
        let skipped = all.len() - text.len();
        let mut out = BufWriter::new(std::io::stdout().lock());
        let (mut line, mut column) = (1, 1);
        for (index, token) in scanner.tokens(text).enumerate() {
            if index % 4096 == 0 {
                session.limits.check("scanning", 0)?;
            }
            let token = match token {
                Ok(token) => token,
                Err(error) => {
                    is_open(out.flush())?;
                    let name = text_name(self.file.as_deref().unwrap_or(Path::new("-")));
                    session.say(format_args!(
                        "{name}:{line}:{column}: no rule matches at {}",
                        beginning(&text[error.offset..])
                    ));
                    return Ok(Status::No);
                }
            };
            // Classes match whole characters alone, so nothing is lost here.
            let name = &names[token.rule];
            let content = String::from_utf8_lossy(&text[token.span.clone()]);
            let written = if self.json {
                let [start, end] = [token.span.start, token.span.end].map(|at| skipped + at);
                writeln!(
                    out,
                    "{}",
                    json!({ "rule": name, "text": content, "line": line, "column": column, "start": start, "end": end })
                )
            } else {
                writeln!(out, "{line}:{column}\t{name}\t{content:?}")
            };
            if !is_open(written)? {
                break;
            }
            for c in content.chars() {
                (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
        }
        is_open(out.flush()).map(|_| Status::Yes)
    }
}

/// The error with the rule's place in front. In JSON that place is data, which only this command knows.
fn fault_of_rule(error: Error, place: Place, session: &Session) -> Error {
    let error = error.map(|said| said.after(&place.to_string()));
    if session.claim_error_reply() {
        let mut said = show::error_json(&error);
        place.mark(&mut said);
        // The rule's error is the one to report, even if this fails too.
        _ = print(session.json_line(json!({ "error": said })), session);
    }
    error
}

/// A token can be as long as the text, so all of that is held.
fn read_all(path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    let mut reader = open_text(path)?;
    let mut text = Vec::new();
    let unreadable = |error| bad_input(format!("cannot read it: {error}"));
    while reader.by_ref().take(READ_AT_ONCE).read_to_end(&mut text).map_err(unreadable)? > 0 {
        limits.check("reading", text.capacity())?;
    }
    match text[..] {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(bad_input("it is in UTF-16 or UTF-32; convert it to UTF-8"))
        }
        _ => Ok(text),
    }
}

/// The first few characters in quotes. If a byte that is not UTF-8 comes on that line, it is named.
fn beginning(text: &[u8]) -> String {
    let Some(chunk) = text.utf8_chunks().next() else { return "the end".to_owned() };
    let shown: String = chunk.valid().chars().take(MOST_SHOWN).collect();
    match chunk.invalid().first().filter(|_| !chunk.valid().contains('\n')) {
        Some(byte) if shown.is_empty() => format!("the byte 0x{byte:02X}, which is not valid UTF-8"),
        Some(byte) => format!("{shown:?}; later on this line, the byte 0x{byte:02X} is not valid UTF-8"),
        None => format!("{shown:?}"),
    }
}

//! rijk's own format. It names no Unicode class, so a file means the same under every Unicode version.

use rijk_automata::layout::Meter;
use rijk_automata::record::{Record, check_version};
use rijk_automata::{Error, LambdaNfa, Result};
use serde::{Deserialize, Serialize};

use crate::context::{Context, Marking, Parsed};
use crate::decode::line_of_key;

/// A later version may have other keys, so these are read first.
#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text)
        .map_err(|error| Error::input(format!("this is not a rijk automaton: {error}")).at_line(error.line()))
}

pub(super) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let at_key = |key: &str, error: Error| error.at_line(line_of_key(text, key));
    let Heading { format, version } = parse(text)?;
    check_version(&format, version, &at_key)?;
    let record: Record = parse(text)?;
    let mut builder = record.to_builder(&context.meter, &at_key)?;
    context.mark(&mut builder, Marking { start: None, accept: "list some in \"finals\"" })?;
    record.finish(builder, context.meter.limits()).map(Parsed::Automaton)
}

pub(crate) fn write(nfa: &LambdaNfa, meter: &Meter) -> Result<String> {
    let mut bytes = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, KeyPerLine { depth: 0 });
    Record::of(nfa, meter)?.serialize(&mut serializer).map_err(|error| Error::input(error.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Puts each key of the outermost object on a line of its own, and keeps the rest compact.
struct KeyPerLine {
    depth: usize,
}

impl serde_json::ser::Formatter for KeyPerLine {
    fn begin_object<W: std::io::Write + ?Sized>(&mut self, out: &mut W) -> std::io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: std::io::Write + ?Sized>(&mut self, out: &mut W) -> std::io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: std::io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> std::io::Result<()> {
        write!(out, "{}{}", if first { "" } else { "," }, if self.depth == 1 { "\n  " } else { "" })
    }
}

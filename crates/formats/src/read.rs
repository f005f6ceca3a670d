//! Recognizes a file's format, and then reads it.

use rijk_automata::{Error, Result, Setting, message};

use crate::context::{Context, Parsed};
use crate::decode::decode;
use crate::format::Format;
use crate::sample::{Confidence, Sample};
use crate::{att, ba, grammar, mata, signs, table, timbuk, transitions, words};

struct Entry {
    /// The first is its name in messages.
    formats: &'static [Format],
    confidence: fn(&Sample) -> Confidence,
    read: fn(&str, &mut Context) -> Result<Parsed>,
    /// About the most memory that it takes for each byte of text before it first counts for itself.
    bytes_per_byte: usize,
}

/// The reader of a format that is behind a feature, or else one that names the feature.
macro_rules! optional {
    ($feature:literal, $module:ident, $format:ident) => {{
        #[cfg(feature = $feature)]
        let read = crate::$module::read;
        #[cfg(not(feature = $feature))]
        let read = |_: &str, _: &mut Context| Err($format.left_out());
        read
    }};
}

/// Of two that are equally sure, the first wins.
const READERS: &[Entry] = {
    use Format::*;
    &[
        Entry {
            formats: &[Jflap],
            confidence: signs::jflap,
            read: optional!("jflap", jflap, Jflap),
            bytes_per_byte: 16,
        },
        Entry {
            formats: &[Json],
            confidence: signs::json,
            read: optional!("json", json, Json),
            bytes_per_byte: 4,
        },
        Entry { formats: &[Mata, Vtf], confidence: mata::confidence, read: mata::read, bytes_per_byte: 4 },
        Entry {
            formats: &[Dot],
            confidence: signs::dot,
            read: optional!("dot", dot, Dot),
            bytes_per_byte: 16,
        },
        Entry { formats: &[Timbuk], confidence: timbuk::confidence, read: timbuk::read, bytes_per_byte: 16 },
        Entry { formats: &[Ba], confidence: ba::confidence, read: ba::read, bytes_per_byte: 4 },
        Entry {
            formats: &[Table, Tsv, Csv, Markdown],
            confidence: table::confidence,
            read: table::read,
            bytes_per_byte: 64,
        },
        Entry {
            formats: &[Grammar],
            confidence: grammar::confidence,
            read: grammar::read,
            bytes_per_byte: 64,
        },
        Entry { formats: &[Att], confidence: att::confidence, read: att::read, bytes_per_byte: 4 },
        Entry {
            formats: &[Transitions],
            confidence: transitions::confidence,
            read: transitions::read,
            bytes_per_byte: 32,
        },
        // Any text is a list of words, and foma's differs from OpenFst's only in what `0` means.
        Entry { formats: &[Words], confidence: |_| Confidence::No, read: words::read, bytes_per_byte: 16 },
        Entry { formats: &[Foma], confidence: |_| Confidence::No, read: att::read_foma, bytes_per_byte: 4 },
    ]
};

/// Reads a file's bytes, in `format` or else in the one that they seem to be in.
pub(crate) fn read(bytes: &[u8], format: Option<Format>, context: &mut Context) -> Result<Parsed> {
    let decoded = decode(bytes)?;
    let Some((line, doubt)) = decoded.doubt() else { return read_text(&decoded.text, format, context) };
    let parsed = read_text(&decoded.text, format, context).map_err(|error| error.with_remark(&doubt))?;
    context.warn(|| line, doubt);
    Ok(parsed)
}

fn read_text(text: &str, format: Option<Format>, context: &mut Context) -> Result<Parsed> {
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    let reader = match format {
        None => recognize(&Sample::of(text)).ok_or_else(unrecognized)?,
        Some(format) => {
            let named = READERS.iter().find(|reader| reader.formats.contains(&format));
            let named = named
                .ok_or_else(|| Error::input(format!("the format {format} is only written, not read")))?;
            if named.formats.contains(&Format::Table) {
                surer(format, &Sample::of(text)).unwrap_or(named)
            } else {
                named
            }
        }
    };
    context.meter.memory(text.len().saturating_mul(reader.bytes_per_byte))?;
    // What was read otherwise than it was meant often explains the error.
    (reader.read)(text, context).map_err(|error| match context.warnings.first() {
        Some((Some(line), warning)) => {
            error.with_advice(message![format!("on line {line}, "), warning.clone()])
        }
        _ => error,
    })
}

/// The reader that overrules a table's format. A .table may be anything, and a .csv a list of transitions.
fn surer(format: Format, sample: &Sample) -> Option<&'static Entry> {
    let reader = recognize(sample)
        .filter(|reader| format == Format::Table || reader.formats == [Format::Transitions])?;
    ((reader.confidence)(sample) >= Confidence::Likely).then_some(reader)
}

fn recognize(sample: &Sample) -> Option<&'static Entry> {
    let mut best = (Confidence::No, None);
    for reader in READERS {
        let confidence = (reader.confidence)(sample);
        if confidence == Confidence::Sure {
            return Some(reader);
        } else if confidence > best.0 {
            best = (confidence, Some(reader));
        }
    }
    best.1
}

fn unrecognized() -> Error {
    let names = READERS
        .iter()
        .map(|reader| reader.formats[0])
        .filter(|format| ![Format::Words, Format::Foma].contains(format));
    let tried = names.map(Format::name).collect::<Vec<_>>().join(", ");
    Error::input(message![
        format!("the content is in none of the formats {tried}; name one with "),
        Setting::Format,
        ", such as ",
        Setting::Format.to(Format::Words),
        " for a word on each line"
    ])
    .at_line(1)
}

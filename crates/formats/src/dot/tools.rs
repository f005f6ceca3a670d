//! The tools that write DOT with starts or labels of their own kind.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Alphabet, Error, Result, Setting, message};

use super::graph::{Edge, Graph, Node, Value};
use crate::att::{IDENTITY, Spelling, resolve, transducer};
use crate::context::Context;
use crate::labels::{Label, split_list};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tool {
    /// A person, rijk, or a tool that writes labels as they do.
    Plain,
    Foma,
    Hfst,
    OpenFst,
    Brics,
    Libfsm,
    Mata,
    Mona,
}

impl Tool {
    pub fn of(graph: &Graph, text: &str) -> Tool {
        let all_labels = |test: fn(&Value) -> bool| {
            graph.edges.iter().filter_map(|edge| edge.attributes.get("label")).all(test)
        };
        let has_node = |id: &str| graph.nodes.iter().any(|node| node.id == id);
        let are_numbered = || graph.nodes.iter().all(|node| node.id.parse::<u64>().is_ok());
        match graph.name.as_str() {
            _ if text.starts_with("// This graph generated with hfst") => Tool::Hfst,
            "A" if are_numbered()
                && all_labels(|label| label.raw.ends_with(' ') || label.raw.ends_with(r"\n")) =>
            {
                Tool::Foma
            }
            "FST" if are_numbered() => Tool::OpenFst,
            "Automaton" if has_node("initial") => Tool::Brics,
            "finiteAutomaton" => Tool::Mata,
            "MONA_DFA" => Tool::Mona,
            _ if graph.attributes.word("root") == "start" && all_labels(|label| label.is_html) => {
                Tool::Libfsm
            }
            _ => Tool::Plain,
        }
    }

    /// Whether the tool means this node as a start, though no arrow points at it.
    pub fn starts_at(self, node: &Node) -> bool {
        match self {
            Tool::Foma => node.id == "0",
            Tool::Hfst => node.id == "q0",
            Tool::OpenFst => node.attributes.word("style") == "bold",
            _ => node.attributes.word("is_start") == "true",
        }
    }

    /// The meaning of each label, which comes with its first edge.
    pub fn labels(self, all: &[(Value, &Edge)], context: &mut Context) -> Result<Vec<Label>> {
        if matches!(self, Tool::Foma | Tool::Hfst | Tool::OpenFst) {
            return self.att_labels(all, context);
        }
        let mut one = |(value, edge): &(Value, &Edge)| match self {
            Tool::Mona => Err(Error::unsupported(
                "MONA's labels are formulas or vectors of bits, which cannot be read from DOT",
            )),
            Tool::Brics => match brics_range(&value.raw) {
                Some(range) => Ok(brics(range, edge.line, context)),
                None => plain(&value.text(), edge.line, context),
            },
            Tool::Libfsm => libfsm(&value.text(), edge.line, context),
            Tool::Mata => mata(&edge.attributes.get("tooltip").unwrap_or(value).text()),
            _ => plain(&value.text(), edge.line, context),
        };
        all.iter().map(|entry| one(entry).map_err(|error| error.at_line(entry.1.line))).collect()
    }

    /// Spells each symbol as the tool's text format does, where all of a file's labels are read together.
    fn att_labels(self, all: &[(Value, &Edge)], context: &mut Context) -> Result<Vec<Label>> {
        let (mut symbols, mut indices) = (Vec::<(String, usize)>::new(), rustc_hash::FxHashMap::default());
        let mut lists = Vec::new();
        for (value, edge) in all {
            let spelled = match self {
                Tool::Foma => foma(&value.raw, edge.line, context),
                Tool::Hfst => hfst(&value.raw, edge.line, context),
                _ => arc(&value.text(), edge.line, context).map(|symbol| vec![symbol.to_owned()]),
            };
            let index_of = |symbol: String| {
                *indices.entry(symbol).or_insert_with_key(|symbol| {
                    symbols.push((symbol.clone(), edge.line));
                    symbols.len() - 1
                })
            };
            lists.push(
                spelled
                    .map_err(|error| error.at_line(edge.line))?
                    .into_iter()
                    .map(index_of)
                    .collect::<Vec<_>>(),
            );
        }
        let symbols: Vec<_> = symbols.iter().map(|(symbol, line)| (symbol.as_str(), *line)).collect();
        let meanings = resolve(
            &symbols,
            if self == Tool::OpenFst { Spelling::OpenFst } else { Spelling::Text },
            context,
        )?;
        Ok(lists
            .into_iter()
            .map(|list| Label::union(list.into_iter().map(|index| &meanings[index])))
            .collect())
    }
}

fn plain(text: &str, line: usize, context: &mut Context) -> Result<Label> {
    let text =
        text.replace(['\n', '\r'], ",").replace(",,", if text.contains(['\n', '\r']) { "," } else { ",," });
    for item in split_list(&text)
        .into_iter()
        .filter(|item| item.chars().count() > 1 && !item.starts_with(['"', '[', '\\']))
    {
        let is_negated = item.trim_start_matches('(').starts_with(['!', '~', '¬']);
        if is_negated
            || [" & ", "&&", "||", "∧", "∨", "&!", "&~"].iter().any(|operator| item.contains(operator))
        {
            return Err(Error::unsupported(format!(
                "the label {item} is a formula, and only symbols can be read"
            )));
        } else if item.contains('/') && !context.options.as_meant {
            let cause = format!("the label {item} has an output, and a Mealy machine cannot be read");
            return Err(Error::unsupported(message![cause, "; if it is a choice, pass ", Setting::AsMeant]));
        }
    }
    context.label(&text, line)
}

/// The symbol of `input:output/weight`, where the last two may be missing.
fn arc<'a>(text: &'a str, line: usize, context: &mut Context) -> Result<&'a str> {
    let weighted = text
        .rsplit_once('/')
        .filter(|(pair, weight)| !pair.is_empty() && weight.trim().parse::<f64>().is_ok());
    if weighted.is_some() {
        context.warn(|| line, "weights are ignored");
    }
    let pair = weighted.map_or(text, |(pair, _)| pair);
    match pair.split_at_checked(pair.len() / 2) {
        Some((input, rest)) if !input.is_empty() && rest.strip_prefix(':') == Some(input) => Ok(input),
        _ if pair.len() > 1 && pair.contains(':') => Err(transducer()),
        _ => Ok(pair),
    }
}

/// foma ends each symbol with a blank or a line break, and escapes nothing but quotes.
fn foma(raw: &str, line: usize, context: &mut Context) -> Result<Vec<String>> {
    let (text, mut symbols) = (raw.replace(r"\n", " "), Vec::new());
    let mut rest = text.as_str();
    while !rest.is_empty() {
        let length = if rest.starts_with("  ") { 1 } else { rest.find(' ').unwrap_or(rest.len()) };
        let symbol = match &rest[..length] {
            "" => None,
            "0" => Some("@0@"),
            r#"\"0\""# => Some("0"),
            r#"\"?\""# => Some("?"),
            r#"\""# => Some("\""),
            "@" => {
                context.warn(
                    || line,
                    "foma draws both the sign @ and \"any other symbol\" as @; it is read as the latter",
                );
                Some(IDENTITY)
            }
            pair if pair == "?" || pair.starts_with('<') && pair.ends_with('>') && pair.contains(':') => {
                return Err(transducer());
            }
            symbol => Some(symbol),
        };
        symbols.extend(symbol.map(str::to_owned));
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    Ok(symbols)
}

fn hfst(raw: &str, line: usize, context: &mut Context) -> Result<Vec<String>> {
    let spell = |item| {
        Ok(match arc(item, line, context)? {
            "00" => "@0@".to_owned(),
            "??" => IDENTITY.to_owned(),
            "?1" => return Err(transducer()),
            symbol if symbol.trim_start_matches('\\') == "\"" => "\"".to_owned(),
            symbol => symbol.to_owned(),
        })
    };
    raw.strip_suffix(' ').unwrap_or(raw).split(", ").map(spell).collect()
}

/// The ends of dk.brics's `a`, `a-z` or `\u0000-\uffff`.
fn brics_range(raw: &str) -> Option<(u32, u32)> {
    let unit = |text: &str| match text.strip_prefix(r"\u") {
        Some(hex) => u32::from_str_radix(hex, 16).ok().filter(|_| hex.len() == 4),
        None => text.parse::<char>().ok().map(u32::from),
    };
    let pair = |(at, _)| unit(&raw[..at]).zip(unit(&raw[at + 1..]));
    unit(raw).map(|only| (only, only)).or_else(|| raw.match_indices('-').take(2).find_map(pair))
}

fn brics((first, last): (u32, u32), line: usize, context: &mut Context) -> Label {
    let units = SymbolSet::range(first, last);
    if units.has_surrogates() {
        context.warn(|| line, "dk.brics reads UTF-16 units; its moves on halves of characters are dropped");
    }
    characters(&units)
}

fn characters(codes: &SymbolSet) -> Label {
    Label { lambda: false, symbols: Alphabet::of_characters(codes.intersection(&SymbolSet::unicode())) }
}

/// libfsm's labels are a byte, `/./`, or a class in which only control characters have escapes.
fn libfsm(text: &str, line: usize, context: &mut Context) -> Result<Label> {
    const DASH: u32 = '-' as u32;
    if text == "ε" {
        return Ok(Label { lambda: true, ..Label::default() });
    }
    let inner =
        text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|inner| !inner.is_empty());
    let negated = inner.and_then(|inner| inner.strip_prefix('^'));
    let (mut rest, mut bytes) = (negated.or(inner).unwrap_or(text), Vec::new());
    while let Some(c) = rest.chars().next() {
        let hex = rest.strip_prefix(r"\x").and_then(|after| u32::from_str_radix(after.get(..2)?, 16).ok());
        let control = rest.strip_prefix('\\').and_then(|after| "abtnvfr".find(after.chars().next()?));
        let (byte, length) = match (hex, control) {
            (Some(byte), _) => (byte, 4),
            (_, Some(index)) => (7 + index as u32, 2),
            _ => (if c == '␣' { ' ' } else { c }.into(), c.len_utf8()),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    let mut ranges = Vec::new();
    let mut rest = &bytes[..];
    while !rest.is_empty() {
        // The members are in order, so a dash between a lower and a higher one may be a member too.
        let (range, length) = match *rest {
            [first, DASH, last, ..] if first < DASH && DASH < last => {
                context.warn(|| line, format!("the dash in {text} may be a range, and is read as itself"));
                ((first, first), 1)
            }
            [first, DASH, last, ..] if first < last => ((first, last), 3),
            _ => ((rest[0], rest[0]), 1),
        };
        ranges.push(range);
        rest = &rest[length..];
    }
    let (all, listed) = (SymbolSet::range(0, 0xFF), SymbolSet::new(ranges));
    let set = match () {
        () if text == "/./" => all,
        () if inner.is_none() && bytes.len() != 1 => {
            return Err(Error::input(format!("{text} is no label of libfsm")));
        }
        () if negated.is_some() => all.difference(&listed),
        () => listed,
    };
    if set.first_from(0x80).is_some() {
        context
            .warn(|| line, "libfsm reads bytes; those beyond ASCII are read as the characters up to U+00FF");
    }
    Ok(characters(&set))
}

/// Mata's labels are names or numbers, `<32>` for a code point, and intervals such as `[a-c]`.
fn mata(text: &str) -> Result<Label> {
    let code = |item: &str| match item.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(number) => number.parse().ok(),
        None => item.parse::<char>().ok().map(u32::from),
    };
    let (mut labels, mut rest) = (Vec::new(), text);
    while !rest.is_empty() {
        // An item has at least one character, which may be a comma.
        let end = rest.char_indices().skip(1).find(|&(_, c)| c == ',').map_or(rest.len(), |(at, _)| at);
        let item = &rest[..end];
        let interval = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')?.split_once('-'));
        let numbers =
            interval.and_then(|(first, last)| first.parse::<u16>().ok().zip(last.parse::<u16>().ok()));
        labels.push(
            match (numbers, interval.and_then(|(first, last)| code(first).zip(code(last))), code(item)) {
                _ if item == "<eps>" => Label { lambda: true, ..Label::default() },
                _ if item.ends_with("...") => {
                    return Err(Error::input(
                        "Mata has cut this label short; write it with no max_label_length",
                    ));
                }
                (Some((first, last)), ..) => {
                    let names: Vec<String> = (first..=last).map(|number| number.to_string()).collect();
                    Label { lambda: false, symbols: names.iter().map(String::as_str).collect() }
                }
                (_, Some((first, last)), _) => characters(&SymbolSet::range(first, last)),
                (.., Some(code)) => characters(&SymbolSet::range(code, code)),
                _ => Label { lambda: false, symbols: [item].into_iter().collect() },
            },
        );
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    Ok(Label::union(labels.iter()))
}

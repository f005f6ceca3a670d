//! rijk's own format. It names no Unicode class, so a file means the same under every Unicode version.

use rijk_automata::raw::{Meter, SymbolSet};
use rijk_automata::{Alphabet, Error, LambdaNfa, NfaBuilder, Result, StateId};
use serde::{Deserialize, Serialize};

use crate::context::Marking;
use crate::decode::line_of_key;
use crate::{Context, Parsed};

const FORMAT: &str = "rijk-automaton";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u64,
    states: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    names: Option<Vec<String>>,
    starts: Vec<usize>,
    finals: Vec<usize>,
    /// Their union is the alphabet.
    classes: Vec<Class>,
    /// Source, class and target.
    moves: Vec<[usize; 3]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    lambda_moves: Vec<[usize; 2]>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Class {
    /// The first and the last code point of each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    ranges: Vec<(u32, u32)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    names: Vec<String>,
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text)
        .map_err(|error| Error::input(format!("this is not a rijk automaton: {error}")).at_line(error.line()))
}

pub(super) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let at_key = |key: &str, error: Error| error.at_line(line_of_key(text, key));
    let Heading { format, version } = parse(text)?;
    if format != FORMAT {
        return Err(at_key("format", Error::input(format!("the format is {format:?}, not {FORMAT:?}"))));
    } else if version != VERSION {
        return Err(at_key(
            "version",
            Error::input(format!("format version {version} needs a newer rijk; this one reads {VERSION}")),
        ));
    }
    let file: File = parse(text)?;
    context.meter.states(file.states).map_err(|error| at_key("states", error))?;
    context.meter.memory(file.states * 128).map_err(|error| at_key("states", error))?;
    if file.names.as_ref().is_some_and(|names| names.len() != file.states) {
        return Err(at_key(
            "names",
            Error::input(format!("there must be a name for each of the {} states", file.states)),
        ));
    }
    let check = |key: &str, what: &str, index: usize, count: usize| match index < count {
        true => Ok(StateId::new(index)),
        false => Err(at_key(
            key,
            Error::input(format!("{key:?} has the {what} {index}, but there are only {count}")),
        )),
    };
    let state = |key, index| check(key, "state", index, file.states);

    let mut builder = NfaBuilder::new();
    for index in 0..file.states {
        builder
            .add_state(file.names.as_ref().map_or_else(|| format!("q{index}"), |names| names[index].clone()));
        context.meter.tick(8)?;
    }
    file.starts.iter().try_for_each(|&index| state("starts", index).map(|state| builder.set_start(state)))?;
    file.finals.iter().try_for_each(|&index| state("finals", index).map(|state| builder.set_final(state)))?;
    let mut labels = Vec::new();
    for Class { ranges, names } in &file.classes {
        let is_valid = |&(first, last): &(u32, u32)| {
            first <= last && SymbolSet::range(first, last).is_subset(&SymbolSet::unicode())
        };
        if let Some((first, last)) = ranges.iter().find(|range| !is_valid(range)) {
            return Err(at_key(
                "classes",
                Error::input(format!("[{first}, {last}] is not a range of Unicode scalar values")),
            ));
        }
        let characters = Alphabet::of_characters(SymbolSet::new(ranges.iter().copied()));
        labels.push(builder.label(&characters.union(&names.iter().map(String::as_str).collect())));
    }
    for &[source, class, target] in &file.moves {
        builder.add_labelled(
            state("moves", source)?,
            labels[check("moves", "class", class, labels.len())?],
            state("moves", target)?,
        );
        context.grow(&builder)?;
    }
    for &[source, target] in &file.lambda_moves {
        builder.add_lambda(state("lambda_moves", source)?, state("lambda_moves", target)?);
    }
    context.mark(&mut builder, Marking { start: None, accept: "list some in \"finals\"" })?;
    let mut graph = builder.build(context.meter.limits())?.into_graph();
    graph.names = graph.names.filter(|_| file.names.is_some());
    Ok(Parsed::Automaton(LambdaNfa::from_graph(graph)))
}

pub(crate) fn write(nfa: &LambdaNfa, meter: &Meter) -> Result<String> {
    let graph = nfa.graph();
    let class = |class| {
        let (characters, names) = graph.classes.set(class).split_names();
        Class {
            ranges: characters.ranges().to_vec(),
            names: names.iter().map(|code| nfa.alphabet().symbol(code).to_string()).collect(),
        }
    };
    let mut moves = Vec::new();
    for state in nfa.states() {
        let row = graph.sorted_moves(state);
        meter.tick(8 * row.len())?;
        meter.memory(64 * moves.len())?;
        moves.extend(row.into_iter().map(|(class, target)| [state.index(), class as usize, target.index()]));
    }
    let file = File {
        format: FORMAT.to_owned(),
        version: VERSION,
        states: nfa.state_count(),
        names: graph.names.as_deref().map(<[_]>::to_vec),
        starts: nfa.starts().iter().map(|start| start.index()).collect(),
        finals: graph.final_states().map(StateId::index).collect(),
        classes: (0..graph.classes.count() as u32).map(class).collect(),
        moves,
        lambda_moves: graph.all_lambdas().map(|(source, target)| [source.index(), target.index()]).collect(),
    };
    let mut bytes = Vec::new();
    let written =
        file.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, KeyPerLine { depth: 0 }));
    written.map_err(|error| Error::input(error.to_string()))?;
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

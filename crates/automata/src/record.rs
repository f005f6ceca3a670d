//! An automaton as plain data: the content of rijk's JSON files. It names no Unicode class, so it means the same
//! under every Unicode version.

use serde::{Deserialize, Serialize};

use crate::layout::{Meter, SymbolSet, VEC_GROWTH};
use crate::{Alphabet, Error, LambdaNfa, Limits, NfaBuilder, Result, StateId};

const FORMAT: &str = "rijk-automaton";
const VERSION: u64 = 1;

/// Adds to an error the key whose value is at fault.
pub type AtKey<'a> = &'a dyn Fn(&str, Error) -> Error;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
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
pub(crate) struct Class {
    /// The first and the last code point of each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ranges: Vec<(u32, u32)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<String>,
}

/// The same fields with none left out, for the formats of serde that go by position.
pub(crate) type Positional = (
    u64,
    usize,
    Option<Vec<String>>,
    Vec<usize>,
    Vec<usize>,
    Vec<PositionalClass>,
    Vec<[usize; 3]>,
    Vec<[usize; 2]>,
);
pub(crate) type PositionalClass = (Vec<(u32, u32)>, Vec<String>);

pub fn check_version(format: &str, version: u64, at_key: AtKey) -> Result<()> {
    if format != FORMAT {
        return Err(at_key("format", Error::input(format!("the format is {format:?}, not {FORMAT:?}"))));
    } else if version != VERSION {
        let cause = format!("format version {version} needs a newer rijk; this one reads {VERSION}");
        return Err(at_key("version", Error::input(cause)));
    }
    Ok(())
}

impl Class {
    pub fn of(symbols: &Alphabet) -> Class {
        let (characters, names) = symbols.codes().split_names();
        let names = names.iter().map(|code| symbols.symbol(code).to_string()).collect();
        Class { ranges: characters.ranges().to_vec(), names }
    }

    pub fn to_alphabet(&self) -> Result<Alphabet> {
        let is_valid = |&(first, last): &(u32, u32)| {
            first <= last && SymbolSet::range(first, last).is_subset(&SymbolSet::unicode())
        };
        if let Some((first, last)) = self.ranges.iter().find(|range| !is_valid(range)) {
            return Err(Error::input(format!("[{first}, {last}] is not a range of Unicode scalar values")));
        }
        let characters = Alphabet::of_characters(SymbolSet::new(self.ranges.iter().copied()));
        Ok(characters.union(&self.names.iter().map(String::as_str).collect()))
    }
}

impl Record {
    pub fn of(nfa: &LambdaNfa, meter: &Meter) -> Result<Record> {
        let graph = nfa.graph_within(meter.limits())?;
        let classes = graph.classes();
        let mut moves = Vec::new();
        for state in nfa.states() {
            let row = graph.sorted_moves(state);
            meter.tick(8 * row.len())?;
            let list = size_of_val(&moves[..]);
            let text_to_come = list;
            meter.memory(VEC_GROWTH * list + text_to_come)?;
            moves.extend(
                row.into_iter().map(|(class, target)| [state.index(), class.index(), target.index()]),
            );
        }
        Ok(Record {
            format: FORMAT.to_owned(),
            version: VERSION,
            states: nfa.state_count(),
            names: graph.names().map(|names| names.to_vec()),
            starts: nfa.starts().iter().map(|start| start.index()).collect(),
            finals: graph.final_states().map(StateId::index).collect(),
            classes: classes
                .ids()
                .map(|class| Class::of(&nfa.alphabet().with_codes(classes.set(class).clone())))
                .collect(),
            moves,
            lambda_moves: graph
                .all_lambdas()
                .map(|(source, target)| [source.index(), target.index()])
                .collect(),
        })
    }

    /// Checks everything, and enters it in a builder, which a reader may still add to.
    pub fn to_builder(&self, meter: &Meter, at_key: AtKey) -> Result<NfaBuilder> {
        check_version(&self.format, self.version, at_key)?;
        meter.states(self.states).map_err(|error| at_key("states", error))?;
        meter
            .memory(self.states.saturating_mul(NfaBuilder::STATE_BYTES))
            .map_err(|error| at_key("states", error))?;
        if self.names.as_ref().is_some_and(|names| names.len() != self.states) {
            let cause = format!("there must be a name for each of the {} states", self.states);
            return Err(at_key("names", Error::input(cause)));
        }
        let check = |key: &str, what: &str, index: usize, count: usize| match index < count {
            true => Ok(index),
            false => Err(at_key(
                key,
                Error::input(format!("{key:?} has the {what} {index}, but there are only {count}")),
            )),
        };
        let state = |key, index| check(key, "state", index, self.states).map(StateId::new);

        let mut builder = NfaBuilder::new();
        for index in 0..self.states {
            builder.add_state(
                self.names.as_ref().map_or_else(|| format!("q{index}"), |names| names[index].clone()),
            );
            meter.tick(8)?;
        }
        for &index in &self.starts {
            builder.set_start(state("starts", index)?);
        }
        for &index in &self.finals {
            builder.set_final(state("finals", index)?);
        }
        let mut sets = Vec::new();
        for class in &self.classes {
            sets.push(builder.label(&class.to_alphabet().map_err(|error| at_key("classes", error))?));
        }
        for &[source, class, target] in &self.moves {
            let set = sets[check("moves", "class", class, sets.len())?];
            builder.add_labelled(state("moves", source)?, set, state("moves", target)?);
            meter.tick(8)?;
            meter.memory(builder.bytes())?;
        }
        for &[source, target] in &self.lambda_moves {
            builder.add_lambda(state("lambda_moves", source)?, state("lambda_moves", target)?);
        }
        Ok(builder)
    }

    /// The automaton of that builder. Its states have names only if the record gave them some.
    pub fn finish(&self, builder: NfaBuilder, limits: &Limits) -> Result<LambdaNfa> {
        let nfa = builder.build(limits)?;
        Ok(if self.names.is_some() { nfa } else { LambdaNfa::from_graph(nfa.into_graph().with_names(None)) })
    }
}

impl From<Record> for Positional {
    fn from(record: Record) -> Positional {
        let Record { version, states, names, starts, finals, classes, moves, lambda_moves, .. } = record;
        let classes = classes.into_iter().map(|class| (class.ranges, class.names)).collect();
        (version, states, names, starts, finals, classes, moves, lambda_moves)
    }
}

impl From<Positional> for Record {
    fn from((version, states, names, starts, finals, classes, moves, lambda_moves): Positional) -> Record {
        let classes = classes.into_iter().map(|(ranges, names)| Class { ranges, names }).collect();
        Record {
            format: FORMAT.to_owned(),
            version,
            states,
            names,
            starts,
            finals,
            classes,
            moves,
            lambda_moves,
        }
    }
}

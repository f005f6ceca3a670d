//! The JSON of automata-lib, PySimpleAutomata, automatonsimulator and Evan Wallace's FSM designer.

use std::borrow::Cow;

use rijk_automata::{Error, Message, NfaBuilder, Result, StateId};
use serde_json::Value;

use super::order::KeyOrder;
use crate::context::{Context, Marking, Parsed};
use crate::decode::line_of_key;
use crate::states::States;

/// What each tool calls the parts of the 5-tuple.
const STATES: [&str; 1] = ["states"];
const ALPHABET: [&str; 2] = ["input_symbols", "alphabet"];
const STARTS: [&str; 5] = ["initial_state", "initial_states", "startState", "start_state", "start_states"];
const FINALS: [&str; 4] = ["final_states", "accepting_states", "acceptStates", "accept_states"];

/// The keys of the machines that are more than finite automata.
const OTHER_MACHINES: [(&str, &str); 3] = [
    ("stack_symbols", "a pushdown automaton"),
    ("pda", "a pushdown automaton"),
    ("tape_symbols", "a Turing machine"),
];

pub(super) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    context.meter.memory(text.len().saturating_mul(64))?;
    let malformed = |error: serde_json::Error| Error::input(error.to_string()).at_line(error.line());
    let file: Value = serde_json::from_str(text).map_err(malformed)?;
    let order: KeyOrder = serde_json::from_str(text).map_err(malformed)?;
    let mut reader = Reader { text, context, builder: NfaBuilder::new(), states: States::default() };
    // automatonsimulator keeps the automaton under the key that its type names, beside the drawing.
    let kind = file["type"].as_str().map(str::to_lowercase).filter(|kind| file.get(kind).is_some());
    let (inner, order) = kind.map_or((&file, &order), |kind| (&file[&kind], order.of(&kind)));
    if let Some((key, kind)) =
        OTHER_MACHINES.iter().find(|(key, _)| file.get(key).is_some_and(|value| !value.is_null()))
    {
        return Err(reader.fault(key, format!("this is {kind}; only finite automata can be read")));
    }
    let marking = if file["nodes"].is_array() && file["links"].is_array() {
        reader.drawing(&file)?;
        Marking { start: Some("draw an arrow into one from nowhere"), accept: "double-click one" }
    } else {
        reader.tuple(inner, order)?;
        Marking { start: Some("add \"initial_state\""), accept: "add \"final_states\"" }
    };
    reader.context.build(reader.builder, marking)
}

struct Reader<'a, 'c> {
    text: &'a str,
    context: &'a mut Context<'c>,
    builder: NfaBuilder,
    states: States<'a>,
}

impl<'a> Reader<'a, '_> {
    fn fault(&self, key: &str, cause: impl Into<Message>) -> Error {
        Error::input(cause).at_line(line_of_key(self.text, key))
    }

    /// The names in a string, a number or an array of those.
    fn names(&self, value: &'a Value, key: &str) -> Result<Vec<Cow<'a, str>>> {
        let name = |value: &'a Value| match value {
            Value::String(name) => Ok(Cow::Borrowed(name.as_str())),
            Value::Number(number) => Ok(Cow::Owned(number.to_string())),
            _ => Err(self.fault(key, format!("{key:?} has {value}, where a name should be"))),
        };
        match value {
            Value::Null => Ok(Vec::new()),
            Value::Array(all) => all.iter().map(name).collect(),
            one => Ok(vec![name(one)?]),
        }
    }

    fn part(&self, file: &'a Value, keys: &[&str]) -> Result<Vec<Cow<'a, str>>> {
        let lists: Result<Vec<_>> = keys.iter().map(|key| self.names(&file[key], key)).collect();
        Ok(lists?.concat())
    }

    fn state(&mut self, name: Cow<'a, str>) -> StateId {
        self.states.get(name, &mut self.builder)
    }

    fn tuple(&mut self, file: &'a Value, order: &KeyOrder) -> Result<()> {
        const KEY: &str = "transitions";
        for name in self.part(file, &STATES)? {
            self.state(name);
        }
        let declared = self.builder.state_count();
        self.builder.declare(
            &self.part(file, &ALPHABET)?.iter().map(Cow::as_ref).filter(|name| !name.is_empty()).collect(),
        );
        match &file[KEY] {
            Value::Object(rows) => {
                for (source, row, order) in order.of(KEY).entries(rows) {
                    let row = row
                        .as_object()
                        .ok_or_else(|| self.fault(KEY, format!("the moves of {source:?} are no object")))?;
                    for (symbol, targets, _) in order.entries(row) {
                        self.add(source.into(), symbol, targets)?;
                    }
                }
            }
            Value::Array(triples) => {
                for triple in triples {
                    let names = self.names(triple, KEY)?;
                    let [source, symbol, _] = &names[..] else {
                        return Err(self.fault(KEY, format!("{triple} is not [source, symbol, target]")));
                    };
                    self.add(source.clone(), symbol, &triple[2])?;
                }
            }
            _ => {
                let tools = "rijk, automata-lib, PySimpleAutomata, automatonsimulator or the FSM designer";
                return Err(
                    self.fault(KEY, format!("there are no {KEY:?}, so this is not the JSON of {tools}"))
                );
            }
        }
        if declared > 0 && self.builder.state_count() > declared {
            let cause =
                "a transition has a state that is not in \"states\", or a formula, which cannot be read";
            return Err(self.fault(KEY, cause));
        }
        for (keys, mark) in
            [(&STARTS[..], NfaBuilder::set_start as fn(&mut _, _)), (&FINALS, NfaBuilder::set_final)]
        {
            for key in keys {
                for name in self.names(&file[key], key)? {
                    let state = self.state(name.clone());
                    if declared > 0 && state.index() >= declared {
                        return Err(self.fault(key, format!("{name:?} is not in \"states\"")));
                    }
                    mark(&mut self.builder, state);
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, source: Cow<'a, str>, symbol: &str, targets: &'a Value) -> Result<()> {
        let (source, text) = (self.state(source), self.text);
        self.context.saw(symbol, || line_of_key(text, symbol));
        for name in self.names(targets, "transitions")? {
            let target = self.state(name);
            match symbol {
                "" => self.builder.add_lambda(source, target),
                _ => self.builder.add_move(source, symbol, target),
            }
        }
        self.context.grow(&self.builder)
    }

    /// The FSM designer's nodes and links, whose labels are typed by hand.
    fn drawing(&mut self, file: &Value) -> Result<()> {
        let (line, all) =
            (line_of_key(self.text, "links"), |key: &str| file[key].as_array().into_iter().flatten());
        for (index, node) in all("nodes").enumerate() {
            let name = node["text"].as_str().filter(|name| !name.is_empty());
            let state = self
                .builder
                .add_state(name.map_or_else(|| format!("q{index}"), |name| name.replace('_', "")));
            if node["isAcceptState"] == true {
                self.builder.set_final(state);
            }
            self.context.grow(&self.builder)?;
        }
        let count = self.builder.state_count() as u64;
        for link in all("links") {
            let end = |key: &str| {
                let index =
                    link[key].as_u64().or_else(|| link["node"].as_u64()).filter(|&index| index < count);
                let missing = || Error::input(format!("a link's {key:?} is no node's number")).at_line(line);
                index.map(|index| StateId::new(index as usize)).ok_or_else(missing)
            };
            let (source, target, text) =
                (end("nodeA")?, end("nodeB")?, link["text"].as_str().unwrap_or_default());
            if link["type"] == "StartLink" {
                self.builder.set_start(target);
            } else if text.trim().is_empty() {
                let cause = format!(
                    r"the link from node {} has no label; write \epsilon for the empty word",
                    source.index()
                );
                return Err(Error::input(cause).at_line(line));
            } else {
                self.context.label(text, line)?.add(&mut self.builder, source, target);
            }
            self.context.grow(&self.builder)?;
        }
        Ok(())
    }
}

//! JFLAP 8 nests a `<structure>` for each part of the tuple, and its symbols may be several characters long.

use std::collections::BTreeSet;

use rijk_automata::{Alphabet, NfaBuilder, Result};
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::version7::{MARKING, expression};
use super::xml::{child, content, error_at, field, line, position, with_lines};
use crate::context::{Context, Parsed};
use crate::grammar::{self, ITEM_BYTES, Item, Rule, add_path};

const KINDS: [&str; 3] = ["fsa", "regex", "grammar"];
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

pub(super) fn read(root: Node, context: &mut Context) -> Result<Parsed> {
    let is_wrapper = |node: &Node| node.attribute("type").is_none_or(|kind| WRAPPERS.contains(&kind));
    let body =
        root.descendants().find(|node| node.has_tag_name("structure") && !is_wrapper(node)).unwrap_or(root);
    match body.attribute("type").unwrap_or_default() {
        "fsa" => automaton(body, context),
        "grammar" => productions(body, context),
        "regex" => {
            let node = part(body, "exp").next().ok_or_else(|| error_at(body, "there is no <exp>"))?;
            if Symbols::of(body, &["input_alph"]).lengths.last().is_some_and(|&longest| longest > 1) {
                return Err(error_at(
                    node,
                    "an expression over symbols of several characters cannot be read",
                ));
            }
            expression(node, &content(node).replace(' ', ""), context)
        }
        other => Err(error_at(
            body,
            format!("this is of JFLAP 8's type {other:?}; only {} can be read", KINDS.join(", ")),
        )),
    }
}

/// The elements of one part of the tuple.
fn part<'a>(body: Node<'a, 'a>, kind: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    let parts = body.children().filter(move |node| node.attribute("type") == Some(kind));
    parts.flat_map(|node| node.children()).filter(Node::is_element)
}

struct Symbols {
    all: FxHashSet<String>,
    /// In characters.
    lengths: BTreeSet<usize>,
}

impl Symbols {
    fn of(body: Node, kinds: &[&'static str]) -> Symbols {
        let all: FxHashSet<String> = kinds
            .iter()
            .flat_map(|kind| part(body, kind))
            .map(content)
            .filter(|name| !name.is_empty())
            .collect();
        Symbols { lengths: all.iter().map(|name| name.chars().count()).collect(), all }
    }

    /// Cuts a label at its blanks, and then always takes the longest symbol that fits.
    fn split<'a>(&self, label: &'a str, context: &Context) -> Result<Vec<&'a str>> {
        context.meter.tick(label.len() * self.lengths.iter().sum::<usize>())?;
        context.meter.memory(ITEM_BYTES * label.len())?;
        let mut symbols = Vec::new();
        for mut rest in label.split(' ') {
            while !rest.is_empty() {
                let prefix =
                    |length: usize| &rest[..rest.char_indices().nth(length).map_or(rest.len(), |(at, _)| at)];
                let symbol = self
                    .lengths
                    .iter()
                    .rev()
                    .map(|&length| prefix(length))
                    .find(|name| self.all.contains(*name))
                    .unwrap_or(prefix(1));
                symbols.push(symbol);
                rest = &rest[symbol.len()..];
            }
        }
        Ok(symbols)
    }
}

fn automaton(body: Node, context: &mut Context) -> Result<Parsed> {
    let mut builder = NfaBuilder::new();
    let mut states = FxHashMap::default();
    let symbols = Symbols::of(body, &["input_alph"]);
    builder.declare(&symbols.all.iter().map(String::as_str).collect());
    let points = body.document().descendants().filter(|node| node.has_tag_name("state_point"));
    let positions: FxHashMap<String, _> = points
        .filter_map(|node| Some((field(node, "state").trim().to_owned(), position(child(node, "point")?)?)))
        .collect();
    for node in part(body, "state_set") {
        context.positions.push(positions.get(field(node, "id").trim()).copied());
        states.insert(field(node, "id").trim().to_owned(), builder.add_state(field(node, "name")));
        context.grow(&builder)?;
    }
    let state = |node: Node| {
        states.get(field(node, "id").trim()).copied().ok_or_else(|| error_at(node, "this is no state's id"))
    };
    // With no start, the part is there and has a state with no id.
    for node in part(body, "start_state").filter(|&node| child(node, "id").is_some()) {
        builder.set_start(state(node)?);
    }
    for node in part(body, "final_states") {
        builder.set_final(state(node)?);
    }
    for node in part(body, "transition_set") {
        let end = |name| {
            state(
                child(node, name)
                    .ok_or_else(|| error_at(node, format!("this transition has no <{name}>")))?,
            )
        };
        let from = end("from")?;
        let to = end("to")?;
        let label = field(node, "input");
        let steps = symbols.split(&label, context)?;
        if steps.len() > 1 && (label.contains(',') || label.starts_with('[')) {
            context.warn(
                || line(node),
                format!(
                    "JFLAP 8 reads {label:?} as {} symbols in a row; draw a move for each choice",
                    steps.len()
                ),
            );
        }
        steps.iter().for_each(|symbol| context.saw(symbol, || line(node)));
        let steps: Vec<Alphabet> = steps.into_iter().map(|symbol| [symbol].into_iter().collect()).collect();
        add_path(
            &mut builder,
            from,
            &steps.iter().collect::<Vec<_>>(),
            to,
            &field(child(node, "from").unwrap_or(node), "name"),
        );
        context.grow(&builder)?;
    }
    context.build(builder, MARKING)
}

fn productions(body: Node, context: &mut Context) -> Result<Parsed> {
    let variables = Symbols::of(body, &["variable_alph"]);
    let symbols = Symbols::of(body, &["variable_alph", "terminal_alph"]);
    let mut rules = Vec::new();
    for (line, node) in with_lines(part(body, "production_set")) {
        let (left, right) = (field(node, "lhs"), field(node, "rhs"));
        let text = format!("{left} → {right}");
        if !variables.all.contains(&left) {
            return Err(error_at(node, format!("the rule `{text}` needs one variable on its left side")));
        }
        let item = |name: &str| {
            if variables.all.contains(name) {
                Item::Variable(name.to_owned())
            } else {
                Item::Terminal([name].into_iter().collect())
            }
        };
        rules.push(Rule {
            line,
            text,
            left,
            right: Some(symbols.split(&right, context)?.into_iter().map(item).collect()),
        });
    }
    let start = part(body, "start_var").map(content).find(|name| !name.is_empty());
    let builder = grammar::automaton(&rules, start.as_deref(), context)?;
    context.build(builder, grammar::MARKING)
}

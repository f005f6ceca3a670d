//! Finds the automaton in a drawing.

use std::rc::Rc;

use rijk_automata::{Error, NfaBuilder, Result};
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, Node, Value};
use super::parse::parse;
use super::tools::Tool;
use crate::context::{Context, Marking, Parsed};
use crate::labels::parse_label;

const MARKING: Marking = Marking {
    start: Some("draw an edge into one from a node with shape=point"),
    accept: "give one shape=doublecircle",
};

/// An edge in one of the directions in which it has an arrowhead.
struct Arrow<'a> {
    from: usize,
    to: usize,
    label: Option<Value>,
    edge: &'a Edge,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let graph = parse(text, &context.meter)?;
    let (tool, arrows) = (Tool::of(&graph, text), arrows(&graph)?);
    let is_state = states(&graph, &arrows);
    let names: Vec<String> = graph.nodes.iter().map(Node::name).collect();
    let are_anonymous =
        names.iter().zip(&is_state).filter(|&(name, &is_state)| is_state && name.is_empty()).count() > 1;
    let (mut builder, mut states) = (NfaBuilder::new(), Vec::new());
    for ((node, name), is_state) in graph.nodes.iter().zip(names).zip(is_state) {
        // These tools add a final state's weight to its name.
        let has_own_name = !(are_anonymous && name.is_empty() || matches!(tool, Tool::Hfst | Tool::OpenFst));
        let state = is_state.then(|| builder.add_state(if has_own_name { name } else { node.id.clone() }));
        state.into_iter().filter(|_| tool.starts_at(node)).for_each(|state| builder.set_start(state));
        state.into_iter().filter(|_| is_final(node)).for_each(|state| builder.set_final(state));
        states.push(state);
    }

    // Each distinct label with its first edge, and each move with the index of its label.
    let (mut labels, mut indices, mut moves) =
        (Vec::new(), FxHashMap::<Rc<str>, usize>::default(), Vec::new());
    for Arrow { from, to, label, edge } in arrows {
        match (states[from], states[to], label) {
            (Some(source), Some(target), Some(label)) => {
                let index = *indices.entry(label.raw.clone()).or_insert_with(|| {
                    labels.push((label, edge));
                    labels.len() - 1
                });
                moves.push((source, index, target));
            }
            (Some(_), Some(_), None) => {
                let [from, to] = [from, to].map(|node| &graph.nodes[node].id);
                let cause = format!("the edge {from} -> {to} has no label; write ε for the empty word");
                return Err(Error::input(cause).at_line(edge.line));
            }
            (None, Some(start), label) => {
                if let Some(text) = label.map(|label| label.text()).filter(|text| !says_start(text)) {
                    context.warn(
                        || edge.line,
                        format!("this edge comes from no state, so it marks a start, and reads no {text}"),
                    );
                }
                builder.set_start(start);
            }
            (Some(last), None, _) => builder.set_final(last),
            (None, None, _) => {}
        }
    }
    let meanings = tool.labels(&labels, context)?;
    let entries: Vec<_> = meanings.iter().map(|label| builder.label(&label.symbols)).collect();
    for (source, index, target) in moves {
        builder.add_labelled(source, entries[index], target);
        if meanings[index].lambda {
            builder.add_lambda(source, target);
        }
        context.grow(&builder)?;
    }
    builder
        .declare(&parse_label(&graph.attributes.get("alphabet").map_or(String::new(), Value::text))?.symbols);
    context.build(builder, MARKING)
}

/// The edges that can be seen, as their arrowheads point.
fn arrows(graph: &Graph) -> Result<Vec<Arrow<'_>>> {
    let mut arrows = Vec::with_capacity(graph.edges.len());
    for edge in graph.edges.iter().filter(|edge| !edge.attributes.word("style").contains("invis")) {
        let ([tail, head], label) = (edge.ends, label(edge));
        let directions: &[[usize; 2]] = match edge.attributes.word("dir").as_str() {
            "back" => &[[head, tail]],
            "both" => &[[tail, head], [head, tail]],
            "none" if label.is_some() => {
                return Err(
                    Error::input("this edge has dir=none, and a move needs a direction").at_line(edge.line)
                );
            }
            _ => &[[tail, head]],
        };
        arrows.extend(directions.iter().map(|&[from, to]| Arrow { from, to, label: label.clone(), edge }));
    }
    Ok(arrows)
}

/// All that is written beside an edge, a line for each place. foma's label for a blank is itself blank.
fn label(edge: &Edge) -> Option<Value> {
    let is_written = |value: &&Value| !value.raw.trim().is_empty() || &*value.raw == "  ";
    let mut all = ["label", "xlabel", "headlabel", "taillabel"]
        .into_iter()
        .filter_map(|key| edge.attributes.get(key))
        .filter(is_written);
    let first = all.next()?.clone();
    Some(all.fold(first, |joined, more| Value {
        raw: format!("{}{}{}", joined.raw, if joined.is_html { "<br/>" } else { r"\n" }, more.raw).into(),
        ..joined
    }))
}

/// Which nodes are states. The others only give an arrow a place to begin or end, or are captions.
fn states(graph: &Graph, arrows: &[Arrow]) -> Vec<bool> {
    #[derive(Clone, Copy, Default)]
    struct Use {
        enters: bool,
        leaves: bool,
        has_move: bool,
    }
    let mut uses = vec![Use::default(); graph.nodes.len()];
    for arrow in arrows {
        let is_circle = graph.nodes[arrow.from].attributes.word("shape").contains("circle");
        let is_move = arrow.label.as_ref().is_some_and(|label| is_circle || !says_start(&label.raw));
        uses[arrow.from] =
            Use { leaves: true, has_move: uses[arrow.from].has_move || is_move, ..uses[arrow.from] };
        uses[arrow.to] = Use { enters: true, has_move: uses[arrow.to].has_move || is_move, ..uses[arrow.to] };
    }
    let is_state = |(node, Use { enters, leaves, has_move }): (&Node, Use)| {
        let (name, word) = (node.name(), |key| node.attributes.word(key));
        let has_no_border = ["none", "plain", "plaintext"].contains(&word("shape").as_str())
            || ["white", "transparent", "none", "#ffffff"].contains(&word("color").as_str())
            || word("peripheries") == "0";
        let is_unseen = word("shape") == "point"
            || word("style").contains("invis")
            || has_no_border && name.trim().is_empty();
        let is_bare = name.trim().is_empty() || says_start(&name) || word("width").parse() == Ok(0.0);
        match (enters, leaves) {
            _ if is_final(node) => true,
            (true, true) => true,
            (true, false) => has_move || !is_unseen,
            (false, true) => !is_unseen && (has_move || !has_no_border && !is_bare),
            (false, false) => !is_unseen && !has_no_border,
        }
    };
    graph.nodes.iter().zip(uses).map(is_state).collect()
}

fn says_start(text: &str) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphabetic());
    ["start", "init", "initial", "begin", "entry", "qi"].iter().any(|known| known.eq_ignore_ascii_case(word))
}

fn is_final(node: &Node) -> bool {
    let word = |key| node.attributes.word(key);
    word("shape").starts_with("double")
        || word("peripheries").parse::<u32>().is_ok_and(|count| count > 1)
        || word("is_final") == "true"
}

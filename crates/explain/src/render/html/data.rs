//! What the viewer's script needs to know, as JSON. The types at the top of its modules say the same.

use std::collections::BTreeMap;

use rijk_automata::LambdaNfa;
use serde_json::{Map, Value, json};

use crate::document::{Figure, Section, View};

/// The text of each state, edge and cell that is there, by a key such as `edge 0 1`.
type Parts<'a> = BTreeMap<String, &'a str>;

/// For an attribute in single quotes, which leaves JSON's own quotes short.
pub(super) fn attribute(value: &Value) -> String {
    value.to_string().replace('&', "&amp;").replace('\'', "&#39;").replace('<', "&lt;")
}

pub(super) fn view(view: &View) -> Value {
    json!({ "marks": view.marks, "blocks": view.blocks })
}

/// For each step its span, and a view of each figure. That of a figure that grows has what has changed since the step before.
pub(super) fn steps(section: &Section) -> Vec<Value> {
    let mut views: Vec<Vec<Value>> = vec![Vec::new(); section.steps.len()];
    let plain = View::default();
    for (index, whole) in section.figures.iter().enumerate() {
        let own = section.steps.iter().map(|step| step.views.get(index).unwrap_or(&plain));
        let grows = own.clone().any(|view| view.so_far.is_some());
        let mut before = Parts::new();
        for (own, views) in own.zip(&mut views) {
            let mut data = view(own);
            if grows {
                let now = parts(own.so_far.as_ref().unwrap_or(whole));
                data["changes"] = changes(&before, &now).into();
                before = now;
            }
            views.push(data);
        }
    }
    // JavaScript counts in UTF-16.
    let units = |bytes: usize| Some(section.pattern.as_ref()?.get(..bytes)?.encode_utf16().count());
    let spans = section
        .steps
        .iter()
        .map(|step| step.span.as_ref().and_then(|span| units(span.start).zip(units(span.end))));
    spans.zip(views).map(|(span, views)| json!({ "span": span, "views": views })).collect()
}

fn parts(figure: &Figure) -> Parts<'_> {
    let mut parts = Parts::new();
    match figure {
        Figure::Picture(diagram) => {
            for node in &diagram.nodes {
                parts.insert(format!("state {}", node.id), if node.is_final { "final" } else { "plain" });
            }
            for edge in &diagram.edges {
                let [from, to] = [edge.from, edge.to].map(|index| diagram.nodes[index].id);
                parts.insert(format!("edge {from} {to}"), &edge.label);
            }
        }
        Figure::Table(grid) => {
            for (row, cells) in grid.lines().enumerate() {
                let filled = cells.iter().enumerate().filter(|(_, text)| !text.is_empty());
                parts.extend(filled.map(|(column, text)| (format!("cell {row} {column}"), text.as_str())));
            }
        }
        Figure::Tree(_) | Figure::Note(_) => {}
    }
    parts
}

/// What is new or different, and `null` for what is gone.
fn changes(before: &Parts, now: &Parts) -> Map<String, Value> {
    let keys = before.keys().chain(now.keys()).filter(|&key| before.get(key) != now.get(key));
    keys.map(|key| (key.clone(), json!(now.get(key)))).collect()
}

pub(super) fn automaton(nfa: &LambdaNfa) -> Value {
    let graph = nfa.graph();
    let label = |label| {
        let (characters, names) = graph.classes().label_set(label).split_names();
        let names: Vec<String> = names.iter().map(|code| nfa.alphabet().symbol(code).to_string()).collect();
        json!({ "ranges": characters.ranges(), "names": names })
    };
    let state = |state| {
        let moves: Vec<_> = graph.moves(state).iter().map(|m| (m.label.index(), m.target.index())).collect();
        let lambdas: Vec<_> = nfa.lambda_moves(state).iter().map(|target| target.index()).collect();
        json!({ "name": nfa.state_name(state), "final": nfa.is_final(state), "moves": moves, "lambdas": lambdas })
    };
    json!({
        "hasNames": nfa.alphabet().has_names(),
        "starts": nfa.starts().iter().map(|start| start.index()).collect::<Vec<_>>(),
        "labels": graph.classes().labels().map(label).collect::<Vec<_>>(),
        "states": nfa.states().map(state).collect::<Vec<_>>(),
    })
}

//! An automaton as states and labelled edges, for DOT and for pictures.

use std::collections::BTreeMap;

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, LambdaNfa, Result};
use rijk_draw::{Diagram, Edge, Node};
use rustc_hash::FxHashMap;

use crate::labels::{items, symbol_text};

/// About what an edge takes besides its label, here and in the text that is written for it.
const EDGE_BYTES: usize = 128;

/// A label is held in the diagram, and in a text that may be doubling.
const COPIES_OF_LABEL: usize = 3;

/// An automaton's diagram, with parallel moves under one label.
pub fn diagram(nfa: &LambdaNfa, lambda: char, meter: &Meter) -> Result<Diagram> {
    let mut diagram = Diagram::default();
    let mut texts = FxHashMap::default();
    let mut bytes = 0;
    for state in nfa.states() {
        let id = state.index();
        let is_start = nfa.starts().binary_search(&state).is_ok();
        diagram.nodes.push(Node {
            id,
            name: nfa.state_name(state).into_owned(),
            is_start,
            is_final: nfa.is_final(state),
        });
        let mut labels: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for (symbols, target) in nfa.moves(state) {
            let text = texts.entry(symbols.codes().clone()).or_insert_with(|| label(&symbols));
            labels.entry(target.index()).or_default().push(text.clone());
        }
        for target in nfa.lambda_moves(state) {
            labels.entry(target.index()).or_default().push(lambda.to_string());
        }
        for (to, mut parts) in labels {
            parts.dedup();
            bytes += EDGE_BYTES + COPIES_OF_LABEL * parts[0].len();
            diagram.edges.push(Edge { from: id, to, label: parts.join(", ") });
        }
        meter.tick(64 + 16 * nfa.graph().moves(state).len())?;
        meter.memory(bytes)?;
    }
    Ok(diagram)
}

/// A few symbols as a list, as in a textbook, and more as a class.
fn label(symbols: &Alphabet) -> String {
    let is_few =
        symbols.len() <= 4 && symbols.symbols().all(|symbol| symbol_text(&symbol).chars().count() == 1);
    items(symbols, if is_few { 4 } else { 1 }).join(", ")
}

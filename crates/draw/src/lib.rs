//! Pictures. A [`Diagram`] is laid out by dagre or by Graphviz, and then drawn by us either way.

mod builtin;
mod geometry;
mod graphviz;
mod mermaid;
mod svg;
mod tikz;

use std::collections::BTreeMap;

use rijk_automata::raw::Meter;
use rijk_automata::{Alphabet, Error, LambdaNfa, Result};
use rustc_hash::FxHashMap;

use crate::labels::items;

/// Past these a picture is a tangle, and takes seconds to lay out.
const MAX_NODES: usize = 100;
const MAX_EDGES: usize = 300;

/// Labelled states and edges, with at most one edge from a state to another.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    /// The states.
    pub nodes: Vec<Node>,
    /// The edges.
    pub edges: Vec<Edge>,
}

/// A state in a [`Diagram`].
#[derive(Clone, Debug)]
pub struct Node {
    /// The number that a page finds it by.
    pub id: usize,
    /// What is written in it.
    pub name: String,
    /// Whether an arrow leads in from nowhere.
    pub is_start: bool,
    /// Whether it has a double border.
    pub is_final: bool,
}

/// An edge in a [`Diagram`].
#[derive(Clone, Debug)]
pub struct Edge {
    /// The index of its source.
    pub from: usize,
    /// The index of its target.
    pub to: usize,
    /// What is written beside it.
    pub label: String,
}

impl Diagram {
    /// An automaton's diagram, with parallel moves under one label.
    pub fn of_automaton(nfa: &LambdaNfa, lambda: char, meter: &Meter) -> Result<Diagram> {
        let (mut diagram, mut texts, mut bytes) = (Diagram::default(), FxHashMap::default(), 0);
        for state in nfa.states() {
            let (id, is_start) = (state.index(), nfa.starts().binary_search(&state).is_ok());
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
                bytes += 128 + 3 * parts[0].len();
                diagram.edges.push(Edge { from: id, to, label: parts.join(", ") });
            }
            meter.tick(64 + 16 * nfa.graph().moves.of(state).len())?;
            meter.memory(bytes)?;
        }
        Ok(diagram)
    }

    /// Fails if there is too much to draw legibly.
    pub fn check_size(&self) -> Result<()> {
        let (nodes, edges) = (self.nodes.len(), self.edges.len());
        if nodes <= MAX_NODES && edges <= MAX_EDGES {
            return Ok(());
        }
        Err(Error::too_large(format!(
            "{nodes} states and {edges} edges are too many to draw; the most are {MAX_NODES} and {MAX_EDGES}"
        )))
    }

    fn lay_out(&self, prefer_graphviz: bool, meter: &Meter) -> Result<geometry::Layout> {
        self.check_size()?;
        let by_graphviz = if prefer_graphviz { graphviz::lay_out(self, meter)? } else { None };
        let layout = by_graphviz.unwrap_or_else(|| builtin::lay_out(self));
        meter.check_time()?;
        Ok(layout.framed(self))
    }
}

/// A few symbols as a list, as in a textbook, and more as a class.
fn label(symbols: &Alphabet) -> String {
    let is_few = symbols.len() <= 4
        && symbols.symbols().all(|symbol| crate::labels::symbol_text(&symbol).chars().count() == 1);
    items(symbols, if is_few { 4 } else { 1 }).join(", ")
}

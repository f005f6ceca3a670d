//! Conversions to and from petgraph.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rijk_automata::{Alphabet, LambdaNfa, Limits, NfaBuilder, Result, StateId};

/// The states and moves as a graph. A node has its state's number and name; an edge has the symbols
/// that it reads, or `None` for λ. Takes O(n + m log m).
pub fn to_petgraph(nfa: &LambdaNfa) -> DiGraph<String, Option<Alphabet>> {
    let mut graph = DiGraph::new();
    let nodes: Vec<NodeIndex> =
        nfa.states().map(|state| graph.add_node(nfa.state_name(state).into_owned())).collect();
    for state in nfa.states() {
        let reading = nfa.moves(state).into_iter().map(|(symbols, target)| (Some(symbols), target));
        for (label, target) in reading.chain(nfa.lambda_moves(state).iter().map(|&target| (None, target))) {
            graph.add_edge(nodes[state], nodes[target], label);
        }
    }
    graph
}

/// The automaton of a graph as [`to_petgraph`] makes it, with these start and final nodes.
pub fn from_petgraph(
    graph: &DiGraph<String, Option<Alphabet>>,
    starts: &[NodeIndex],
    finals: &[NodeIndex],
    limits: &Limits,
) -> Result<LambdaNfa> {
    let mut builder = NfaBuilder::new();
    let state = |node: NodeIndex| StateId::new(node.index());
    for name in graph.node_weights() {
        builder.add_state(name);
    }
    for edge in graph.edge_references() {
        match edge.weight() {
            Some(symbols) => builder.add_moves(state(edge.source()), symbols, state(edge.target())),
            None => builder.add_lambda(state(edge.source()), state(edge.target())),
        };
    }
    starts.iter().for_each(|&node| builder.set_start(state(node)));
    finals.iter().for_each(|&node| builder.set_final(state(node)));
    builder.build(limits)
}

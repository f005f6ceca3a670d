//! The two forms that are defined by closures.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, Edge, NodeIndex};
use rijk_automata::layout::{Graph, Meter, Move, Rows, VEC_GROWTH};
use rijk_automata::{LambdaNfa, Result, StateId};

/// About what a state takes in petgraph's graph, in its search, and as a component with a vector of its own.
const STATE_BYTES: usize = 96;

/// The states of a λ-cycle share a row, and each cycle's row is the union of those after it.
pub(crate) fn before(graph: &Graph, meter: &Meter) -> Result<(Rows<Move>, Vec<bool>)> {
    meter.memory(graph.len() * STATE_BYTES + graph.lambda_rows().item_count() * size_of::<Edge<()>>())?;
    let mut lambdas = DiGraph::<(), ()>::with_capacity(graph.len(), graph.lambda_rows().item_count());
    let nodes: Vec<NodeIndex> = graph.states().map(|_| lambdas.add_node(())).collect();
    lambdas.extend_with_edges(graph.all_lambdas().map(|(from, to)| (nodes[from], nodes[to])));

    let mut shared = Rows::new();
    let mut accepts = Vec::new();
    let mut row = Vec::new();
    let mut cycle_of = vec![usize::MAX; graph.len()];
    // Kosaraju's algorithm lists a component after all that it leads to, and does not recurse.
    for (cycle, nodes) in kosaraju_scc(&lambdas).into_iter().enumerate() {
        let mut is_final = false;
        for state in nodes.iter().map(|node| StateId::new(node.index())) {
            is_final |= graph.is_final(state);
            row.extend_from_slice(graph.moves(state));
            for later in
                graph.lambdas(state).iter().map(|&target| cycle_of[target]).filter(|&later| later < cycle)
            {
                is_final |= accepts[later];
                row.extend_from_slice(&shared[later]);
                meter.tick(shared[later].len())?;
                meter.memory(VEC_GROWTH * shared.bytes() + size_of_val(&row[..]))?;
            }
            cycle_of[state] = cycle;
        }
        row.sort();
        row.dedup();
        shared.push_row(row.drain(..));
        accepts.push(is_final);
    }
    let count: usize = cycle_of.iter().map(|&cycle| shared[cycle].len()).sum();
    meter.memory(shared.bytes() + count * size_of::<Move>())?;
    let mut moves = Rows::with_capacity(graph.len(), count);
    cycle_of.iter().for_each(|&cycle| moves.push_row(shared[cycle].iter().copied()));
    Ok((moves, cycle_of.iter().map(|&cycle| accepts[cycle]).collect()))
}

pub(crate) fn on_both_sides(nfa: &LambdaNfa, meter: &Meter) -> Result<(Rows<Move>, Vec<bool>)> {
    let (half_done, finals) = before(nfa.graph(), meter)?;
    let mut moves = Rows::new();
    for row in half_done.iter() {
        for same_label in row.chunk_by(|a, b| a.label == b.label) {
            let closure = nfa.closure(&same_label.iter().map(|m| m.target).collect::<Vec<_>>());
            meter.tick(8 * closure.len())?;
            meter.memory(half_done.bytes() + moves.bytes())?;
            closure.into_iter().for_each(|target| moves.push(Move { target, ..same_label[0] }));
        }
        moves.end_row();
    }
    Ok((moves, finals))
}

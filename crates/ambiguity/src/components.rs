//! Strongly connected components, numbered along the edges.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rijk_automata::layout::Rows;

/// The number of each node's component. No edge leads to a lesser number. Takes O(n + m).
pub(crate) fn components(successors: &Rows<usize>) -> Vec<usize> {
    // Kosaraju's algorithm does not recurse. It lists a component after all that it leads to, so the edges are turned.
    let mut turned = DiGraph::<(), ()>::with_capacity(successors.len(), successors.item_count());
    for _ in 0..successors.len() {
        turned.add_node(());
    }
    for (from, row) in successors.iter().enumerate() {
        for &to in row {
            turned.add_edge(NodeIndex::new(to), NodeIndex::new(from), ());
        }
    }
    let mut component = vec![0; successors.len()];
    for (number, nodes) in kosaraju_scc(&turned).into_iter().enumerate() {
        nodes.into_iter().for_each(|node| component[node.index()] = number);
    }
    component
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_are_merged_and_numbered_along_the_edges() {
        let edges = [(3, 1), (1, 2), (2, 1), (2, 0), (0, 0)];
        assert_eq!(components(&Rows::group(4, edges.into_iter())), [2, 1, 1, 0]);
    }

    #[test]
    fn a_long_chain_needs_no_deep_stack() {
        const NODES: usize = 1_000_000;
        let chain = Rows::group(NODES, (1..NODES).map(|node| (node - 1, node)));
        assert!(components(&chain).into_iter().eq(0..NODES));
    }
}

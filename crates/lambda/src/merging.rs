//! Row merging, whose steps a student can follow in the table.

use std::collections::BTreeSet;

use rijk_automata::layout::{Graph, Move, Rows};
use rijk_automata::{LambdaNfa, Limits, Nfa, Result, StateId};

/// About what a row takes with the first node of each of its two sets.
const ROW_BYTES: usize = 256;

/// About what an edge takes in the set of its row, and in the result.
const EDGE_BYTES: usize = 24;

/// The same for a move that a merge adds, which leaves the nodes of the set less full.
const MERGED_MOVE_BYTES: usize = 32;

#[derive(Clone)]
struct Row {
    moves: BTreeSet<Move>,
    lambdas: BTreeSet<StateId>,
    is_final: bool,
}

/// Eliminates λ-moves by merging rows. After each merge of q's row into p's, `observe` gets p, q
/// and a way to see the automaton as it then is. Takes O(n²m log m).
pub fn merge_rows(
    nfa: &LambdaNfa,
    limits: &Limits,
    mut observe: impl FnMut(StateId, StateId, &dyn Fn() -> LambdaNfa),
) -> Result<Nfa> {
    let graph = nfa.graph();
    let meter = limits.meter("λ-elimination");
    let mut bytes = graph.len() * ROW_BYTES + graph.edge_count() * EDGE_BYTES;
    meter.memory(bytes)?;
    let row_of = |state| Row {
        moves: graph.moves(state).iter().copied().collect(),
        lambdas: graph.lambdas(state).iter().copied().filter(|&target| target != state).collect(),
        is_final: graph.is_final(state),
    };
    let mut rows: Vec<Row> = graph.states().map(row_of).collect();
    // λ-moves mostly lead forward, so from the last row up each merge takes in a finished row.
    for state in graph.states().rev() {
        // A row that was merged once adds nothing the second time; this is what ends λ-cycles.
        let mut merged = BTreeSet::from([state]);
        while let Some(target) = rows[state].lambdas.pop_first() {
            merged.insert(target);
            let Row { moves, lambdas, is_final } = rows[target].clone();
            meter.tick(4 * (1 + moves.len() + lambdas.len()))?;
            let row = &mut rows[state];
            let before = row.moves.len();
            row.moves.extend(moves);
            row.lambdas.extend(lambdas.difference(&merged));
            row.is_final |= is_final;
            bytes += MERGED_MOVE_BYTES * (row.moves.len() - before);
            meter.memory(bytes)?;
            observe(state, target, &|| LambdaNfa::from_graph(assemble(graph, &rows)));
        }
    }
    Ok(Nfa::from_graph(assemble(graph, &rows)))
}

fn assemble(graph: &Graph, rows: &[Row]) -> Graph {
    let mut moves = Rows::new();
    let mut lambdas = Rows::new();
    for row in rows {
        moves.push_row(row.moves.iter().copied());
        lambdas.push_row(row.lambdas.iter().copied());
    }
    let finals = rows.iter().map(|row| row.is_final).collect();
    Graph::new(graph.classes().clone(), moves, graph.starts().to_vec(), finals)
        .with_lambdas(lambdas)
        .with_names(graph.names().cloned())
}

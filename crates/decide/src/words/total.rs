//! The number of all words of a finite language.
//!
//! A state has the words of its successors, times the symbols that lead there, and one more if it accepts. The numbers
//! grow by some digits at each state, so along a chain of n states that would take n² time. But there each step is a map
//! x ↦ ax + b, and such maps are composed by halves, with few multiplications of large numbers.

use num_bigint::BigUint;
use rijk_automata::layout::{Graph, Meter};
use rijk_automata::{Dfa, Limits, Result, StateId};

use super::count::{Count, bytes_of, class_sizes};
use super::extremes::finishing_order;

/// The number of accepted words, unless there are infinitely many. Takes O(m) operations on big numbers.
pub fn total(dfa: &Dfa, limits: &Limits) -> Result<Option<Count>> {
    let graph = dfa.graph_within(limits)?.trim();
    let meter = limits.meter("counting");
    let Some(order) = finishing_order(&graph) else { return Ok(None) };
    let sizes = class_sizes(&graph);
    // For each state, the states that have yet to use its number.
    let mut users = vec![0u32; graph.len()];
    graph.states().flat_map(|state| successors(&graph, state, &sizes)).for_each(|(next, _)| users[next] += 1);
    let is_link: Vec<bool> = graph
        .states()
        .map(|state| users[state] == 1 && successors(&graph, state, &sizes).len() == 1)
        .collect();

    let mut totals = vec![BigUint::ZERO; graph.len()];
    let mut bytes = 0;
    for state in order.into_iter().filter(|&state| !is_link[state]) {
        let mut total = BigUint::from(graph.is_final(state));
        for (mut next, symbols) in successors(&graph, state, &sizes) {
            let mut steps = vec![[symbols, 0]];
            while is_link[next] {
                let (after, symbols) = successors(&graph, next, &sizes)[0];
                steps.push([symbols, graph.is_final(next).into()]);
                next = after;
            }
            let [factor, summand] = composed(&steps, &meter)?;
            total += factor * &totals[next] + summand;
            meter.tick(bytes_of(&total) / 8)?;
            users[next] -= 1;
            if users[next] == 0 {
                bytes -= bytes_of(&std::mem::take(&mut totals[next]));
            }
        }
        bytes += bytes_of(&total);
        meter.memory(bytes)?;
        totals[state] = total;
    }
    Ok(Some(Count(graph.starts().iter().map(|&start| &totals[start]).sum())))
}

/// Each once, with the number of symbols that lead to it.
fn successors(graph: &Graph, state: StateId, sizes: &[u64]) -> Vec<(StateId, u64)> {
    let mut moves: Vec<(StateId, u64)> =
        graph.moves(state).iter().map(|m| (m.target, sizes[m.label])).collect();
    moves.sort_unstable();
    moves.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|one| one.1).sum())).collect()
}

/// The a and b of the map that applies the last of one or more steps first.
fn composed(steps: &[[u64; 2]], meter: &Meter) -> Result<[BigUint; 2]> {
    if let [only] = steps {
        return Ok(only.map(BigUint::from));
    }
    let (outer, inner) = steps.split_at(steps.len() / 2);
    let [a, b] = composed(outer, meter)?;
    let [c, d] = composed(inner, meter)?;
    meter.tick(steps.len())?;
    Ok([&a * c, a * d + b])
}

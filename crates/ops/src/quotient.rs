//! Words with a word of another language cut off.

use rijk_automata::layout::Graph;
use rijk_automata::{Limits, Nfa, Result};

use crate::product::product;

/// The words w with xw in `a` for some x in `b`. Takes O(m₁m₂).
pub fn left_quotient(a: &Nfa, b: &Nfa, limits: &Limits) -> Result<Nfa> {
    cut_front(a.graph_within(limits)?, b.graph_within(limits)?, limits).map(Nfa::from_graph)
}

/// The words w with wx in `a` for some x in `b`. Takes O(m₁m₂).
pub fn right_quotient(a: &Nfa, b: &Nfa, limits: &Limits) -> Result<Nfa> {
    Ok(Nfa::from_graph(
        cut_front(&a.graph_within(limits)?.reverse(), &b.graph_within(limits)?.reverse(), limits)?.reverse(),
    ))
}

/// `a`, starting wherever a word of `b` leads it.
fn cut_front(a: &Graph, b: &Graph, limits: &Limits) -> Result<Graph> {
    let meter = limits.meter("the quotient");
    let both = Graph::align(a, b, &meter)?;
    let (_, pairs) = product(&both, |a, b| a && b, &meter)?;
    let starts =
        pairs.into_iter().filter_map(|[p, q]| p.filter(|_| q.is_some_and(|q| b.is_final(q)))).collect();
    let [a, _] = both;
    Ok(a.with_starts(starts))
}

//! The operations of set theory.

use rijk_automata::layout::{Graph, Move};
use rijk_automata::{Dfa, LambdaNfa, Limits, Nfa, Result};

use crate::product::product;

/// The words of both, by the reachable pairs of the product. Takes O(m₁m₂).
pub fn intersect(a: &Nfa, b: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(a, b, |a, b| a && b, limits).and_then(Nfa::try_from)
}

/// As [`intersect`], and still a DFA. Takes O(n₁n₂k) for k classes of symbols.
pub fn intersect_by_product(a: &Dfa, b: &Dfa, limits: &Limits) -> Result<Dfa> {
    combine(a, b, |a, b| a && b, limits).and_then(Dfa::try_from)
}

/// The words of either, by the reachable pairs of the product. Takes O(n₁n₂k) for k classes of symbols.
pub fn union_by_product(a: &Dfa, b: &Dfa, limits: &Limits) -> Result<Dfa> {
    combine(a, b, |a, b| a || b, limits).and_then(Dfa::try_from)
}

/// The words of `a` that are not in `b`. Takes O(n₁n₂k) for k classes of symbols.
pub fn difference(a: &Dfa, b: &Dfa, limits: &Limits) -> Result<Dfa> {
    combine(a, b, |a, b| a && !b, limits).and_then(Dfa::try_from)
}

/// The words of exactly one of them. Takes O(n₁n₂k) for k classes of symbols.
pub fn symmetric_difference(a: &Dfa, b: &Dfa, limits: &Limits) -> Result<Dfa> {
    combine(a, b, |a, b| a != b, limits).and_then(Dfa::try_from)
}

/// The words over `a`'s alphabet that it rejects. Takes O(nk) for k classes of symbols.
pub fn complement(a: &Dfa, limits: &Limits) -> Result<Dfa> {
    let meter = limits.meter("the complement");
    meter.memory(
        a.state_count().saturating_mul(size_of::<Move>() * a.graph_within(limits)?.classes().count()),
    )?;
    let complete = a.graph().complete(&meter)?;
    let finals = complete.finals().iter().map(|is_final| !is_final).collect();
    let names = a.graph().names().and(complete.names()).cloned();
    let graph = complete.with_finals(finals).with_names(names);
    Dfa::try_from(LambdaNfa::from_graph(graph))
}

fn combine(a: &Nfa, b: &Nfa, accepts: fn(bool, bool) -> bool, limits: &Limits) -> Result<LambdaNfa> {
    let meter = limits.meter("the product");
    let (graph, _) =
        product(&Graph::align(a.graph_within(limits)?, b.graph_within(limits)?, &meter)?, accepts, &meter)?;
    // A DFA stores a move for each class.
    let moves: usize =
        graph.move_rows().items().iter().map(|m| graph.classes().of_label(m.label).len()).sum();
    meter.memory(size_of::<Move>() * moves)?;
    Ok(LambdaNfa::from_graph(graph))
}

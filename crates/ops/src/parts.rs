//! Words made from parts of words.

use rijk_automata::LambdaNfa;
use rijk_automata::layout::Rows;

/// Each word backwards. Takes O(n + m).
pub fn reverse(a: &LambdaNfa) -> LambdaNfa {
    LambdaNfa::from_graph(a.graph().reverse())
}

/// The words w with some wy in the language: every state that reaches a final one accepts. Takes O(n + m).
pub fn prefixes(a: &LambdaNfa) -> LambdaNfa {
    LambdaNfa::from_graph(a.graph().clone().with_finals(a.graph().live()))
}

/// The words w with some yw in the language: every reachable state starts. Takes O(n + m).
pub fn suffixes(a: &LambdaNfa) -> LambdaNfa {
    let reachable = a.graph().reachable();
    LambdaNfa::from_graph(
        a.graph().clone().with_starts(a.states().filter(|&state| reachable[state]).collect()),
    )
}

/// The words w with some xwy in the language. Takes O(n + m).
pub fn factors(a: &LambdaNfa) -> LambdaNfa {
    suffixes(&prefixes(a))
}

/// The words of the language with any symbols left out: each move gets a λ-move beside it. Takes O(n + m log m).
pub fn subsequences(a: &LambdaNfa) -> LambdaNfa {
    let graph = a.graph();
    let mut lambdas = Rows::new();
    a.states().for_each(|state| lambdas.push_row(graph.neighbours(state).filter(|&target| target != state)));
    lambdas.sort_and_dedup();
    LambdaNfa::from_graph(graph.clone().with_lambdas(lambdas))
}

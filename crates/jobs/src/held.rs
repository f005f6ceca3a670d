//! Memory that a front holds across tasks, each of which has a timeout of its own.

use rijk::{LambdaNfa, Limits, Result};

/// Fails if these bytes do not fit the limits, however much time has passed.
pub fn check_held(stage: &'static str, bytes: usize, limits: &Limits) -> Result<()> {
    limits.without_timeout().check(stage, bytes)
}

/// The bytes of an automaton with all its moves written out, and of its classes.
pub fn bytes_held(nfa: &LambdaNfa, limits: &Limits) -> Result<usize> {
    Ok(nfa.graph_within(&limits.without_timeout())?.bytes_with_classes())
}

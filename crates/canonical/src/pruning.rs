//! The optional steps that can make a hard search easy: a λ-free automaton, and its simulation.
//!
//! Both can cost more than they save, so each is paid for only once the plain search has spent about
//! as much. Budgets count work, not time, so every run takes the same course.

use rijk_automata::raw::{Graph, Simulation};
use rijk_lambda::LambdaForm;

use crate::{LambdaNfa, Limits, Result};

/// Each budget is this many times the one before.
pub(crate) const GROWTH: u64 = 4;

/// Enough for any search whose work is about linear in the automaton.
pub(crate) fn first_budget(graph: &Graph) -> u64 {
    2_000 + 48 * (graph.len() + graph.edge_count()) as u64
}

/// The same language, trim and with no λ-move, unless that takes more than `budget`.
pub(crate) fn lambda_free(nfa: &LambdaNfa, budget: u64, limits: &Limits) -> Result<Option<Graph>> {
    let bytes = usize::try_from(budget.saturating_mul(4)).unwrap_or(usize::MAX);
    limits.attempt(usize::MAX, bytes, |limits| {
        Ok(rijk_lambda::remove_lambda(nfa, LambdaForm::ClosureBefore, limits)?.graph().trim())
    })
}

/// Whether a simulation is worth trying once a search has spent `budget`.
pub(crate) fn is_due(graph: &Graph, budget: u64) -> bool {
    graph.len() <= Simulation::MAX_STATES && Simulation::cost(graph) <= budget
}

/// The simulation and the graph reduced by it, unless it relates nothing or does not fit.
pub(crate) fn simulate(graph: &Graph, limits: &Limits) -> Result<Option<(Graph, Simulation)>> {
    let simulation = limits
        .attempt(usize::MAX, usize::MAX, |limits| Simulation::of(graph, &limits.meter("the simulation")))?;
    Ok(simulation
        .filter(|simulation| !simulation.is_trivial())
        .map(|simulation| (simulation.reduce(graph), simulation)))
}
